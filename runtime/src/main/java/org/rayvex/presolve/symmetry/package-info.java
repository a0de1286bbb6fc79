/** Internal: finds the ways in which a model's variables can trade places, and keeps one of the alike points. */
@NullMarked
package org.rayvex.presolve.symmetry;

import org.jspecify.annotations.NullMarked;
