package org.rayvex.search.node;

import org.jspecify.annotations.Nullable;
import org.rayvex.lp.Basis;
import org.rayvex.relax.link.Box;

/**
 * An open part of the search space: one side of a branch on the parent's box. Box and basis share with the parent's own
 * what has not changed.
 *
 * @param branch null for the parent's box itself
 * @param bound on the minimized objective
 * @param parentBound what the node's gain is measured from; NaN if it has been measured already
 */
public record Node(
        Box.Saved parentBox,
        Basis basis,
        @Nullable Branch branch,
        boolean up,
        double bound,
        double parentBound,
        int depth) {
    public static Node whole(Box box, Basis basis, double bound, int depth) {
        return new Node(box.save(), basis, null, false, bound, Double.NaN, depth);
    }

    /** Makes the box this node's. */
    public void enter(Box box) {
        box.restore(parentBox);
        if (branch != null) {
            branch.restrict(box, up);
        }
    }
}
