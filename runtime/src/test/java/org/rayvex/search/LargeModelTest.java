package org.rayvex.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rayvex.model.Constraint;
import org.rayvex.model.Expr;
import org.rayvex.model.Exprs;
import org.rayvex.model.Formulas;
import org.rayvex.model.Model;
import org.rayvex.model.Objective;
import org.rayvex.model.Sense;
import org.rayvex.model.SumBuilder;
import org.rayvex.model.Variable;
import org.rayvex.part.Statistics;
import org.rayvex.relax.Status;
import org.rayvex.source.StopSignal;

/** A small hard model that one row ties to a long chain, which no branch changes. Looks at the whole are then spaced out. */
class LargeModelTest {
    private static final int CHAIN = 3000;

    /** The chain is min Σ x/1000 with x ≥ 0 and neighbours that add up to at least 1, so it costs half its length. */
    private static Model padded(Model core) {
        List<Variable> variables = new ArrayList<>(core.variables());
        List<Constraint> rows = new ArrayList<>(core.constraints());
        SumBuilder cost = new SumBuilder().add(1, core.objective().body());
        int first = variables.size();
        for (int i = 0; i < CHAIN; i++) {
            variables.add(Variable.continuous("x" + i, 0, 10));
            Expr x = Exprs.variable(first + i);
            cost.add(1e-3, x).add(1e-3, Exprs.power(Exprs.subtract(x, Exprs.constant(0.5)), 2));
            Expr next = Exprs.variable(first + (i + 1) % CHAIN);
            rows.add(new Constraint("pair" + i, Exprs.add(x, next), 1, Double.POSITIVE_INFINITY));
        }
        rows.add(new Constraint(
                "tie", Exprs.add(Exprs.variable(0), Exprs.variable(first)), -0.5, Double.POSITIVE_INFINITY));
        return new Model("padded", variables, rows, new Objective("f", Sense.MINIMIZE, cost.build()));
    }

    private static void assertOptimum(Model core, double optimum) {
        SearchOptions options = SearchOptions.DEFAULT
                .withAccuracy(0, 1e-3, 1e-6)
                .withRayEnvelopes(false)
                .withThreads(2);
        Solution solution =
                Solver.solve(padded(core), options, new Statistics(Set.of("blocks")), StopSignal.NEVER, progress -> {});

        double total = optimum + 0.5e-3 * CHAIN;
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.progress().nodes()).isGreaterThan(50);
        assertThat(solution.progress().bound()).isLessThanOrEqualTo(total + 1e-7);
        assertThat(solution.progress().objective()).isBetween(total - 1e-6, total + 1e-3);
    }

    @Test
    void aSplitOfItemsMatchesEnumeration() {
        int items = 14;
        Random random = new Random(5);
        int[][] weights = {
            random.ints(items, 20, 400).toArray(), random.ints(items, 20, 400).toArray()
        };
        String[] loads = Arrays.stream(weights)
                .map(row -> IntStream.range(0, items)
                        .mapToObj(j -> row[j] + "*" + (char) ('a' + j))
                        .collect(Collectors.joining(" + ")))
                .toArray(String[]::new);
        int least = IntStream.range(0, 1 << items)
                .mapToObj(set -> Arrays.stream(weights)
                        .mapToInt(row -> 1400
                                - IntStream.range(0, items)
                                        .map(j -> (set >> j & 1) * row[j])
                                        .sum())
                        .toArray())
                .filter(left -> left[0] >= 0 && left[1] >= 0)
                .mapToInt(left -> left[0] + left[1])
                .min()
                .orElseThrow();

        assertOptimum(
                Formulas.minimize(
                        "o + p",
                        "0..1! ".repeat(items) + "0.. 0..",
                        loads[0] + " + o = 1400; " + loads[1] + " + p = 1400"),
                least);
    }

    /** The six-hump camel, whose least value is published. */
    @Test
    void aPolynomialHasItsKnownOptimum() {
        assertOptimum(
                Formulas.minimize("4*a^2 - 2.1*a^4 + a^6/3 + a*b - 4*b^2 + 4*b^4", "-3..3 -2..2", ""), -1.0316284535);
    }
}
