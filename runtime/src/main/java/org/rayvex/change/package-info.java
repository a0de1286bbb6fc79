/** Internal: keeps track of what changes in large arrays, so that a pass or a copy costs only that. */
@NullMarked
package org.rayvex.change;

import org.jspecify.annotations.NullMarked;
