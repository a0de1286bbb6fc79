/** Internal: proves that a model is unbounded along a ray or a curve. */
@NullMarked
package org.rayvex.analysis.ray;

import org.jspecify.annotations.NullMarked;
