package org.rayvex.search.heuristic;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.rayvex.lp.Basis;
import org.rayvex.lp.LpStatus;
import org.rayvex.relax.cuts.Effort;
import org.rayvex.relax.link.Box;
import org.rayvex.search.branch.BranchingRule;
import org.rayvex.search.branch.PseudoCostBranching;
import org.rayvex.search.node.Bounder;
import org.rayvex.search.node.Branch;
import org.rayvex.search.node.Node;
import org.rayvex.search.node.NodeTools;
import org.rayvex.search.node.SearchState;
import org.rayvex.search.point.PointFinder;

/** A branch and bound on the integers that a box leaves free. It dives from the best open node, by the search's pseudo-costs. */
final class SmallSearch {
    private final PointFinder finder;
    private final SearchState state;
    private final Bounder bounder;
    private final BranchingRule rule;

    SmallSearch(PointFinder finder) {
        this.finder = finder;
        state = finder.state;
        bounder = finder.bounder;
        rule = new PseudoCostBranching(new NodeTools(state, bounder));
    }

    /** Returns whether it came to an end within the allowance of work. */
    boolean run(Box start, Basis basis, long allowance) {
        long limit = finder.work() + allowance;
        PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(Node::bound));
        Node node = Node.whole(start, basis, Double.NEGATIVE_INFINITY, 0);
        while (node != null && finder.work() < limit && !state.stop.isRaised()) {
            List<Node> children = node.bound() < state.incumbent.goal() ? split(node) : List.of();
            children.stream().skip(1).forEach(open::add);
            node = children.isEmpty() ? open.poll() : children.get(0);
        }
        return node == null;
    }

    /** The child on the side of the LP's point comes first. */
    private List<Node> split(Node node) {
        Box box = bounder.workBox;
        node.enter(box);
        finder.charge(5000 + 10L * finder.integers.length);
        double bound = bounder.bound(box, node.basis(), Effort.GLANCE);
        if (bound >= state.incumbent.goal() || bounder.status() != LpStatus.SOLVED) {
            return List.of();
        }
        List<Branch> branches =
                Rounder.fractional(finder, box, bounder.loop.point()).toList();
        if (branches.isEmpty()) {
            if (!finder.isPolished(bounder.loop.point())) {
                finder.offerOrPolish(bounder.loop.point());
            }
            return List.of();
        }
        Box.Saved parent = box.save();
        Basis basis = bounder.loop.lp().basis(0.02);
        Branch branch = rule.choose(branches, parent, basis, bound, 0).branch();
        boolean upFirst = branch.downSize() > Rounder.UP_FROM;
        return Stream.of(upFirst, !upFirst)
                .map(up -> new Node(parent, basis, branch, up, bound, Double.NaN, node.depth() + 1))
                .toList();
    }
}
