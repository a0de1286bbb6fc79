/** Internal: interval arithmetic with as many digits as a question needs. */
@NullMarked
package org.rayvex.analysis.precise;

import org.jspecify.annotations.NullMarked;
