package org.rayvex.search.heuristic;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rayvex.lp.Basis;
import org.rayvex.lp.LpStatus;
import org.rayvex.lp.SafeBound;
import org.rayvex.relax.cuts.Effort;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.Bounder;
import org.rayvex.search.node.Branch;
import org.rayvex.search.point.PointFinder;

/**
 * For models whose points are hard to find. It dives from the root again and again, with ever more backtracking, and rounds
 * first the variables that have had most part in recent dead ends (Moskewicz et al., 2001; Achterberg, 2007). It mostly
 * rounds them as at the point that came nearest to being whole.
 */
public final class ConflictDive implements PrimalHeuristic {
    /** Each dead end counts this much more than the one before. */
    private static final double RECENCY = 1.002;

    /** Each dive may meet this many times as many dead ends as the last. */
    private static final double GROWTH = 1.05;

    private static final double NOISE = 0.7;

    /** How often a variable is rounded as at the guide. */
    private static final double LOYALTY = 0.9;

    /** With each node, the guide counts as having this many more fractional variables, so that a dead end is left in time. */
    private static final double FADING = 0.002;

    private static final int NO_COLUMN = -1;

    /** @param rounded the column of the last step */
    private record Open(Box box, Basis basis, int rounded) {}

    private final HeuristicTools tools;
    private final PointFinder finder;
    private final double[] blame;
    private final Deque<Open> open = new ArrayDeque<>();
    private double patience = 10;
    private int deadEnds;

    /** The recent point with the fewest fractional variables. */
    private double[] guide = new double[0];

    private double guideFractions = Double.POSITIVE_INFINITY;

    private boolean hasFound;
    private long work;

    public ConflictDive(HeuristicTools tools) {
        this.tools = tools;
        finder = tools.finder;
        blame = new double[finder.variables];
    }

    @Override
    public boolean applies() {
        return tools.hasIntegers() && (!tools.hasIncumbent() || hasFound);
    }

    /** It starts late. But it learns from failing, so until there is a point, its work counts for less than the others'. */
    @Override
    public long handicap() {
        return DIVE_ALLOWANCE / 2 - (tools.hasIncumbent() ? 0 : work / 2);
    }

    /** It goes on where the last call left off. */
    @Override
    public void search(Site site) {
        long start = finder.work();
        int improvements = finder.improvements();
        while (finder.work() - start < DIVE_ALLOWANCE
                && finder.improvements() == improvements
                && !finder.state.stop.isRaised()) {
            if (open.isEmpty() || deadEnds > patience || open.size() > 2 * finder.variables + 10) {
                patience *= GROWTH;
                deadEnds = 0;
                open.clear();
                open.push(new Open(finder.state.root.copy(), Basis.near(site.point()), NO_COLUMN));
            }
            visit(open.pop());
            finder.charge(1000 + 10L * finder.integers.length);
        }
        hasFound |= finder.improvements() > improvements;
        work += finder.work() - start;
    }

    private void visit(Open node) {
        Bounder bounder = finder.bounder;
        boolean propagates = bounder.propagate(node.box());
        if (!propagates || bounder.bound(node.box(), node.basis(), Effort.GLANCE) == Bounder.CLOSED) {
            noteDeadEnd(node, propagates ? bounder.loop.lp().certificate() : null);
            return;
        }
        Basis basis = bounder.loop.lp().basis(0.01);
        double[] point = basis.point();
        List<Rounder.Step> steps = Rounder.steps(finder, node.box(), point, NOISE);
        if (steps.isEmpty() || bounder.status() != LpStatus.SOLVED) {
            if (!finder.isPolished(point)) {
                finder.offerOrPolish(point);
            }
            noteDeadEnd(node, null);
            return;
        }
        Branch branch = Collections.max(
                        steps,
                        Comparator.comparingDouble(step -> blame[step.branch().column()]))
                .branch();
        boolean loyal = guide.length > 0 && finder.random.nextDouble() < LOYALTY;
        boolean up = loyal
                ? guide[branch.column()] > branch.downUpper() + 0.5
                : branch.downSize() + NOISE * (finder.random.nextDouble() - 0.5) > 0.5;
        if (steps.size() <= guideFractions) {
            guideFractions = steps.size();
            guide = point;
        }
        guideFractions += FADING;
        open.push(new Open(branch.child(node.box(), !up), basis, branch.column()));
        open.push(new Open(branch.child(node.box(), up), basis, branch.column()));
    }

    /** Blames the last rounding, and the narrowed integers that the LP's proof of infeasibility rests on. */
    private void noteDeadEnd(Open node, @Nullable SafeBound proof) {
        deadEnds++;
        Box root = finder.state.root;
        for (int j : finder.integers) {
            double rate = proof == null ? 0 : proof.reducedCost(j);
            boolean inProof = rate > 0
                    ? node.box().lower(j) > root.lower(j)
                    : rate < 0 && node.box().upper(j) < root.upper(j);
            blame[j] = blame[j] / RECENCY + (inProof || j == node.rounded() ? 1 : 0);
        }
    }
}
