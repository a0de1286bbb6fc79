package org.rayvex.search.branch;

import java.util.List;
import org.rayvex.lp.Basis;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.Branch;

/** Chooses among the candidates at a node. One instance serves one thread. */
@FunctionalInterface
public interface BranchingRule {
    /**
     * A branch, and what is known of its children.
     *
     * @param downBound holds on the lower child; {@link Bounder#CLOSED} drops it
     * @param tried whether the children's bounds come from solving them
     */
    record Choice(Branch branch, double downBound, double upBound, boolean tried, double score) {}

    /** There is at least one candidate, and each divides the box. It may change the bounder's work box. */
    Choice choose(List<Branch> candidates, Box.Saved box, Basis basis, double bound, long budget);
}
