package org.rayvex.lp.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rayvex.lp.engine.SparseRow;
import org.rayvex.lp.engine.Vertex;
import org.rayvex.lp.sparse.lu.PackedVector;

/**
 * Moves to a given box and basis. If few variables differ, only they are moved, and the values and reduced costs follow them.
 * Otherwise those are left stale, to be worked out anew.
 */
final class BasisLoader<R extends SparseRow> {
    /** Few means at most one in this many. */
    private static final int FEW = 10;

    private final Dictionary dictionary;
    private final Variables variables;
    private final Scaling scaling;
    private final RowStore<R> rows;
    private final ModelRows modelRows;
    private final Exchanges exchanges;

    /** The variables that differ. The vector's values are unused. */
    private final PackedVector differing = new PackedVector();

    private final PackedVector moves = new PackedVector();
    private final PackedVector changes = new PackedVector();

    /** By row: absent, basic, or {@code BETWEEN} for any nonbasic state. */
    private byte[] wanted = new byte[0];

    private long work;

    BasisLoader(Dictionary dictionary, Scaling scaling, RowStore<R> rows, ModelRows modelRows) {
        this.modelRows = modelRows;
        this.dictionary = dictionary;
        this.scaling = scaling;
        this.rows = rows;
        variables = dictionary.variables;
        exchanges = new Exchanges(dictionary);
    }

    /**
     * Returns whether the values and costs still hold.
     *
     * @param isCurrent whether they hold now
     */
    boolean load(double[] lower, double[] upper, Vertex<R> start, boolean isCurrent, boolean mustRescale) {
        boolean cold = start.binding().isEmpty();
        markRows(start, cold);
        scaling.startBox();
        if (isCurrent && !cold && !mustRescale && findFew(lower, upper, start) && measureFew(lower, upper, start)) {
            return loadFew(lower, upper, start);
        }
        boolean suits = !cold && !mustRescale;
        for (int column = 0; column < variables.firstRow; column++) {
            suits &= scaling.measure(column, lower[column], upper[column], start.point()[column]);
        }
        int first = variables.firstRow;
        System.arraycopy(wanted, first, variables.state, first, variables.count - first);
        if (!suits) {
            scaling.fit(start.basicColumns(), cold);
            Arrays.fill(variables.state, 0, first, Variables.ABSENT);
            rows.forgetAbsentCuts();
            rows.rescale();
        }
        for (int column = 0; column < first; column++) {
            placeColumn(column, lower, upper, start);
        }
        for (int row = first; row < variables.count; row++) {
            placeRow(row, start);
        }
        variables.journal.noteAll();
        dictionary.prices.forget();
        catchUpFactors(start, suits);
        work += 12L * first + 3L * variables.count;
        return false;
    }

    private void markRows(Vertex<R> start, boolean cold) {
        int most = variables.count + start.binding().size() + start.slack().size();
        wanted = wanted.length < most ? new byte[most + most / 2] : wanted;
        Arrays.fill(wanted, variables.firstRow, most, Variables.ABSENT);
        mark(start.slack(), Variables.BASIC);
        mark(start.binding(), Variables.BETWEEN);
        modelRows.markKept(wanted, cold);
    }

    private void mark(List<R> marked, byte state) {
        int count = marked.size();
        for (int k = 0; k < count; k++) {
            wanted[rows.variable(marked, k)] = state;
        }
        work += 3L * count;
    }

    /** Lists the variables that differ, unless there are more than a few. */
    private boolean findFew(double[] lower, double[] upper, Vertex<R> start) {
        byte[] state = variables.state;
        double[] point = start.point();
        BitSet basic = start.basicColumns();
        int most = variables.count / FEW;
        differing.clear();
        int variable = 0;
        for (; variable < variables.firstRow && differing.count <= most; variable++) {
            if (!scaling.isAt(variable, lower[variable], upper[variable], point[variable], variables)
                    || (state[variable] != Variables.ABSENT
                            && basic.get(variable) != (state[variable] == Variables.BASIC))) {
                differing.add(variable, 0);
            }
        }
        work += 3L * variable;
        for (; variable < variables.count && differing.count <= most; variable++) {
            if (wanted[variable] != (variables.isNonbasic(variable) ? Variables.BETWEEN : state[variable])) {
                differing.add(variable, 0);
            }
        }
        work += variable;
        return differing.count <= most;
    }

    private boolean measureFew(double[] lower, double[] upper, Vertex<R> start) {
        boolean suits = true;
        for (int k = 0; k < differing.count && differing.index[k] < variables.firstRow; k++) {
            int column = differing.index[k];
            suits &= scaling.measure(column, lower[column], upper[column], start.point()[column]);
        }
        return suits;
    }

    private boolean loadFew(double[] lower, double[] upper, Vertex<R> start) {
        moves.clear();
        // Rows come first, as an absent one takes its value from the columns before they move.
        for (int k = differing.count - 1; k >= 0; k--) {
            int variable = differing.index[k];
            boolean isRow = variable >= variables.firstRow;
            double before = isRow && variables.state[variable] == Variables.ABSENT
                    ? dictionary.matrix.vectors.dot(variable, variables.value)
                    : variables.value[variable];
            if (isRow) {
                variables.state[variable] = wanted[variable];
                placeRow(variable, start);
            } else {
                placeColumn(variable, lower, upper, start);
            }
            noteMove(variable, before);
        }
        work += 30L * differing.count;
        boolean kept = catchUpFactors(start, true);
        if (kept) {
            dictionary.follow(moves, changes);
        }
        return kept;
    }

    private void noteMove(int variable, double before) {
        if (!variables.isNonbasic(variable)) {
            variables.value[variable] = before;
            dictionary.prices.shift(variable, 0);
        } else if (variables.value[variable] != before) {
            moves.add(variable, variables.value[variable] - before);
        }
        variables.journal.note(variable);
    }

    /** Returns whether the old factors would do. */
    private boolean catchUpFactors(Vertex<R> start, boolean mayKeep) {
        dictionary.matrix.relist();
        boolean cluttered =
                rows.size() > 2 * (start.binding().size() + start.slack().size() + rows.firstCut) + 100;
        boolean kept = mayKeep && !cluttered && exchanges.catchUp();
        if (!kept) {
            dictionary.factor();
            rows.forgetAbsentCuts();
        }
        return kept;
    }

    /** A nonbasic variable goes to the bound where the start's point has it. */
    private void placeColumn(int column, double[] lower, double[] upper, Vertex<R> start) {
        scaling.setBounds(column, lower[column], upper[column], variables);
        if (scaling.scale[column] > 0) {
            variables.putNear(column, scaling.scaledAnchor(column));
            if (start.basicColumns().get(column)) {
                variables.state[column] = Variables.BASIC;
            }
        }
    }

    private void placeRow(int row, Vertex<R> start) {
        if (variables.isNonbasic(row)) {
            double range = variables.range(row);
            double near = range == Double.POSITIVE_INFINITY || range == 0
                    ? (variables.lower[row] > Double.NEGATIVE_INFINITY ? variables.lower : variables.upper)[row]
                    : rows.scaledActivity(row, start.point());
            variables.putNear(row, near);
        }
    }

    /** Takes new bounds for the same basis. Returns whether the values still hold, given whether they do now. */
    boolean tighten(double[] lower, double[] upper, boolean isCurrent) {
        moves.clear();
        for (int column = 0; column < variables.firstRow; column++) {
            if (!scaling.hasBounds(column, lower[column], upper[column])) {
                double before = variables.value[column];
                scaling.setBounds(column, lower[column], upper[column], variables);
                scaling.forgetAnchor(column);
                if (variables.isNonbasic(column)) {
                    variables.putNear(column, before);
                }
                noteMove(column, before);
            }
        }
        work += 2L * variables.firstRow;
        boolean follows = isCurrent && moves.count <= variables.count / FEW;
        if (follows) {
            dictionary.follow(moves, changes);
        }
        return follows;
    }

    long work() {
        return work + exchanges.work();
    }
}
