package org.rayvex.search.heuristic;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.rayvex.lp.Basis;
import org.rayvex.lp.LpStatus;
import org.rayvex.relax.cuts.Effort;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.Bounder;
import org.rayvex.search.point.PointFinder;

/** Rounds a variable, or several if work is short, and solves the relaxation again, depth first, until it meets too many dead ends. */
public record LpDive(HeuristicTools tools) implements PrimalHeuristic {
    private static final int DEAD_ENDS = 4;

    /** A leaf that improves nothing counts as this many dead ends, since it takes a local solve. */
    private static final int LEAF_COST = 4;

    /** The least allowance, with which a dive on a large model can still solve some dozens of LPs. */
    private static final long WORK_PER_COLUMN = 10_000;

    private record Open(Box box, Basis basis) {}

    @Override
    public boolean applies() {
        return tools.hasIntegers();
    }

    @Override
    public void search(Site site) {
        run(site.box(), site.basis(), tools.noise(), DEAD_ENDS, DIVE_ALLOWANCE);
    }

    /** @param deadEnds how many it turns back from */
    void run(Box start, Basis startBasis, double noise, int deadEnds, long allowance) {
        PointFinder finder = tools.finder;
        Bounder bounder = finder.bounder;
        long limit = finder.work() + Math.max(allowance, WORK_PER_COLUMN * start.size());
        int improvements = finder.improvements();
        Deque<Open> open = new ArrayDeque<>(List.of(new Open(start.copy(), startBasis)));
        int left = deadEnds;
        while (!open.isEmpty() && left >= 0 && finder.improvements() == improvements && !finder.state.stop.isRaised()) {
            Open next = open.pop();
            long before = finder.work();
            if (bounder.bound(next.box(), next.basis(), Effort.GLANCE) >= finder.state.incumbent.goal()) {
                left--;
                continue;
            }
            long stepWork = 1 + finder.work() - before;
            boolean solved = bounder.status() == LpStatus.SOLVED;
            Basis basis = solved ? bounder.loop.lp().basis(0.01) : next.basis();
            double[] point = basis.point();
            List<Rounder.Step> steps = Rounder.steps(finder, next.box(), point, noise);
            if (steps.isEmpty() || !solved || finder.work() > limit || open.size() > 2 * finder.variables + 10) {
                finder.offerOrPolish(point);
                left = steps.isEmpty() && solved && finder.work() <= limit ? left - LEAF_COST : -1;
            } else {
                Rounder.Step step = steps.get(0);
                open.push(new Open(step.branch().child(next.box(), !step.up()), basis));
                // So that the dive reaches a leaf within half of what is left of its work.
                long affordable = Math.max(1, (limit - finder.work()) / (2 * stepWork));
                int batch = (int) Math.min(steps.size() / affordable, steps.size() / 2);
                open.push(new Open(
                        batch <= 1
                                ? step.branch().child(next.box(), step.up())
                                : Rounder.rounded(finder, next.box(), steps.subList(0, batch), limit + allowance),
                        basis));
            }
        }
    }
}
