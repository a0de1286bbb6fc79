package org.rayvex.lp.sparse;

import org.rayvex.lp.sparse.lu.Factors;
import org.rayvex.lp.sparse.lu.Factors.Purpose;
import org.rayvex.lp.sparse.lu.PackedVector;
import org.rayvex.part.Pace;
import org.rayvex.source.StopSignal;

/**
 * The basic variables and the objective as functions of the nonbasic variables, worked out on demand.
 *
 * <p>What is factored is the matrix K of the nonbasic variables' vectors: the binding rows and the columns at a bound. So
 * Kᵀ·z = (their values) gives the point, K·y = c the reduced costs, and K·y = (a basic variable's vector) its row of the
 * tableau. K has as many rows as the LP has columns, and a row that is not binding comes and goes without touching it.
 */
final class Dictionary {
    /** Once the steps add up to this much, their rounding errors approach the tolerance. */
    private static final double LONGEST_DRIFT = 1e3;

    private static final double PATIENCE = 100;
    /** For each variable, with the passes that follow. */
    private static final long RENEWAL_WORK = 50;
    /** What any step adds, however short. */
    private static final double LEAST_DRIFT = 0.1;

    /** The two computations of a pivot may differ by this share; by more if new factors would not help. */
    private static final double PIVOT_AGREEMENT = 1e-7;

    private static final double FRESH_PIVOT_AGREEMENT = 1e-3;

    final Variables variables;
    final Matrix matrix;
    final Factors factors;
    final Prices prices;
    /** The last row of the tableau, by nonbasic variable. */
    final PackedVector row = new PackedVector();
    /** The last column of the tableau, by basic variable. */
    final PackedVector edge = new PackedVector();
    /** The scaled objective at the current values. */
    double objective;

    private final Scaling scaling;
    private final Pace renewals = new Pace(0.1, RENEWAL_WORK);
    private final PackedVector right = new PackedVector();
    private final PackedVector solution = new PackedVector();
    private int[] nonbasic = new int[0];
    private double edgeCost;
    private double drift;
    private long factorizations;
    private long pivots;
    private long work;

    Dictionary(Variables variables, Scaling scaling, Matrix matrix, StopSignal stop) {
        this.variables = variables;
        this.scaling = scaling;
        this.matrix = matrix;
        factors = new Factors(matrix.vectors, variables.firstRow, stop);
        prices = new Prices(variables, factors, matrix.vectors);
    }

    void setCosts(PackedVector byColumn) {
        prices.setCosts(byColumn);
        sumObjective();
    }

    private void sumObjective() {
        PackedVector costs = prices.costs;
        objective = 0;
        for (int k = 0; k < costs.count; k++) {
            objective += costs.value[k] * variables.value[costs.index[k]];
        }
        work += 4L * costs.count;
    }

    /** Factors the nonbasic variables, and repairs the basis if it is singular. Returns whether it was sound. */
    boolean factor() {
        nonbasic = nonbasic.length < variables.count ? new int[variables.state.length] : nonbasic;
        int count = 0;
        for (int variable = 0; variable < variables.count; variable++) {
            if (variables.isNonbasic(variable)) {
                nonbasic[count++] = variable;
            }
        }
        factors.factor(scaling.kept, scaling.keptCount, nonbasic, count);
        factorizations++;
        prices.forgetShifts();
        work += 2L * variables.count;
        boolean sound = count == factors.ranks();
        for (int rank = factors.ranks() - 1; sound && rank >= 0; rank--) {
            sound = variables.isNonbasic(factors.vectorAt(rank));
        }
        if (!sound) {
            adoptFactors(count);
        }
        return sound;
    }

    private void adoptFactors(int count) {
        for (int k = 0; k < count; k++) {
            variables.state[nonbasic[k]] = Variables.BASIC;
        }
        for (int rank = 0; rank < factors.ranks(); rank++) {
            int variable = factors.vectorAt(rank);
            variables.putNear(variable, variables.value[variable]);
        }
        variables.journal.noteAll();
        matrix.relist();
        prices.forget();
    }

    /** Works out the basic values from the nonbasic ones. */
    void computeValues() {
        double[] value = variables.value;
        right.clear();
        for (int variable = 0; variable < variables.count; variable++) {
            if (variables.state[variable] == Variables.BASIC) {
                value[variable] = 0;
            } else if (value[variable] != 0 && variables.isNonbasic(variable)) {
                right.add(variable, value[variable]);
            }
        }
        factors.solveTransposed(right, solution, Purpose.OTHER);
        matrix.basicChanges(solution, right);
        for (int k = 0; k < right.count; k++) {
            value[right.index[k]] = right.value[k];
        }
        variables.journal.noteAll();
        sumObjective();
        drift = 0;
        work += 3L * variables.count;
    }

    /** Where working the values out again would cost more than the steps since, they may drift further. */
    boolean hasDrifted() {
        return !(drift <= LONGEST_DRIFT)
                && (!(drift <= PATIENCE * LONGEST_DRIFT) || renewals.allows(variables.count, work()));
    }

    /** Makes an absent row basic. */
    void enforce(int absent) {
        variables.state[absent] = Variables.BASIC;
        variables.value[absent] = matrix.vectors.dot(absent, variables.value);
        variables.dual[absent] = 0;
        variables.journal.note(absent);
        matrix.list(absent);
    }

    void computeRow(int basic) {
        factors.express(basic, row);
    }

    void computeEdge(int entering) {
        right.clear();
        right.add(entering, 1);
        edgeCost = effectOf(right, edge, Purpose.PIVOT);
    }

    /** Whether the edge and the row agree about their common entry. */
    boolean agree(double inEdge, double inRow) {
        double share = factors.updates() == 0 ? FRESH_PIVOT_AGREEMENT : PIVOT_AGREEMENT;
        return Math.abs(inEdge - inRow) <= share * Math.abs(inRow);
    }

    /** The basic variables' changes for these changes of nonbasic ones. Returns the objective's. */
    private double effectOf(PackedVector moves, PackedVector changes, Purpose purpose) {
        factors.solveTransposed(moves, solution, purpose);
        matrix.basicChanges(solution, changes);
        double cost = 0;
        for (int k = 0; k < solution.count; k++) {
            cost += prices.costOf[solution.index[k]] * solution.value[k];
        }
        return cost;
    }

    /** Lets the basic variables follow nonbasic ones that have moved by these amounts, and hands back their changes. */
    void follow(PackedVector moves, PackedVector changes) {
        objective += effectOf(moves, changes, Purpose.CHANGES);
        variables.note(moves);
        addToValues(changes, 1);
    }

    /** Moves the entering variable, and the basic ones along its edge. */
    void step(int entering, double length) {
        variables.value[entering] += length;
        variables.journal.note(entering);
        objective += length * edgeCost;
        addToValues(edge, length);
    }

    private void addToValues(PackedVector changes, double factor) {
        double[] value = variables.value;
        double largest = 0;
        for (int k = 0; k < changes.count; k++) {
            double change = factor * changes.value[k];
            value[changes.index[k]] += change;
            largest = Math.abs(change) > largest ? Math.abs(change) : largest;
        }
        variables.note(changes);
        drift += largest + LEAST_DRIFT;
        work += 2L * changes.count;
    }

    /**
     * Swaps two variables, whose row and edge are the last ones computed.
     *
     * @param dualStep the leaving variable's new reduced cost
     */
    void exchange(int leaving, boolean toUpper, int entering, double pivot, double dualStep) {
        double[] dual = variables.dual;
        for (int k = 0; dualStep != 0 && k < row.count; k++) {
            dual[row.index[k]] -= dualStep * row.value[k];
        }
        if (dualStep != 0) {
            variables.note(row);
        }
        prices.shift(entering, 0);
        dual[leaving] = dualStep;
        variables.journal.note(leaving);
        variables.state[entering] = Variables.BASIC;
        variables.putAt(leaving, toUpper);
        if (leaving >= variables.firstRow) {
            matrix.unlist(leaving);
        }
        if (entering >= variables.firstRow) {
            matrix.list(entering);
        }
        factors.replace(entering, leaving, pivot);
        pivots++;
        work += 150 + 2L * row.count;
    }

    long factorizations() {
        return factorizations;
    }

    long pivots() {
        return pivots;
    }

    long work() {
        return work + prices.work() + factors.work() + matrix.work();
    }
}
