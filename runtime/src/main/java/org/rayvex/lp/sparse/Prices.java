package org.rayvex.lp.sparse;

import java.util.Arrays;
import org.rayvex.change.Journal;
import org.rayvex.lp.sparse.lu.Factors;
import org.rayvex.lp.sparse.lu.Factors.Purpose;
import org.rayvex.lp.sparse.lu.PackedVector;
import org.rayvex.lp.sparse.lu.SparseLists;

/**
 * The costs, and the reduced costs y that solve K·y = c. Pivots keep y up to date, but for shifts that the simplex makes to
 * some of them. So after a few changes it is enough to take those shifts back.
 */
final class Prices {
    /** A smaller shift is a pivot's rounding. */
    private static final double NEGLIGIBLE_SHIFT = 1e-15;

    final PackedVector costs = new PackedVector();
    final double[] costOf;
    private final Variables variables;
    private final Factors factors;
    private final SparseLists vectors;
    private final Journal.Reader sincePricing;
    private final PackedVector shifts = new PackedVector();
    private final PackedVector right = new PackedVector();
    private final PackedVector solution = new PackedVector();

    /** By column: its place in the right side, if it has one. */
    private final int[] placeOf;

    private boolean areTrue;

    /** Whether the list of shifts no longer leads back to the true reduced costs. */
    private boolean lost = true;

    private long work;

    Prices(Variables variables, Factors factors, SparseLists vectors) {
        this.variables = variables;
        this.factors = factors;
        this.vectors = vectors;
        sincePricing = variables.journal.newReader();
        costOf = new double[variables.firstRow];
        placeOf = new int[variables.firstRow];
    }

    void setCosts(PackedVector byColumn) {
        for (int k = 0; k < costs.count; k++) {
            costOf[costs.index[k]] = 0;
        }
        costs.clear();
        for (int k = 0; k < byColumn.count; k++) {
            costs.add(byColumn.index[k], byColumn.value[k]);
            costOf[byColumn.index[k]] = byColumn.value[k];
        }
        forget();
    }

    /** Call when the reduced costs have changed in other ways than by pivots and {@link #shift}. */
    void forget() {
        areTrue = false;
        lost = true;
    }

    /** Call with new factors, after which the rows that were shifted may be gone. */
    void forgetShifts() {
        lost = true;
    }

    /** Gives the variable that reduced cost, as if its cost were another. */
    void shift(int variable, double dual) {
        double shift = dual - variables.dual[variable];
        variables.dual[variable] = dual;
        variables.journal.note(variable);
        areTrue = false;
        if (!(Math.abs(shift) <= NEGLIGIBLE_SHIFT) && !lost && !sincePricing.isBehind()) {
            shifts.add(variable, shift);
        }
    }

    /** Works out the true reduced costs, unless they are there. */
    void restore() {
        if (areTrue) {
            return;
        }
        if (lost || sincePricing.isBehind()) {
            Arrays.fill(variables.dual, 0, variables.count, 0);
            factors.solve(costs, solution, Purpose.OTHER);
            variables.journal.noteAll();
            work += variables.count / 4;
        } else {
            sumOppositeShifts();
            factors.solve(right, solution, Purpose.CHANGES);
            variables.note(solution);
        }
        for (int k = 0; k < solution.count; k++) {
            variables.dual[solution.index[k]] += solution.value[k];
        }
        work += 2L * solution.count;
        shifts.clear();
        sincePricing.skip();
        areTrue = true;
        lost = false;
    }

    private void sumOppositeShifts() {
        right.clear();
        for (int s = 0; s < shifts.count; s++) {
            int variable = shifts.index[s];
            for (int k = vectors.start[variable]; k < vectors.end[variable]; k++) {
                int column = vectors.index[k];
                if (placeOf[column] >= right.count || right.index[placeOf[column]] != column) {
                    placeOf[column] = right.count;
                    right.add(column, 0);
                }
                right.value[placeOf[column]] -= shifts.value[s] * vectors.value[k];
            }
            work += 5L * vectors.length(variable);
        }
    }

    long work() {
        return work;
    }
}
