package org.rayvex.relax.cuts;

import java.util.stream.IntStream;
import org.rayvex.lp.Combination;
import org.rayvex.lp.LinearProgram;
import org.rayvex.relax.formulation.Formulation;

/** The deepest and sparsest roundings of the simplex rows of fractional variables (Gomory, 1960). */
public final class GomoryCuts implements CutGenerator {
    /** Simplex rows tried in one round. The next round goes on from there. */
    private static final int ROWS_AT_ROOT = 3000;

    private static final int ROWS_AT_NODE = 200;
    /** It gives up once this many simplex rows, and half of all, were too dense for a cut. */
    private static final int MOST_DENSE = 5;

    private final int[] integers;
    private int cursor;

    public GomoryCuts(Formulation formulation) {
        integers = IntStream.range(0, formulation.variableCount())
                .filter(formulation.newBox()::isInteger)
                .toArray();
    }

    @Override
    public Timing timing() {
        return Timing.WHEN_STALLED;
    }

    @Override
    public void separate(CutRound round) {
        LinearProgram lp = round.lp();
        double[] point = round.point();
        RoundingCuts rounding = new RoundingCuts(round.box(), point, round.cuts());
        int most = round.facts().isRoot(round.box()) ? ROWS_AT_ROOT : ROWS_AT_NODE;
        long start = lp.work();
        int tried = 0;
        int dense = 0;
        for (int k = 0;
                k < integers.length
                        && tried < most
                        && dense < MOST_DENSE + tried / 2
                        && !round.stop().isRaised();
                k++) {
            int column = integers[cursor];
            cursor = (cursor + 1) % integers.length;
            if (Math.abs(point[column] - Math.rint(point[column])) > RoundingCuts.LEAST_FRACTION) {
                Combination combination = lp.combinationFor(column);
                if (combination.rows().size() <= CutChoice.longest(lp)) {
                    rounding.separate(combination);
                    round.charge(500L * combination.rows().size());
                } else {
                    dense++;
                }
                tried++;
                round.charge(point.length / 16 + 50L * combination.rows().size());
            }
        }
        round.charge(4L * point.length + lp.work() - start);
        round.addBest(10 + lp.columnCount() / 10);
    }
}
