package org.rayvex.relax.cuts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
        List<Row> rows = Stream.concat(basis.binding().stream(), basis.slack().stream())
                .filter(row -> row.size() <= longestCut
                        || (row.size() <= LONGEST_ROW
                                && (row.owner() != Row.NO_OWNER || round.lp().isModelRow(row))))
                .toList();
        new Pass(round, rows).run();
        round.addBest(20 + round.lp().columnCount() / 5);
    }

    private final class Pass {
        private final CutRound round;
        private final Box box;
        private final double[] point;
        private final List<Row> rows;
        private final Map<Integer, List<Row>> rowsOf = new HashMap<>();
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
            for (Row row : rows) {
                round.charge(20L * row.size());
                for (int column : row.columns()) {
                    if (!box.isInteger(column)) {
                        rowsOf.computeIfAbsent(column, key -> new ArrayList<>()).add(row);
                    }
                }
            }
        }

        void run() {
            int starts = Math.min(rows.size(), isRoot ? STARTS_AT_ROOT : STARTS_AT_NODE);
            for (int k = 0; k < starts && (k % 64 != 0 || !round.stop().isRaised()); k++) {
                cursor = (cursor + 1) % rows.size();
                RowSum sum = new RowSum();
                sum.add(rows.get(cursor), 1);
                int added = 0;
                while (!offerCut(sum) && added < MOST_ROWS_ADDED && cancelOneColumn(sum)) {
                    added++;
                }
            }
        }

        private boolean offerCut(RowSum sum) {
            List<Row> nearest = bounds.nearest(sum);
            boolean found = offerCut(sum, nearest);
            for (int sign = -1; isRoot && sign <= 1; sign += 2) {
                List<Row> ofInflows = bounds.ofInflows(sum, sign);
                round.charge(30L * sum.terms.size());
                found |= !ofInflows.isEmpty() && !ofInflows.equals(nearest) && offerCut(sum, ofInflows);
            }
            return found;
        }

        private boolean offerCut(RowSum sum, List<Row> variableBounds) {
            RowSum bounded = sum.copy();
            variableBounds.forEach(bound -> bounded.cancel(bound.columns()[0], bound));
            round.charge(200 + 150L * bounded.terms.size());
            double divisor = new MirDivisor(bounded, box, point).best();
            if (divisor != 0) {
                rounding.separate(bounded.dividedBy(divisor));
                round.charge(box.size() / 16 + 500L * bounded.terms.size());
            }
            return divisor != 0;
        }

        /** Cancels the continuous column whose distance from its bounds weighs most, by its shortest unused row. */
        private boolean cancelOneColumn(RowSum sum) {
            int best = -1;
            Row bestRow = null;
            double heaviest = 0;
            for (Map.Entry<Integer, Double> term : sum.terms.entrySet()) {
                int column = term.getKey();
                double weight = Math.abs(term.getValue()) * bounds.distance(column);
                Row row = weight > heaviest ? shortestUnused(column, sum) : null;
                if (row != null) {
                    best = column;
                    bestRow = row;
                    heaviest = weight;
                }
            }
            if (bestRow != null) {
                sum.cancel(best, bestRow);
            }
            return bestRow != null && sum.terms.size() <= LONGEST_ROW;
        }

        private @Nullable Row shortestUnused(int column, RowSum sum) {
            Row shortest = null;
            for (Row row : rowsOf.getOrDefault(column, List.of())) {
                if ((shortest == null || row.size() < shortest.size()) && !sum.rows.contains(row)) {
                    shortest = row;
                }
            }
            return shortest;
        }
    }
}
