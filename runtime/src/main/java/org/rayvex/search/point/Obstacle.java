package org.rayvex.search.point;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.rayvex.analysis.Tolerance;
import org.rayvex.relax.MissingBounds;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.Node;
import org.rayvex.search.node.SearchState;
import org.rayvex.source.StopSignal;

/** Says why a search that has ended proved nothing. */
public final class Obstacle {
    /** A bound below this is as good as none. */
    private static final double NO_BOUND = -1e15;

    private Obstacle() {}

    /** What stands in the way of a proof. Empty only if the search was stopped, and more time might have done. */
    public static String explain(SearchState state, StopSignal stop) {
        List<Node> nodes = new ArrayList<>(state.openNodes.stuck());
        boolean stuck = !nodes.isEmpty() && !stop.isRaised();
        Optional.ofNullable(state.openNodes.best()).filter(best -> !stuck).ifPresent(nodes::add);
        Node worst = nodes.stream().min(Comparator.comparingDouble(Node::bound)).orElse(null);
        if (worst == null || (!stuck && (worst.depth() == 0 || worst.bound() >= NO_BOUND))) {
            return stop.isRaised() ? "" : "the search gave up before it had found a feasible point";
        }
        double[] point = worst.basis().point();
        Box box = state.root.copy();
        if (stuck) {
            worst.enter(box);
        } else {
            box.restore(worst.parentBox());
        }
        String missing = MissingBounds.explain(state.formulation, state.problem.written(), box, point);
        return !missing.isEmpty() || !stuck ? missing : imprecision(state, point);
    }

    /** The node is too small to split, and yet its point is no proof. */
    private static String imprecision(SearchState state, double[] columns) {
        WrittenPoints written = new WrittenPoints(state.problem.written());
        double[] point =
                state.problem.reduction().back().apply(Arrays.copyOf(columns, state.formulation.variableCount()));
        return written.shortcoming(point, Tolerance.strict(state.accuracy.feasibility()));
    }
}
