package org.rayvex.lp.sparse;

import java.util.Arrays;
import org.rayvex.change.IndexSet;
import org.rayvex.change.Journal;
import org.rayvex.lp.engine.ColumnBounds;
import org.rayvex.lp.engine.SparseRow;
import org.rayvex.lp.sparse.lu.PackedVector;
import org.rayvex.part.Pace;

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
    private final PresentRows present;
    private final WantedStates<R> wanted;
    private final Exchanges exchanges;
    /** The point of the basis that is being loaded. */
    private final double[] point;

    private final Journal.Reader sinceBounding = new Journal.Reader();
    private final IndexSet differingColumns = new IndexSet();
    private final IndexSet differingRows = new IndexSet();
    private final PackedVector moves = new PackedVector();
    private final PackedVector changes = new PackedVector();
    private long work;

    BasisLoader(
            Dictionary dictionary,
            Scaling scaling,
            RowStore<R> rows,
            PresentRows present,
            WantedStates<R> wanted,
            double[] point) {
        this.dictionary = dictionary;
        this.scaling = scaling;
        this.rows = rows;
        this.present = present;
        this.wanted = wanted;
        this.point = point;
        variables = dictionary.variables;
        exchanges = new Exchanges(dictionary);
    }

    /**
     * Call once the basis's point and wanted states are there. Returns whether the values and costs still hold.
     *
     * @param isCurrent whether they hold now
     */
    boolean load(ColumnBounds bounds, SavedVertex<R> start, boolean isCurrent, boolean mustRescale) {
        scaling.startBox();
        sinceBounding.follow(bounds.changes());
        boolean suits = !start.isCold() && !mustRescale;
        boolean few = isCurrent && suits && findFew(bounds, start);
        // New scales for a few narrow columns would cost more than many solves. One that turns out inaccurate gets
        // them.
        boolean patient = few && Pace.isLarge(variables.firstRow);
        if (few && measureFew(bounds) && (patient || !scaling.isLoose())) {
            return loadFew(bounds, start);
        }
        sinceBounding.skip();
        int first = variables.firstRow;
        for (int column = 0; column < first; column++) {
            suits &= measure(column, bounds);
        }
        suits &= patient || !scaling.isLoose();
        for (int k = 0, count = wanted.suspectCount(); k < count; k++) {
            int variable = wanted.suspect(k);
            variables.state[variable] = variable < first ? variables.state[variable] : wanted.of(variable);
        }
        if (!suits) {
            scaling.fit(start::isMarked, start.isCold(), patient);

            Arrays.fill(variables.state, 0, first, Variables.ABSENT);
            rows.forgetAbsentCuts();
            rows.rescale();
        }
        for (int column = 0; column < first; column++) {
            placeColumn(column, bounds, start);
        }
        for (int row = first; row < variables.count; row++) {
            placeRow(row);
        }
        variables.journal.noteAll();
        dictionary.prices.forget();
        catchUpFactors(suits);
        work += 12L * first + 3L * variables.count;
        return false;
    }

    private boolean measure(int column, ColumnBounds bounds) {
        return scaling.measure(column, bounds.lower()[column], bounds.upper()[column], point[column]);
    }

    /** Lists the variables that differ, unless there are more than a few. */
    private boolean findFew(ColumnBounds bounds, SavedVertex<R> start) {
        differingColumns.clear();
        differingRows.clear();
        int rebounded = sinceBounding.read(0);
        for (int k = 0; k < rebounded && areFew(); k++) {
            int column = sinceBounding.get(k);
            if (!scaling.hasBounds(column, bounds.lower()[column], bounds.upper()[column])) {
                differingColumns.add(column);
            }
        }
        int k = 0;
        for (; k < wanted.suspectCount() && areFew(); k++) {
            int variable = wanted.suspect(k);
            byte state = variables.state[variable];
            if (variable >= variables.firstRow) {
                if (wanted.of(variable) != (variables.isNonbasic(variable) ? Variables.BETWEEN : state)) {
                    differingRows.add(variable);
                }
            } else if (!scaling.isAt(variable, point[variable], variables)
                    || (state != Variables.ABSENT && start.isMarked(variable) != (state == Variables.BASIC))) {
                differingColumns.add(variable);
            }
        }
        work += rebounded + 3L * k;
        return areFew();
    }

    private boolean areFew() {
        return differingColumns.size() + differingRows.size() <= variables.count / FEW;
    }

    private boolean measureFew(ColumnBounds bounds) {
        boolean suits = true;
        for (int k = 0; k < differingColumns.size(); k++) {
            suits &= measure(differingColumns.get(k), bounds);
        }
        return suits;
    }

    private boolean loadFew(ColumnBounds bounds, SavedVertex<R> start) {
        moves.clear();
        // Rows come first, as an absent one takes its value from the columns before they move.
        for (int k = 0; k < differingRows.size(); k++) {
            int row = differingRows.get(k);
            double before = variables.state[row] == Variables.ABSENT
                    ? dictionary.matrix.vectors.dot(row, variables.value)
                    : variables.value[row];
            variables.state[row] = wanted.of(row);
            placeRow(row);
            noteMove(row, before);
        }
        for (int k = 0; k < differingColumns.size(); k++) {
            int column = differingColumns.get(k);
            double before = variables.value[column];
            placeColumn(column, bounds, start);
            noteMove(column, before);
        }
        work += 30L * (differingColumns.size() + differingRows.size());
        boolean kept = catchUpFactors(true);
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
    private boolean catchUpFactors(boolean mayKeep) {
        dictionary.matrix.relist();
        boolean cluttered = rows.size() > 2 * (present.count() + rows.firstCut) + 100;
        boolean kept = mayKeep && !cluttered && exchanges.catchUp();
        if (!kept) {
            dictionary.factor();
            rows.forgetAbsentCuts();
        }
        return kept;
    }

    /** A nonbasic variable goes to the bound where the start's point has it. */
    private void placeColumn(int column, ColumnBounds bounds, SavedVertex<R> start) {
        scaling.setBounds(column, bounds.lower()[column], bounds.upper()[column], variables);
        if (scaling.scale[column] > 0) {
            variables.putNear(column, scaling.scaledAnchor(column));
            if (start.isMarked(column)) {
                variables.state[column] = Variables.BASIC;
            }
        }
    }

    private void placeRow(int row) {
        if (variables.isNonbasic(row)) {
            double range = variables.range(row);
            double near = range == Double.POSITIVE_INFINITY || range == 0
                    ? (variables.lower[row] > Double.NEGATIVE_INFINITY ? variables.lower : variables.upper)[row]
                    : rows.scaledActivity(row, point);
            variables.putNear(row, near);
        }
    }

    /** Takes new bounds for the same basis. Returns whether the values still hold, given whether they do now. */
    boolean tighten(ColumnBounds bounds, boolean isCurrent) {
        moves.clear();
        int rebounded = sinceBounding.read(0);
        for (int k = 0; k < rebounded; k++) {
            int column = sinceBounding.get(k);
            if (!scaling.hasBounds(column, bounds.lower()[column], bounds.upper()[column])) {
                double before = variables.value[column];
                scaling.setBounds(column, bounds.lower()[column], bounds.upper()[column], variables);
                scaling.forgetAnchor(column);
                if (variables.isNonbasic(column)) {
                    variables.putNear(column, before);
                }
                noteMove(column, before);
            }
        }
        work += 2L * rebounded;
        boolean follows = isCurrent && moves.count <= variables.count / FEW;
        if (follows) {
            dictionary.follow(moves, changes);
        }
        return follows;
    }

    long work() {
        return work + exchanges.work() + wanted.work();
    }
}
