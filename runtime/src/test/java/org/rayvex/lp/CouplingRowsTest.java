package org.rayvex.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CouplingRowsTest {
    /** Each item's cost is the larger of two lines in its amount. All the amounts share some budgets. */
    private record Allocation(LinearProgram lp, Row objective, List<Row> rows) {
        static Allocation of(int items, int budgets, int kinds) {
            Random random = new Random(1);
            double[][] slopes = new double[kinds][];
            Arrays.setAll(slopes, kind -> new double[] {-2 - random.nextDouble(), -2 * random.nextDouble()});
            List<Row> rows = new ArrayList<>();
            for (int i = 0; i < items; i++) {
                double[] own = slopes[i % kinds];
                rows.add(new Row(new int[] {i, items + i}, new double[] {own[0], -1}, Double.NEGATIVE_INFINITY, 0));
                rows.add(new Row(
                        new int[] {i, items + i},
                        new double[] {own[1], -1},
                        Double.NEGATIVE_INFINITY,
                        (own[1] - own[0]) / 2));
            }
            int[] amounts = IntStream.range(0, items).toArray();
            for (int budget = 0; budget < budgets; budget++) {
                double[] prices = random.doubles(items, 0.5, 1.5)
                        .map(price -> kinds < items ? 1 : price)
                        .toArray();
                rows.add(new Row(amounts, prices, budget == 1 ? 0.65 * items : Double.NEGATIVE_INFINITY, 0.7 * items));
            }
            double[] lower = IntStream.range(0, 2 * items)
                    .mapToDouble(j -> j < items ? 0 : -5)
                    .toArray();
            double[] upper = IntStream.range(0, 2 * items).mapToDouble(j -> 1).toArray();
            Row objective = new Row(IntStream.range(items, 2 * items).toArray(), Arrays.copyOf(upper, items), 0, 0);
            return new Allocation(LinearProgram.of(lower, upper, rows), objective, rows);
        }

        long workToSolve() {
            assertThat(lp.minimize(objective)).isEqualTo(LpStatus.SOLVED);
            // A feasible point at the safe bound proves both optimal.
            assertThat(rows.stream()
                            .mapToDouble(row -> row.violation(lp.point()))
                            .max()
                            .orElseThrow())
                    .isLessThan(1e-7);
            assertThat(objective.activity(lp.point()))
                    .isCloseTo(lp.certificate().value(), within(1e-5));
            return lp.work();
        }
    }

    @Test
    void theValueIsThatOfThePlainSimplex() {
        for (int budgets : new int[] {1, 2, 3, 8}) {
            Allocation priced = Allocation.of(2500, budgets, 2500);
            Allocation plain = Allocation.of(2500, budgets, 2500);

            assertThat(priced.lp().minimize(priced.objective())).isEqualTo(LpStatus.SOLVED);
            assertThat(plain.lp().minimize(plain.objective(), Double.POSITIVE_INFINITY, LinearProgram.NO_PIVOT_LIMIT))
                    .isEqualTo(LpStatus.SOLVED);
            assertThat(priced.lp().certificate().value())
                    .isCloseTo(plain.lp().certificate().value(), within(1e-6));
        }
    }

    @Test
    void theOptimumTakesWorkInProportionToTheSize() {
        for (int budgets : new int[] {1, 3, 10}) {
            assertThat(Allocation.of(20_000, budgets, 20_000).workToSolve())
                    .isLessThan(16 * Allocation.of(2500, budgets, 2500).workToSolve());
        }
        assertThat(Allocation.of(20_000, 1, 3).workToSolve())
                .isLessThan(16 * Allocation.of(2500, 1, 3).workToSolve());
    }
}
