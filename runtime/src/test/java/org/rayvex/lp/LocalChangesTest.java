package org.rayvex.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A large LP that changes in a few places at a time, as from node to node. */
class LocalChangesTest {
    private static final int COLUMNS = 3000;
    private static final int STEPS = 150;

    private record Node(double[] lower, double[] upper, Basis basis) {}

    /** Rows on three neighbours each, of which some are equations and some have two sides. */
    private static Row band(int first, Random random) {
        double[] entries = random.doubles(3, 0.2, 2).toArray();
        double side = 2 * Arrays.stream(entries).sum();
        int kind = random.nextInt(12);
        return new Row(
                new int[] {first, first + 1, first + 2},
                entries,
                kind == 0 ? side : side * random.nextDouble(),
                kind == 0 ? side : kind < 4 ? 1.5 * side : Double.POSITIVE_INFINITY);
    }

    private static double[] filled(double value) {
        double[] values = new double[COLUMNS];
        Arrays.fill(values, value);
        return values;
    }

    @Test
    void provesWhatAFreshSolveDoesForAFractionOfItsWork() {
        for (int seed = 0; seed < 2; seed++) {
            walk(new Random(seed));
        }
    }

    private static void walk(Random random) {
        List<Row> rows = IntStream.range(0, COLUMNS / 2 - 1)
                .mapToObj(i -> band(2 * i, random))
                .toList();
        Row objective = new Row(
                IntStream.range(0, COLUMNS).toArray(),
                random.doubles(COLUMNS, -0.3, 1).toArray(),
                0,
                0);
        LinearProgram lp = LinearProgram.of(filled(0), filled(5), rows, LpChoice.SPARSE);
        assertThat(lp.minimize(objective)).isEqualTo(LpStatus.SOLVED);
        List<Node> nodes = new ArrayList<>(List.of(new Node(filled(0), filled(5), lp.basis(1))));
        long[] works = new long[STEPS];
        for (int step = 0; step < STEPS; step++) {
            Node parent = nodes.get(random.nextInt(3) == 0 ? random.nextInt(nodes.size()) : nodes.size() - 1);
            double[] lower = parent.lower().clone();
            double[] upper = parent.upper().clone();
            long before = lp.work();
            narrow(lower, upper, random);
            lp.load(lower, upper, parent.basis());
            List<Row> all = new ArrayList<>(rows);
            all.addAll(parent.basis().binding());
            all.addAll(parent.basis().slack());
            if (random.nextBoolean()) {
                all.add(band(random.nextInt(COLUMNS - 2), random));
                lp.add(all.get(all.size() - 1));
            }
            if (random.nextInt(4) == 0) {
                lp.minimize(objective);
                narrow(lower, upper, random);
                lp.boxTightened();
            }
            LpStatus status = lp.minimize(objective);
            works[step] = lp.work() - before;

            LinearProgram fresh = LinearProgram.of(lower, upper, all, LpChoice.SPARSE);
            assertThat(status).isEqualTo(fresh.minimize(objective));
            if (status == LpStatus.SOLVED) {
                double optimum = objective.activity(fresh.point());
                assertThat(lp.certificate().value()).isBetween(optimum - 1e-6, optimum + 1e-9);
                assertThat(objective.activity(lp.point())).isCloseTo(optimum, within(1e-6));
                assertThat(all.stream()
                                .mapToDouble(row -> row.violation(lp.point()))
                                .max()
                                .orElseThrow())
                        .isLessThan(1e-7);
                nodes.add(new Node(lower, upper, lp.basis(1)));
            }
        }
        assertThat(nodes.size()).isBetween(STEPS / 2, STEPS);
        // What is left is the comparison of the boxes and states. Working all out anew takes about 100 for each column.
        Arrays.sort(works);
        assertThat(works[STEPS / 2]).isLessThan(20L * COLUMNS);
    }

    private static void narrow(double[] lower, double[] upper, Random random) {
        for (int k = 0, first = random.nextInt(COLUMNS - 2); k < 3; k++) {
            int column = first + k;
            double cut = lower[column] + random.nextDouble() * (upper[column] - lower[column]);
            (random.nextBoolean() ? lower : upper)[column] = cut;
        }
    }
}
