/** Internal: the engine for large LPs, a revised simplex on sparse factors. */
@NullMarked
package org.rayvex.lp.sparse;

import org.jspecify.annotations.NullMarked;
