package org.rayvex.search.tree;

import org.rayvex.lp.Basis;
import org.rayvex.relax.cuts.Effort;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.Bounder;
import org.rayvex.search.node.SearchState;
import org.rayvex.search.tighten.Tightener;

/** The box that a thread works on, and its bound so far. */
final class CurrentNode {
    /** Cuts with more scaled slack are not passed on to the children. */
    private static final double INHERITED_SLACK = 0.02;

    Box box;
    double bound;
    private final SearchState state;
    private final Bounder bounder;

    CurrentNode(SearchState state, Bounder bounder) {
        this.state = state;
        this.bounder = bounder;
        box = state.root;
    }

    /** Returns whether the node stays open. */
    boolean raiseBound(double newBound) {
        bound = Math.max(bound, newBound);
        return isOpen();
    }

    /** Closes the node if its bound is enough, as it may be after a better point. */
    boolean isOpen() {
        if (bound < state.incumbent.goal()) {
            return true;
        }
        state.openNodes.close(bound);
        return false;
    }

    /** What the bound has yet to gain, or a guess at it. */
    double gap() {
        double guess = Double.isFinite(bound) ? 1 + Math.abs(bound) : 1;
        return Math.min(state.incumbent.value() - bound, guess);
    }

    /** Bounds the box again after a tightener's run. Returns whether the node stays open. */
    boolean boundAfter(double shrinkage, Effort effort) {
        return raiseBound(
                shrinkage == Tightener.CLOSED
                        ? Bounder.CLOSED
                        : bounder.bound(box, bounder.loop.lp().basis(1), effort));
    }

    /** What its children start from. */
    Basis basis() {
        return bounder.loop.lp().basis(INHERITED_SLACK);
    }
}
