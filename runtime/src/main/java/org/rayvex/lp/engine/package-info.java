/** Internal: what a simplex engine offers, and what it is given. */
@NullMarked
package org.rayvex.lp.engine;

import org.jspecify.annotations.NullMarked;
