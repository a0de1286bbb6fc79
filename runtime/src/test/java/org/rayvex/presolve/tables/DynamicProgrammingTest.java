package org.rayvex.presolve.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.rayvex.analysis.Feasibility;
import org.rayvex.analysis.Tape;
import org.rayvex.model.Formulas;
import org.rayvex.model.Model;
import org.rayvex.model.Objective;
import org.rayvex.model.Sense;
import org.rayvex.model.Variable;
import org.rayvex.presolve.Reduction;
import org.rayvex.source.StopSignal;

class DynamicProgrammingTest {
    private static final int SIZE = 20;

    /** Terms and rows on neighbours around a ring. Some variables are fixed, which keeps enumeration quick. */
    private static Model ring(Random random, Sense sense) {
        IntFunction<String> name = j -> Character.toString('a' + j % SIZE);
        StringBuilder objective = new StringBuilder("0");
        StringBuilder rows = new StringBuilder();
        StringBuilder ranges = new StringBuilder();
        for (int j = 0; j < SIZE; j++) {
            String shape = List.of("%s*%s*%s", "(%s - %s)/(3 + %s)", "max(%s, 0.3*%s - %s)")
                    .get(random.nextInt(3));
            objective
                    .append(" + (%s)*".formatted((random.nextInt(41) - 20) / 10.0))
                    .append(shape.formatted(name.apply(j), name.apply(j + 1), name.apply(j + 3)));
            rows.append(
                    random.nextInt(4) > 0
                            ? ""
                            : "0.1*%s + 0.2*%s*%s <= 0.%s;"
                                    .formatted(
                                            name.apply(j),
                                            name.apply(j + 1),
                                            name.apply(j + 2),
                                            1 + random.nextInt(3)));
            ranges.append(j % 5 == 0 ? "-1..1! " : j % 5 < 3 ? "1..1! " : "0..1! ");
        }
        Model model = Formulas.minimize(objective.toString(), ranges.toString(), rows.toString());
        return new Model(
                "ring",
                model.variables(),
                model.constraints(),
                new Objective("f", sense, model.objective().body()));
    }

    /** NaN without a feasible point. */
    private static double byEnumeration(Model model) {
        Tape objective = new Tape(model.objective().body());
        List<Tape> rows =
                model.constraints().stream().map(row -> new Tape(row.body())).toList();
        double sign = model.objective().sense().sign();
        double least = Double.NaN;
        double[] point = new double[SIZE];
        for (int code = 0; code < 81 * 256; code++) {
            for (int j = 0, rest = code; j < SIZE; j++) {
                Variable variable = model.variables().get(j);
                int count = (int) variable.range().width() + 1;
                point[j] = variable.lower() + rest % count;
                rest /= count;
            }
            if (rows.stream().allMatch(row -> row.value(point) < 1e-9) && !(sign * objective.value(point) >= least)) {
                least = sign * objective.value(point);
            }
        }
        return sign * least;
    }

    @Test
    void itFindsWhatEnumerationDoes() {
        Random random = new Random(4);
        int solved = 0;
        for (int trial = 0; trial < 40; trial++) {
            Model model = ring(random, trial % 2 == 0 ? Sense.MINIMIZE : Sense.MAXIMIZE);
            double expected = byEnumeration(model);
            Optional<Reduction> found = DynamicProgramming.reduce(model, StopSignal.NEVER);

            assertThat(found.isPresent()).as("trial %d", trial).isEqualTo(!Double.isNaN(expected));
            if (found.isPresent()) {
                double[] point = found.get().model().variables().stream()
                        .mapToDouble(Variable::lower)
                        .toArray();
                assertThat(new Feasibility(model).violation(point)).isLessThan(1e-12);
                assertThat(new Feasibility(model).objective(point)).isCloseTo(expected, within(1e-9));
                solved++;
            }
        }
        assertThat(solved).isGreaterThan(15);
    }

    @Test
    void anInfeasibleModelIsLeftToTheSearchWhichSaysWhy() {
        assertThat(DynamicProgramming.reduce(
                        Formulas.minimize("a*b", "0..1! ".repeat(SIZE), "a + b = 1; b + c = 1; a + c = 1"),
                        StopSignal.NEVER))
                .isEmpty();
    }

    @Test
    void inexactOrUndefinedValuesAreLeftToTheSearch() {
        assertThat(DynamicProgramming.reduce(Formulas.minimize("a*b", "0..1! ".repeat(SIZE), ""), StopSignal.NEVER))
                .isPresent();
        for (String objective : List.of("exp(a*b)", "a/b", "log(b)*a", "a*log(a)", "a*b/(a + b)")) {
            assertThat(DynamicProgramming.reduce(
                            Formulas.minimize(objective, "0..1! ".repeat(SIZE), ""), StopSignal.NEVER))
                    .as(objective)
                    .isEmpty();
        }
    }
}
