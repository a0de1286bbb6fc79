/** Internal: guesses how large a model's variables and rows are. */
@NullMarked
package org.rayvex.analysis.size;

import org.jspecify.annotations.NullMarked;
