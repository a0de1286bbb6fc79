package org.rayvex.search.heuristic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.rayvex.lp.LpStatus;
import org.rayvex.lp.Row;
import org.rayvex.relax.cuts.CuttingLoop;
import org.rayvex.relax.cuts.Effort;
import org.rayvex.relax.link.Box;
import org.rayvex.search.point.PointFinder;

/**
 * Rounds the relaxation's point, with propagation, and then asks the relaxation for its point nearest to that, until the two
 * agree (Fischetti, Glover and Lodi, 2005). The model's objective guides the first rounds, and fades.
 */
public record FeasibilityPump(HeuristicTools tools) implements PrimalHeuristic {
    private static final int MOST_ROUNDS = 100;
    private static final double FADING = 0.8;

    /** The noise that shakes a rounding out of a cycle. */
    private static final double RESTART_NOISE = 0.6;

    @Override
    public boolean applies() {
        return tools.hasIntegers() && !tools.hasIncumbent();
    }

    @Override
    public void search(Site site) {
        PointFinder finder = tools.finder;
        long limit = finder.work() + DIVE_ALLOWANCE;
        Box box = site.box().copy();
        CuttingLoop loop = finder.bounder.loop;
        loop.load(box, site.basis());
        double[] point = site.point();
        Set<Integer> seen = new HashSet<>();
        double noise = tools.noise() / 2;
        for (int round = 1;
                round <= MOST_ROUNDS && finder.work() < limit && applies() && !finder.state.stop.isRaised();
                round++) {
            double[] target = rounded(box, point, noise, limit);
            boolean repeated = !seen.add(Arrays.hashCode(
                    Arrays.stream(finder.integers).mapToDouble(j -> target[j]).toArray()));
            noise = repeated ? Math.min(1, noise + RESTART_NOISE) : 0;
            Row distance = distanceTo(target, point, box, Math.pow(FADING, round));
            if (loop.minimizeOnce(distance, Double.POSITIVE_INFINITY, Effort.GLANCE) != LpStatus.SOLVED) {
                return;
            }
            point = loop.point().clone();
            if (Rounder.steps(finder, box, point, 0).isEmpty() && !finder.isPolished(point)) {
                finder.offerOrPolish(point);
            }
        }
    }

    /** The nearly whole go first. Once propagation fails or has taken too long, the rest are rounded without it. */
    private double[] rounded(Box start, double[] point, double noise, long limit) {
        PointFinder finder = tools.finder;
        Box box = start.copy();
        double[] target = point.clone();
        boolean open = true;
        for (int j : Arrays.stream(finder.integers)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> Math.abs(point[j] - Math.rint(point[j]))))
                .toList()) {
            double shift = noise
                    * (finder.random.nextDouble() - 0.5)
                    * (Math.abs(point[j] - Math.rint(point[j])) > 0 ? 1.8 : 1.05);
            target[j] = (open ? box : start).clamp(j, Math.rint(point[j] + shift));
            if (open && box.width(j) > 0) {
                box.restrict(j, target[j], target[j]);
                open = finder.work() < limit + DIVE_ALLOWANCE && finder.bounder.propagateFeasibility(box);
            }
        }
        return target;
    }

    /** Σ ±x over the integers, pushing each towards its target, plus the objective at a like length times the weight. */
    private Row distanceTo(double[] target, double[] point, Box box, double weight) {
        Row objective = tools.finder.state.formulation.objective();
        Map<Integer, Double> costs = new TreeMap<>();
        for (int j : tools.finder.integers) {
            costs.put(
                    j,
                    target[j] <= box.lower(j) ? 1 : target[j] >= box.upper(j) ? -1 : Math.signum(point[j] - target[j]));
        }
        double length = Math.sqrt(
                Arrays.stream(objective.coefficients()).map(cost -> cost * cost).sum());
        double scale = weight * Math.sqrt(costs.size()) / length;
        for (int k = 0; k < objective.size() && length > 0; k++) {
            costs.merge(objective.columns()[k], scale * objective.coefficients()[k], Double::sum);
        }
        costs.values().removeIf(cost -> cost == 0);
        return new Row(
                costs.keySet().stream().mapToInt(Integer::intValue).toArray(),
                costs.values().stream().mapToDouble(Double::doubleValue).toArray(),
                0,
                0);
    }
}
