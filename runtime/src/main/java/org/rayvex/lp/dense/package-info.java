/** Internal: the engine for small LPs, ojAlgo's simplex on a dense tableau. */
@NullMarked
package org.rayvex.lp.dense;

import org.jspecify.annotations.NullMarked;
