package org.rayvex.search.heuristic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.rayvex.model.Tolerances;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.Branch;
import org.rayvex.search.point.PointFinder;

/** Decides which fractional variables a dive rounds first, and which way. */
final class Rounder {
    record Step(Branch branch, boolean up) {}

    /** A larger fraction is rounded up. */
    static final double UP_FROM = 0.4;

    private Rounder() {}

    /**
     * The box after each step, or its opposite if propagation refutes it, or neither. The steps are tried together, and halved
     * where that fails, since each try passes over the whole box. Past the limit on work, the rest are left out.
     */
    static Box rounded(PointFinder finder, Box start, List<Step> steps, long limit) {
        Box box = start.copy();
        steps.stream().filter(step -> step.branch().divides(start)).forEach(step -> step.branch()
                .restrict(box, step.up()));
        finder.charge(2L * box.size());
        if (finder.bounder.propagateFeasibility(box)) {
            return box;
        }
        if (steps.size() == 1) {
            Box opposite = steps.get(0).branch().child(start, !steps.get(0).up());
            return finder.bounder.propagateFeasibility(opposite) ? opposite : start;
        }
        if (steps.isEmpty() || finder.work() > limit || finder.state.stop.isRaised()) {
            return start;
        }
        int half = steps.size() / 2;
        return rounded(
                finder,
                rounded(finder, start, steps.subList(0, half), limit),
                steps.subList(half, steps.size()),
                limit);
    }

    static Stream<Branch> fractional(PointFinder finder, Box box, double[] point) {
        return Arrays.stream(finder.integers)
                .filter(j -> Math.abs(point[j] - Math.rint(point[j])) > Tolerances.INTEGRALITY)
                .mapToObj(j -> Branch.atFraction(j, point[j]))
                .filter(branch -> branch.divides(box));
    }

    /**
     * Those nearest to being rounded up come first, since switching a choice on settles more than switching one off.
     *
     * @param noise from 0, for no randomness, to 1
     */
    static List<Step> steps(PointFinder finder, Box box, double[] point, double noise) {
        record Scored(Step step, double score) {}
        return fractional(finder, box, point)
                .map(branch -> {
                    double score = branch.downSize() + noise * (finder.random.nextDouble() - 0.5);
                    return new Scored(new Step(branch, score > UP_FROM), score);
                })
                .sorted(Comparator.comparingDouble(scored -> -scored.score()))
                .map(Scored::step)
                .toList();
    }
}
