/** Internal: solves integer models whose variables each meet few others, by tables of exact values. */
@NullMarked
package org.rayvex.presolve.tables;

import org.jspecify.annotations.NullMarked;
