package org.rayvex.search.branch;

import java.util.List;
import org.rayvex.lp.Basis;
import org.rayvex.relax.cuts.Effort;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.Bounder;
import org.rayvex.search.node.Branch;
import org.rayvex.search.node.NodeTools;
import org.rayvex.search.node.PseudoCosts;
import org.rayvex.search.node.SearchState;

/** Picks a branch by pseudo-costs, and tries out those whose costs are still unreliable. One instance serves one thread. */
public final class ReliabilityBranching implements BranchingRule {
    /** The trials stop after this many without a better branch. */
    private static final int LOOKAHEAD = 4;
    /** Observations after which a pseudo-cost is trusted. */
    private static final int RELIABLE_FRACTIONAL = 3;

    private static final int RELIABLE_SPATIAL = 5;

    private final SearchState state;
    private final Bounder bounder;

    public ReliabilityBranching(NodeTools tools) {
        state = tools.state();
        bounder = tools.bounder();
    }

    /** A trial that closes a child wins at once. */
    @Override
    public Choice choose(List<Branch> candidates, Box.Saved box, Basis basis, double bound, long budget) {
        PseudoCosts costs = state.pseudoCosts;
        List<Choice> ranked = PseudoCostBranching.ranked(candidates, costs, bound);
        long start = bounder.work();
        Choice best = ranked.get(0);
        int idle = 0;
        for (int k = 0; k < ranked.size() && idle < LOOKAHEAD && ranked.size() > 1 && Double.isFinite(bound); k++) {
            Choice choice = ranked.get(k);
            boolean affordable = bounder.work() - start < budget && !state.stop.isRaised();
            if (affordable
                    && costs.observations(choice.branch())
                            < (choice.branch().fractional() ? RELIABLE_FRACTIONAL : RELIABLE_SPATIAL)) {
                choice = tryOut(choice, box, basis, bound);
            }
            idle = k == 0 || choice.score() > best.score() ? 0 : idle + 1;
            best = idle == 0 ? choice : best;
            if (Math.max(choice.downBound(), choice.upBound()) == Bounder.CLOSED) {
                best = choice;
                break;
            }
        }

        return best;
    }

    private Choice tryOut(Choice expected, Box.Saved box, Basis basis, double bound) {
        Branch branch = expected.branch();
        double[] bounds = new double[2];
        for (int side = 0; side < 2; side++) {
            bounder.workBox.restore(box);
            branch.restrict(bounder.workBox, side == 1);
            bounds[side] = Math.max(bound, bounder.bound(bounder.workBox, basis, Effort.GLANCE));
            state.pseudoCosts.learn(branch, side == 1, Math.min(bounds[side], state.incumbent.cutoff()) - bound);
        }
        double score = PseudoCostBranching.score(bounds[0] - bound, bounds[1] - bound) + 0.05 * expected.score();
        return new Choice(branch, bounds[0], bounds[1], true, score);
    }
}
