package org.rayvex.search.heuristic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rayvex.lp.Basis;
import org.rayvex.model.Constraint;
import org.rayvex.model.Exprs;
import org.rayvex.model.Formulas;
import org.rayvex.model.Model;
import org.rayvex.model.Objective;
import org.rayvex.model.Sense;
import org.rayvex.model.SumBuilder;
import org.rayvex.model.Variable;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.States;
import org.rayvex.search.point.PointFinder;

class HeuristicsTest {

    /** Two of five sites are built, to serve 2 units. The costs of b and d are least: 1 + 2 and 2²/(1 + 1/3), or 6. */
    private static final Model SITES = Formulas.minimize(
            "9*a + b + 8*c + 2*d + 7*e + 2*f^2 + g^2 + 2*h^2 + 3*i^2 + 2*j^2",
            "0..1! 0..1! 0..1! 0..1! 0..1! 0.. 0.. 0.. 0.. 0..",
            "a + b + c + d + e = 2; f + g + h + i + j = 2; f <= 1.6*a; g <= 1.6*b; h <= 1.6*c; i <= 1.6*d; j <= 1.6*e");

    private static PointFinder finder(Model model, String incumbent) {
        PointFinder finder = new PointFinder(States.of(model), 0);
        assertThat(finder.check(Formulas.point(incumbent))).isNotNull();
        return finder;
    }

    static Stream<Named<Function<HeuristicTools, PrimalHeuristic>>> heuristics() {
        return Stream.of(
                Named.of("LP dive", LpDive::new),
                Named.of("NLP dive", NlpDive::new),
                Named.of("flips", FlipWalk::new),
                Named.of("LP dives nearby", NearbyLpDive::new),
                Named.of("searches nearby", NearbySearch::new),
                Named.of("NLP dives nearby", NearbyNlpDive::new));
    }

    private static void repeat(Function<HeuristicTools, PrimalHeuristic> factory, PointFinder finder) {
        PrimalHeuristic heuristic = factory.apply(new HeuristicTools(finder));
        assertThat(heuristic.applies()).isTrue();
        for (int round = 0; round < 40; round++) {
            heuristic.search(new PrimalHeuristic.Site(finder.state.root, Basis.near(middle(finder))));
        }
    }

    private static double[] middle(PointFinder finder) {
        return finder.state.root.center();
    }

    @ParameterizedTest
    @MethodSource("heuristics")
    void eachLeadsFromTheWorstChoiceToTheBest(Function<HeuristicTools, PrimalHeuristic> heuristic) {
        PointFinder finder = finder(SITES, "1 0 1 0 0 1 0 1 0 0");

        repeat(heuristic, finder);

        assertThat(finder.state.incumbent.value()).isCloseTo(6, within(1e-5));
    }

    @Test
    void aPointThatLeansOnTheToleranceGivesWayToItsPolishedForm() {
        PointFinder finder = finder(Formulas.minimize("-a - b", "0..2 0..2", "a^2 + b^2 <= 2"), "0 0");

        assertThat(finder.offerRough(new double[] {1.0000004, 1}, true)).isTrue();
        assertThat(finder.offerRough(new double[] {1, 1.0000004}, true)).isFalse();

        assertThat(finder.state.incumbent.point()).containsExactly(new double[] {1, 1}, within(2e-8));
    }

    /** Five queens on a board of five rows, whose relaxation says nothing. */
    @Test
    void aConflictDiveBacktracksToAPoint() {
        List<Variable> squares = Collections.nCopies(25, Variable.integer("queen", 0, 1));
        List<Constraint> lines = new ArrayList<>();
        for (int[] slope : new int[][] {{1, 0}, {0, 1}, {1, 1}, {1, -1}}) {
            Map<Integer, SumBuilder> sums = new TreeMap<>();
            IntStream.range(0, 25).forEach(j -> sums.computeIfAbsent(
                            slope[0] * (j / 5) + slope[1] * (j % 5), line -> new SumBuilder())
                    .add(1, Exprs.variable(j)));
            sums.values()
                    .forEach(
                            sum -> lines.add(new Constraint("line", sum.build(), slope[0] * slope[1] == 0 ? 1 : 0, 1)));
        }
        Model queens = new Model("queens", squares, lines, new Objective("f", Sense.MINIMIZE, Exprs.ZERO));
        PointFinder finder = new PointFinder(States.of(queens), 0);

        new ConflictDive(new HeuristicTools(finder))
                .search(new PrimalHeuristic.Site(finder.state.root, Basis.near(middle(finder))));

        assertThat(Arrays.stream(finder.state.incumbent.point()).sum()).isEqualTo(5);
    }

    @Test
    void manyRoundingsAtOnceGiveWayWhereARowForbidsThem() {
        PointFinder finder = new PointFinder(
                States.of(Formulas.minimize("a", "0..1! ".repeat(7), "a + b + c <= 1; d + e + f + g <= 3")), 0);
        List<Rounder.Step> steps =
                Rounder.steps(finder, finder.state.root, Formulas.point("0.5 0.9 0.6 0.8 0.45 0.7 0.55"), 0);

        Box box = Rounder.rounded(finder, finder.state.root, steps, Long.MAX_VALUE);

        assertThat(box.lowers()).startsWith(0, 1, 0, 1, 0, 1, 1).isEqualTo(box.uppers());
    }

    @Test
    void shakingLeavesALocalOptimum() {
        PointFinder finder = finder(Formulas.minimize("-a^2 - b^2 - c^2", "-1..2 -1..2 -1..2", ""), "-1 -1 -1");

        repeat(Shake::new, finder);

        assertThat(finder.state.incumbent.point()).containsExactly(2, 2, 2);
    }
}
