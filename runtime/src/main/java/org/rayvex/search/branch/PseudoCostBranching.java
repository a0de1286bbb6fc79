package org.rayvex.search.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.rayvex.lp.Basis;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.Branch;
import org.rayvex.search.node.NodeTools;
import org.rayvex.search.node.PseudoCosts;

/** Picks the branch that promises most, by what branching on its column has gained before. */
public record PseudoCostBranching(NodeTools tools) implements BranchingRule {
    @Override
    public Choice choose(List<Branch> candidates, Box.Saved box, Basis basis, double bound, long budget) {
        return ranked(candidates, tools.state().pseudoCosts, bound).get(0);
    }

    /** The best first. */
    static List<Choice> ranked(List<Branch> candidates, PseudoCosts costs, double bound) {
        List<Choice> ranked = new ArrayList<>();
        for (Branch branch : candidates) {
            double score = score(costs.expectedGain(branch, false), costs.expectedGain(branch, true));
            ranked.add(new Choice(branch, bound, bound, false, score));
        }
        ranked.sort(Comparator.comparingDouble(choice -> -choice.score()));
        return ranked;
    }

    /** Mostly the geometric mean, since a branch is only as good as its weaker child. */
    static double score(double downGain, double upGain) {
        return Math.sqrt(downGain * upGain) + 0.02 * (downGain + upGain);
    }
}
