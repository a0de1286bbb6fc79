package org.rayvex.presolve.tables;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rayvex.model.Real;

/**
 * A cost for each combination of some variables' values. A variable's value is counted from its least.
 *
 * @param counts for every variable of the model, how many values it has
 * @param costs null where the combination is infeasible
 */
record Table(int[] variables, int[] counts, @Nullable Real[] costs) {
    /** Asks for the cost with each combination written into the choice. */
    static Table of(int[] variables, int[] counts, int[] choice, Supplier<@Nullable Real> cost) {
        @Nullable Real[] costs = new Real[(int) size(variables, counts)];
        for (int entry = 0; entry < costs.length; entry++) {
            int rest = entry;
            for (int k = variables.length - 1; k >= 0; k--) {
                choice[variables[k]] = rest % counts[variables[k]];
                rest /= counts[variables[k]];
            }
            costs[entry] = cost.get();
        }
        return new Table(variables, counts, costs);
    }

    static double size(int[] variables, int[] counts) {
        double size = 1;
        for (int variable : variables) {
            size *= counts[variable];
        }
        return size;
    }

    /** Null if one of them forbids the choice. */
    static @Nullable Real total(List<Table> tables, int[] choice) {
        Real total = Real.ZERO;
        for (Table table : tables) {
            int entry = 0;
            for (int variable : table.variables) {
                entry = entry * table.counts[variable] + choice[variable];
            }
            Real cost = table.costs[entry];
            if (cost == null) {
                return null;
            }
            total = cost.isZero() ? total : total.plus(cost);
        }
        return total;
    }
}
