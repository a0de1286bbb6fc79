package org.rayvex.relax.cuts;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rayvex.change.Watchers;
import org.rayvex.lp.Basis;
import org.rayvex.lp.Row;
import org.rayvex.relax.link.Box;

/**
 * Complemented mixed-integer rounding (Marchand and Wolsey, 2001). It adds up tight rows so that continuous columns far
 * from their bounds cancel, puts variable bounds in for the others, and searches for a divisor. With variable upper bounds
 * this gives flow covers. All that is guesswork in plain arithmetic: {@link RoundingCuts} makes the cut.
 */
public final class MirCuts implements CutGenerator {
    private static final int MOST_ROWS_ADDED = 5;
    private static final int LONGEST_ROW = 300;
    /** At the root, short cuts are rounded again, which closes the gap of lot sizing. In the tree that costs more than it gains. */
    private static final int LONGEST_CUT = 20;

    /** Start rows tried in one round. The next round goes on from there. */
    private static final int STARTS_AT_ROOT = 3000;

    private static final int STARTS_AT_NODE = 100;

    /** In scaled units: a row with more slack would bring a large continuous part. */
    private static final double TIGHT = 0.01;

    private int cursor;

    @Override
    public Timing timing() {
        return Timing.WHEN_STALLED;
    }

    @Override
    public void separate(CutRound round) {
        int longestCut = round.facts().isRoot(round.box()) ? LONGEST_CUT : 0;
        Basis basis = round.lp().basis(TIGHT);
        round.charge(100L * round.lp().rowCount());
        List<Row> rows = new ArrayList<>(basis.binding());
        rows.addAll(basis.slack());
        rows.removeIf(row -> row.size() > longestCut
                && (row.size() > LONGEST_ROW
                        || (row.owner() == Row.NO_OWNER && !round.lp().isModelRow(row))));
        new Pass(round, rows).run();
        round.addBest(20 + round.lp().columnCount() / 5);
    }

    private final class Pass {
        private final CutRound round;
        private final Box box;
        private final double[] point;
        private final List<Row> rows;
        /** By column: the positions of its rows. */
        private final int[][] rowsOf;

        private final RowSum sum;
        /** The sum with variable bounds put in. */
        private final RowSum bounded;

        private final VariableBounds bounds;
        private final boolean isRoot;
        private final RoundingCuts rounding;

        Pass(CutRound round, List<Row> rows) {
            this.round = round;
            this.rows = rows;
            box = round.box();
            point = round.point();
            bounds = new VariableBounds(round);
            isRoot = round.facts().isRoot(box);
            rounding = new RoundingCuts(box, point, round.cuts());
            rowsOf = Watchers.of(rows.stream().map(Row::columns).toList(), box.size());
            sum = new RowSum(box.size());
            bounded = new RowSum(box.size());
            rows.forEach(row -> round.charge(20L * row.size()));
        }

        void run() {
            int starts = Math.min(rows.size(), isRoot ? STARTS_AT_ROOT : STARTS_AT_NODE);
            for (int k = 0; k < starts && (k % 64 != 0 || !round.stop().isRaised()); k++) {
                cursor = (cursor + 1) % rows.size();
                sum.clear();
                sum.add(rows.get(cursor), 1);
                int added = 0;
                while (!offerCut() && added < MOST_ROWS_ADDED && cancelOneColumn()) {
                    added++;
                }
            }
        }

        private boolean offerCut() {
            List<Row> nearest = bounds.nearest(sum);
            boolean found = offerCut(nearest);
            for (int sign = -1; isRoot && sign <= 1; sign += 2) {
                List<Row> ofInflows = bounds.ofInflows(sum, sign);
                round.charge(30L * sum.size());
                found |= !ofInflows.isEmpty() && !ofInflows.equals(nearest) && offerCut(ofInflows);
            }
            return found;
        }

        private boolean offerCut(List<Row> variableBounds) {
            bounded.set(sum);
            variableBounds.forEach(bound -> bounded.cancel(bound.columns()[0], bound));
            round.charge(200 + 150L * bounded.size());
            double divisor = new MirDivisor(bounded, box, point).best();
            if (divisor != 0) {
                rounding.separate(bounded.dividedBy(divisor));
                round.charge(box.size() / 16 + 500L * bounded.size());
            }
            return divisor != 0;
        }

        /** Cancels the continuous column whose distance from its bounds weighs most, by its shortest unused row. */
        private boolean cancelOneColumn() {
            int best = -1;
            Row bestRow = null;
            double heaviest = 0;
            for (int k = 0; k < sum.size(); k++) {
                int column = sum.column(k);
                double weight = Math.abs(sum.coefficient(k)) * bounds.distance(column);
                Row row = weight > heaviest ? shortestUnused(column) : null;
                if (row != null) {
                    best = column;
                    bestRow = row;
                    heaviest = weight;
                }
            }
            if (bestRow != null) {
                sum.cancel(best, bestRow);
            }
            return bestRow != null && sum.size() <= LONGEST_ROW;
        }

        private @Nullable Row shortestUnused(int column) {
            Row shortest = null;
            for (int k = rowsOf[column].length - 1; k >= 0; k--) {
                Row row = rows.get(rowsOf[column][k]);
                if ((shortest == null || row.size() < shortest.size()) && !sum.rows.contains(row)) {
                    shortest = row;
                }
            }
            return shortest;
        }
    }
}
