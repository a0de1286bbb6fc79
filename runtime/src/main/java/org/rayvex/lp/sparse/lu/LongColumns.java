package org.rayvex.lp.sparse.lu;

import java.util.ArrayList;
import java.util.List;

/**
 * The few columns that {@link Markowitz} keeps dense and leaves for last. In its lists, each pivot that touches one would cost
 * the column's whole length.
 */
final class LongColumns {
    private static final int SHORTEST = 1000;
    private static final int MOST = 8;

    private record Held(int column, double[] entries) {}

    private final List<Held> held = new ArrayList<>();

    /** Takes them out of both kinds of list. */
    void takeFrom(SparseLists columns, SparseLists rows, int size) {
        held.clear();
        for (int column = 0; size >= SHORTEST && column < size && held.size() < MOST; column++) {
            if (columns.length(column) >= SHORTEST) {
                double[] entries = new double[size];
                for (int k = columns.start[column]; k < columns.end[column]; k++) {
                    entries[columns.index[k]] = columns.value[k];
                    rows.remove(columns.index[k], column);
                }
                columns.clear(column);
                held.add(new Held(column, entries));
            }
        }
    }

    /** Moves their entries in a pivot's row to U, and subtracts that pivot's multipliers, which end L. */
    void eliminate(int row, Triplets lower, int firstMultiplier, Triplets upper) {
        for (int h = 0; h < held.size(); h++) {
            double[] entries = held.get(h).entries();
            double entry = entries[row];
            if (entry != 0) {
                upper.add(row, held.get(h).column(), entry);
                entries[row] = 0;
                for (int k = firstMultiplier; k < lower.count; k++) {
                    entries[lower.row[k]] -= entry * lower.value[k];
                }
            }
        }
    }

    /** What is left of them, which it then forgets. */
    Triplets release() {
        Triplets rest = new Triplets();
        for (Held one : held) {
            for (int row = 0; row < one.entries().length; row++) {
                if (one.entries()[row] != 0) {
                    rest.add(row, one.column(), one.entries()[row]);
                }
            }
        }
        held.clear();
        return rest;
    }

    boolean isEmpty() {
        return held.isEmpty();
    }
}
