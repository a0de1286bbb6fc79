package org.rayvex.search.heuristic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rayvex.lp.Basis;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.SearchState;
import org.rayvex.search.point.PointFinder;

/** Looks near the incumbent, by freeing some related variables. A hint is a point of the relaxation. */
final class NeighbourhoodSearch {
    private static final int DEAD_ENDS = 20;

    /** Neighbourhoods grow with the model up to this many variables. */
    private static final int LARGE = 200;
    /** About two searches in three then come to an end. */
    private static final double GROWTH = 1.15;

    private static final double SHRINKAGE = 0.7;

    private final HeuristicTools tools;
    private final PointFinder finder;
    private final SearchState state;
    private final Neighbourhoods neighbourhoods;
    private final int[] continuous;
    /** The integers that a search frees. */
    private double size;

    NeighbourhoodSearch(HeuristicTools tools) {
        this.tools = tools;
        finder = tools.finder;
        state = finder.state;
        size = 0.3 * Math.min(finder.integers.length, LARGE);
        neighbourhoods = new Neighbourhoods(state.formulation.model(), finder.random);
        continuous = IntStream.range(0, finder.variables)
                .filter(j -> !state.root.isInteger(j))
                .toArray();
    }

    /** Gives continuous variables other values, and solves locally from there. */
    void shake(double[] hint) {
        BitSet freed = draw(continuous);
        Arrays.stream(finder.integers).forEach(freed::clear);
        finder.polish(shaken(freed, hint));
    }

    void diveOnNlps(double[] hint, double noise, long allowance) {
        BitSet freed = draw(finder.integers);
        new NlpDive(tools).run(around(freed), shaken(freed, hint), noise, allowance);
    }

    /** Half the time it frees what the hint disputes, as in Danna, Rothberg and Le Pape's RINS. */
    void diveOnLps(double[] hint, double noise, long allowance) {
        double[] best = state.incumbent.point();
        BitSet disputed = new BitSet();
        Arrays.stream(finder.integers)
                .filter(j -> Math.abs(hint[j] - best[j]) > 0.1)
                .forEach(disputed::set);
        BitSet freed = !disputed.isEmpty() && finder.random.nextBoolean() ? disputed : draw(finder.integers);
        new LpDive(tools).run(around(freed), Basis.near(state.formulation.lift(best)), noise, DEAD_ENDS, allowance);
    }

    /** Searches a neighbourhood, whose size follows what can be searched to the end within the allowance. */
    void search(long allowance) {
        int count = (int) Math.ceil(Math.min(finder.integers.length, size * (0.8 + 0.4 * finder.random.nextDouble())));
        finder.charge(200L * finder.variables);
        Box box = around(neighbourhoods.draw(finder.integers, count));
        Basis basis = Objects.requireNonNullElseGet(
                tools.rootBasis, () -> Basis.near(state.formulation.lift(state.incumbent.point())));
        boolean ended = new SmallSearch(finder).run(box, basis, allowance);
        size = Math.max(2, Math.min(finder.integers.length, size * (ended ? GROWTH : SHRINKAGE)));
    }

    private BitSet draw(int[] candidates) {
        finder.charge(200L * finder.variables);
        double share = 0.1 + 0.5 * finder.random.nextDouble();
        return neighbourhoods.draw(candidates, (int) Math.ceil(share * Math.min(candidates.length, LARGE)));
    }

    private double[] shaken(BitSet freed, double[] hint) {
        double[] start = state.incumbent.point().clone();
        boolean hinted = finder.random.nextBoolean();
        freed.stream().forEach(j -> start[j] = hinted ? hint[j] : finder.randomValue(state.root, j, start[j]));
        return start;
    }

    /** The root's box, with the integers that are not freed held at the incumbent's values, or as near as it allows. */
    private Box around(BitSet freed) {
        Box box = state.root.copy();
        double[] best = state.incumbent.point();
        for (int j : finder.integers) {
            if (!freed.get(j)) {
                double value = box.clamp(j, best[j]);
                box.restrict(j, value, value);
            }
        }
        return box;
    }
}
