package org.rayvex.relax.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rayvex.analysis.Tape;
import org.rayvex.lp.Basis;
import org.rayvex.lp.LpChoice;
import org.rayvex.model.Formulas;
import org.rayvex.model.Interval;
import org.rayvex.model.Model;
import org.rayvex.part.Kind;
import org.rayvex.part.PartType;
import org.rayvex.part.Statistics;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.source.StopSignal;

class KeepOutCutsTest {
    private static final int STEPS = 400;

    /** A linear objective is least at a corner of the hull, so the bound must match the best point of a fine grid. */
    @Test
    void theBoundIsThatOfTheBoxWithoutTheEllipse() {
        Random random = new Random(3);
        int gains = 0;
        for (int trial = 0; trial < 120; trial++) {
            double[] numbers =
                    random.ints(9, 1, 20).mapToDouble(tenths -> tenths / 10.0).toArray();
            Model model = Formulas.minimize(
                    "%s*a + %s*b".formatted(numbers[0], (trial % 3 == 0 ? -1 : 1) * numbers[1]),
                    "%s..%s %s..%s"
                            .formatted(numbers[2] / 2 - 0.5, 0.6 + numbers[3], numbers[4] / 2 - 0.5, 0.6 + numbers[5]),
                    "%s*a^2 + %s*b^2 >= %s".formatted(numbers[6], numbers[7], numbers[8]));
            double sampled = leastOnGrid(model);
            if (Double.isFinite(sampled)) {
                double bound = bound(model, List.of(PartType.of("keep-outs", Kind.CUTS, KeepOutCuts::new)));

                assertThat(bound).as("trial %d", trial).isBetween(sampled - 0.03, sampled + 1e-12);
                gains += bound(model, List.of()) < sampled - 0.1 ? 1 : 0;
            }
        }
        assertThat(gains).isGreaterThan(20);
    }

    /** The points (a, c) and (b, d) are a unit apart, which is cheapest side by side. */
    @Test
    void aDistanceIsRecognizedWhenMultipliedOut() {
        Model model = Formulas.minimize(
                "a - b + 2*(c - d)", "1.1..3 0..1 1..3 0..1", "a^2 - 2*a*b + b^2 + c^2 - 2*c*d + d^2 >= 1");

        assertThat(bound(model, List.of(PartType.of("keep-outs", Kind.CUTS, KeepOutCuts::new))))
                .isBetween(1 - 1e-9, 1.0);
        assertThat(bound(model, List.of())).isLessThan(0.9);
    }

    private static double bound(Model model, List<PartType<Formulation, CutGenerator>> generators) {
        Formulation formulation = new Formulation(model, model, List.of());
        CuttingLoop loop = new CuttingLoop(
                formulation,
                new CutSetup(LpChoice.AUTO, generators, new RootFacts(), new Statistics()),
                StopSignal.NEVER);
        loop.load(formulation.newBox(), Basis.near(new double[formulation.size()]));
        loop.minimize(formulation.objective(), Double.POSITIVE_INFINITY, Effort.CONVERGE);
        return loop.bound();
    }

    private static double leastOnGrid(Model model) {
        Tape objective = new Tape(model.objective().body());
        Tape row = new Tape(model.constraints().get(0).body());
        Interval xs = model.variables().get(0).range();
        Interval ys = model.variables().get(1).range();
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= STEPS; i++) {
            for (int j = 0; j <= STEPS; j++) {
                double[] point = {xs.lower() + xs.width() * i / STEPS, ys.lower() + ys.width() * j / STEPS};
                least = row.value(point) > 1e-12 ? Math.min(least, objective.value(point)) : least;
            }
        }
        return least;
    }
}
