package org.rayvex.search.heuristic;

import java.util.Arrays;
import java.util.List;
import org.rayvex.relax.link.Box;
import org.rayvex.search.point.PointFinder;

/**
 * Solves the model locally with its integers relaxed, rounds some of them, and repeats. Where the relaxation is large or
 * weak, as for dense quadratic forms, that is cheaper and better informed than a dive on LPs.
 */
public record NlpDive(HeuristicTools tools) implements PrimalHeuristic {
    /** Each solve is followed by rounding one in this many of the fractional variables. */
    private static final int BATCH = 4;

    @Override
    public boolean applies() {
        return tools.hasIntegers();
    }

    @Override
    public long handicap() {
        return tools.hasLargeNlp() ? DIVE_ALLOWANCE : 0;
    }

    @Override
    public void search(Site site) {
        run(site.box(), site.point(), tools.noise(), DIVE_ALLOWANCE);
    }

    void run(Box start, double[] startPoint, double noise, long allowance) {
        PointFinder finder = tools.finder;
        long limit = finder.work() + allowance;
        Box box = start.copy();
        double[] point = startPoint;
        Box retreat = null;
        for (int round = 0; round < finder.integers.length + 10 && !finder.state.stop.isRaised(); round++) {
            double[] solved = finder.bounder.propagateFeasibility(box) ? finder.solveLocally(box, point) : null;
            if (solved == null || !(finder.value(solved) < finder.state.incumbent.goal())) {
                if (retreat == null || finder.work() > limit) {
                    return;
                }
                box = retreat;
                retreat = null;
                continue;
            }
            point = solved;
            List<Rounder.Step> steps = Rounder.steps(finder, box, point, noise);
            if (steps.isEmpty()) {
                break;
            }
            Rounder.Step first = steps.get(0);
            retreat = first.branch().child(box, !first.up());
            if (finder.work() > limit) {
                point = clamped(point, Rounder.rounded(finder, box, steps, finder.work() + allowance));
                break;
            }
            box = Rounder.rounded(finder, box, steps.subList(0, 1 + (steps.size() - 1) / BATCH), limit + allowance);
        }
        if (tools.hasIntegers() || finder.check(point) == null) {
            finder.offerOrPolish(point);
        }
    }

    private static double[] clamped(double[] point, Box box) {
        double[] inside = new double[point.length];
        Arrays.setAll(inside, j -> box.clamp(j, point[j]));
        return inside;
    }
}
