package org.rayvex.presolve.symmetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.rayvex.analysis.Feasibility;
import org.rayvex.model.Formulas;
import org.rayvex.model.Model;
import org.rayvex.presolve.Reduction;
import org.rayvex.source.StopSignal;

class SymmetryBreakingTest {
    private static final String RANGES = "0..2! ".repeat(6);

    /** Sums over images of three variables: under all swaps of the pairs, under rotations alone, or under a reflection. */
    private static final List<List<String>> ORBITS = List.of(
            List.of("abc", "abe", "cda", "cde", "efa", "efc"),
            List.of("abc", "bcd", "cde", "def", "efa", "fab"),
            List.of("abd", "fec"));

    private static final List<String> SHAPES =
            List.of("X*Y - Z", "X/(1 + Y) + Z^2", "max(X, Y)*Z", "(X - 2*Y)^2 - X*Z", "(1 + X)^Y - Z");

    private static String sum(List<String> orbit, Random random) {
        String shape = SHAPES.get(random.nextInt(SHAPES.size()));
        return orbit.stream()
                .map(names -> shape.replace('X', names.charAt(0))
                        .replace('Y', names.charAt(1))
                        .replace('Z', names.charAt(2)))
                .collect(Collectors.joining(" + ", "(", ")"));
    }

    @Test
    void everyPointHasAnAlikeOneThatIsKept() {
        Random random = new Random(1);
        int reduced = 0;
        for (int trial = 0; trial < 90; trial++) {
            List<String> orbit = ORBITS.get(trial % ORBITS.size());
            // Each flaw spoils some of the symmetries.
            String flaw = List.of("", "", " + 0.000000000001*a", " + a*b").get(random.nextInt(4));
            Model model = Formulas.minimize(
                    sum(orbit, random) + " - " + sum(orbit, random) + flaw,
                    trial % 7 == 0 ? "0..1! " + "0..2! ".repeat(5) : RANGES,
                    sum(orbit, random) + " <= 7.123");
            Optional<Reduction> found = new SymmetryBreaking().reduce(model, StopSignal.NEVER);
            if (found.isPresent()) {
                reduced++;
                checkAllPoints(model, found.get());
            }
        }
        assertThat(reduced).isGreaterThan(30);
    }

    private static void checkAllPoints(Model model, Reduction reduction) {
        Feasibility before = new Feasibility(model);
        Feasibility after = new Feasibility(reduction.model());
        for (int code = 0; code < 729; code++) {
            double[] point = new double[6];
            for (int j = 0, rest = code; j < point.length; j++, rest /= 3) {
                point[j] = rest % 3;
            }
            if (before.violation(point) == 0) {
                double[] kept = reduction.forth().apply(point);

                assertThat(after.violation(kept)).isZero();
                assertThat(after.objective(kept)).isCloseTo(before.objective(point), within(2e-13));
            }
        }
    }

    @Test
    void variablesThatAreAllAlikeAreSorted() {
        Model model = Formulas.minimize("a*b*c*d", "0..3! ".repeat(4), "a + b + c + d >= 5");
        Reduction reduction =
                new SymmetryBreaking().reduce(model, StopSignal.NEVER).orElseThrow();

        assertThat(reduction.forth().apply(new double[] {1, 3, 0, 2})).containsExactly(3, 2, 1, 0);
        assertThat(new Feasibility(reduction.model()).violation(new double[] {3, 2, 0, 1}))
                .isEqualTo(1);
    }

    /** Colours cannot tell a vertex of a square from one of a triangle, and no symmetry swaps them. */
    @Test
    void alikeColoursAreNoProof() {
        Model model = Formulas.minimize(
                "a*b + b*c + c*d + d*a + e*f + f*g + g*e", "0..1! ".repeat(7), "a + b + c + d + e + f + g = 3");
        Reduction reduction =
                new SymmetryBreaking().reduce(model, StopSignal.NEVER).orElseThrow();

        assertThat(new Feasibility(reduction.model()).violation(Formulas.point("0 0 0 0 1 1 1")))
                .isZero();
    }

    @Test
    void alikeBlocksStayApart() {
        assertThat(new SymmetryBreaking()
                        .reduce(
                                Formulas.minimize("-a*b - c*d", "0..3! ".repeat(4), "a + b <= 3; c + d <= 3"),
                                StopSignal.NEVER))
                .isEmpty();
    }
}
