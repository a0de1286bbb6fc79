/** Internal: rewrites terms that are 0/0 or overflow on the way to an ordinary value, so that they do neither. */
@NullMarked
package org.rayvex.analysis.smooth;

import org.jspecify.annotations.NullMarked;
