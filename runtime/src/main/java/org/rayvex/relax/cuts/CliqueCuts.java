package org.rayvex.relax.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.rayvex.relax.formulation.Formulation;

/** At most one of some literals holds if each two conflict. The cliques are grown greedily, truest literal first. */
public final class CliqueCuts implements CutGenerator {
    /** Seeds tried in one round. The next round goes on from there. */
    private static final int SEEDS_AT_ROOT = 3000;

    private static final int SEEDS_AT_NODE = 300;
    private static final double LEAST_VIOLATION = 0.02;

    private final int literals;
    private int cursor;

    public CliqueCuts(Formulation formulation) {
        literals = 2 * formulation.variableCount();
    }

    @Override
    public Timing timing() {
        return Timing.WHEN_STALLED;
    }

    @Override
    public void separate(CutRound round) {
        double[] point = round.point();
        BitSet covered = new BitSet();
        int seeds = 0;
        int most = round.facts().isRoot(round.box()) ? SEEDS_AT_ROOT : SEEDS_AT_NODE;
        for (int k = 0; k < literals && seeds < most; k++) {
            int seed = cursor;
            cursor = (cursor + 1) % literals;
            if (round.box().isFreeBinary(Implications.columnOf(seed))
                    && Literals.isFractional(seed, point)
                    && !covered.get(seed)) {
                seeds++;
                int[] clique = grow(seed, round);
                if (Arrays.stream(clique)
                                .mapToDouble(literal -> Implications.truth(literal, point))
                                .sum()
                        > 1 + LEAST_VIOLATION) {
                    Arrays.stream(clique).forEach(covered::set);
                    Literals.atMost(
                            clique, Arrays.stream(clique).map(literal -> 1).toArray(), 1, round);
                }
            }
        }
        round.charge(2L * literals);
        round.addBest(200 + round.lp().columnCount() / 10);
    }

    private static int[] grow(int seed, CutRound round) {
        Implications implications = round.facts().implications;
        Implications.Ranges implied = implications.of(seed);
        List<Integer> rivals = new ArrayList<>();
        for (int k = 0; k < implied.columns().length; k++) {
            if (round.box().isFreeBinary(implied.columns()[k])) {
                rivals.add(Implications.literal(implied.columns()[k], implied.upper()[k] < 1));
            }
        }
        rivals.sort(Comparator.comparingDouble(literal -> -Implications.truth(literal, round.point())));
        int[] clique = new int[rivals.size() + 1];
        clique[0] = seed;
        int size = 1;
        for (int rival : rivals) {
            int member = 0;
            while (member < size && implications.conflict(clique[member], rival, round.box())) {
                member++;
            }
            round.charge(60 + 40L * member);
            if (member == size) {
                clique[size++] = rival;
            }
        }
        return Arrays.copyOf(clique, size);
    }
}
