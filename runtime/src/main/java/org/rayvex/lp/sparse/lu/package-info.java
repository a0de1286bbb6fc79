/** Internal: sparse LU factors that can be updated and rolled back. */
@NullMarked
package org.rayvex.lp.sparse.lu;

import org.jspecify.annotations.NullMarked;
