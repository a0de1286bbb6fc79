package org.rayvex.relax.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.rayvex.relax.formulation.Formulation;

/** At most one of some literals holds if each two conflict. The cliques are grown greedily, truest literal first. */
public record CliqueCuts(Formulation formulation) implements CutGenerator {
    private static final int MOST_SEEDS = 300;
    private static final double LEAST_VIOLATION = 0.02;

    @Override
    public Timing timing() {
        return Timing.WHEN_STALLED;
    }

    @Override
    public void separate(CutRound round) {
        double[] point = round.point();
        BitSet covered = new BitSet();
        int seeds = 0;
        for (int seed = 0; seed < 2 * formulation.variableCount() && seeds < MOST_SEEDS; seed++) {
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
        round.charge(4L * formulation.variableCount());
        round.addBest(200);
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
