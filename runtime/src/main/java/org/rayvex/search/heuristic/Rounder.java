package org.rayvex.search.heuristic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.rayvex.model.Tolerances;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.Branch;
import org.rayvex.search.point.PointFinder;

/** Decides which fractional variables a dive rounds first, and which way. */
final class Rounder {
    record Step(Branch branch, boolean up) {}

    private Rounder() {}

    /**
     * Those nearest to being rounded up come first, since switching a choice on settles more than switching one off.
     *
     * @param noise from 0, for no randomness, to 1
     */
    static List<Step> steps(PointFinder finder, Box box, double[] point, double noise) {
        record Scored(Step step, double score) {}
        return Arrays.stream(finder.integers)
                .filter(j -> Math.abs(point[j] - Math.rint(point[j])) > Tolerances.INTEGRALITY)
                .mapToObj(j -> Branch.atFraction(j, point[j]))
                .filter(branch -> branch.divides(box))
                .map(branch -> {
                    double score = branch.downSize() + noise * (finder.random.nextDouble() - 0.5);
                    return new Scored(new Step(branch, score > 0.4), score);
                })
                .sorted(Comparator.comparingDouble(scored -> -scored.score()))
                .map(Scored::step)
                .toList();
    }
}
