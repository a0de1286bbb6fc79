/** Internal: gives a model's rows and variables units in which they are of ordinary size. */
@NullMarked
package org.rayvex.presolve.scale;

import org.jspecify.annotations.NullMarked;
