package org.rayvex.search.tree;

import java.util.List;
import org.rayvex.lp.Basis;
import org.rayvex.lp.LpStatus;
import org.rayvex.part.PartType;
import org.rayvex.relax.cuts.Effort;
import org.rayvex.relax.link.Box;
import org.rayvex.search.branch.BranchingRule;
import org.rayvex.search.branch.Candidates;
import org.rayvex.search.heuristic.Heuristics;
import org.rayvex.search.node.Bounder;
import org.rayvex.search.node.Branch;
import org.rayvex.search.node.Node;
import org.rayvex.search.node.NodeTools;
import org.rayvex.search.node.SearchObserver;
import org.rayvex.search.node.SearchState;
import org.rayvex.search.point.UndefinedTerms;
import org.rayvex.search.tighten.Tightener;
import org.rayvex.search.tighten.Tighteners;

/** Bounds and tightens one node, then closes or splits it. One instance serves one thread. */
final class NodeSolver {
    /** Work that branching may spend beyond its share of the nodes' own. */
    private static final long BRANCHING_ALLOWANCE = 100_000_000;

    private final SearchState state;

    private final Bounder bounder;
    private final Candidates candidates;
    private final Tighteners tighteners;
    private final PartType.Instance<BranchingRule> branching;
    private final Heuristics heuristics;
    private final UndefinedTerms undefinedTerms;
    private final CurrentNode current;
    private final StallCuts cuts;
    private final RootSolver root;

    NodeSolver(SearchState state, int worker) {
        this.state = state;

        bounder = new Bounder(state);
        candidates = new Candidates(state.formulation, bounder.loop, state.root);
        NodeTools tools = new NodeTools(state, bounder);
        tighteners = new Tighteners(Parts.TIGHTENERS, tools);
        branching = PartType.instances(Parts.BRANCHING_RULES, tools, state.statistics, bounder::work)
                .get(0);
        heuristics = new Heuristics(Parts.HEURISTICS, state, worker);
        undefinedTerms = new UndefinedTerms(state.formulation);
        current = new CurrentNode(state, bounder);
        cuts = new StallCuts(current, bounder);
        root = new RootSolver(tools, worker, current, heuristics, tighteners, cuts);
    }

    /** Returns the open children, the more promising first. */
    List<Node> solve(Node node, boolean diving) {
        boolean isRoot = state.nodes.incrementAndGet() == 1;
        current.box = isRoot ? state.root : bounder.workBox;
        current.bound = node.bound();
        boolean open = isRoot ? root.solve(node.basis()) : boundChild(node) && improve(diving);
        return open ? split(node.depth() + 1) : List.of();
    }

    /** Returns whether the node stays open. */
    private boolean boundChild(Node node) {
        node.enter(current.box);
        double gap = current.gap();
        boolean open = current.raiseBound(bounder.bound(current.box, node.basis(), Effort.NODE));
        if (Double.isFinite(node.parentBound()) && gap > 0) {
            cuts.noteBranch(open ? Math.min(1, (current.bound - node.bound()) / gap) : 1);
        }
        if (node.branch() != null) {
            state.pseudoCosts.learn(
                    node.branch(), node.up(), Math.min(current.bound, state.incumbent.cutoff()) - node.parentBound());
        }
        return open;
    }

    private boolean improve(boolean diving) {
        boolean integral = candidates.isIntegral();
        heuristics.tryNode(current.box, bounder, integral);
        if (!current.isOpen() || (!diving && cuts.areDue() && !integral && cuts.cutOnce() == 1)) {
            return false;
        }
        double shrinkage = integral && !diving
                ? tighteners.run(Tightener.Moment.INTEGRAL_NODE, current.box, ownWork())
                : Tighteners.NONE_RAN;
        return shrinkage == Tighteners.NONE_RAN || current.boundAfter(shrinkage, Effort.NODE);
    }

    private List<Node> split(int depth) {
        Box box = current.box;
        if (undefinedTerms.isUndefinedOn(box, candidates.isIntegral())) {
            state.observer().pruning(box, SearchObserver.Reason.UNDEFINED_TERM);
            return List.of();
        }
        if (undefinedTerms.settleLimits(box)) {
            return List.of(Node.whole(box, current.basis(), current.bound, depth));
        }
        List<Branch> branches = candidates.fractional();
        for (int round = 0; branches.isEmpty(); round++) {
            heuristics.tryLpPoint(bounder, false);
            if (!current.isOpen()) {
                return List.of();
            }
            branches = candidates.spatial(box, current.gap());
            boolean cutsRemain = bounder.status() == LpStatus.SOLVED && !bounder.loop.isConverged();
            if (round == 3 || !cutsRemain || !(branches.isEmpty() || candidates.favoursCuts())) {
                break;
            }
            if (!current.raiseBound(bounder.cutMore(box, Effort.FINE))) {
                return List.of();
            }
            branches = candidates.fractional();
        }
        if (branches.isEmpty()) {
            heuristics.tryLpPoint(bounder, true);
            if (!current.isOpen()) {
                return List.of();
            }
            branches = candidates.lastResort(box);
        }
        Basis basis = current.basis();
        if (branches.isEmpty() || state.stop.isRaised()) {
            state.openNodes.setAside(Node.whole(box, basis, current.bound, depth));
            return List.of();
        }
        if (tighteners.run(Tightener.Moment.BEFORE_BRANCHING, box, ownWork()) == Tightener.CLOSED || box.isEmpty()) {
            return List.of();
        }
        branches = branches.stream().filter(branch -> branch.divides(box)).toList();
        if (branches.isEmpty()) {
            return List.of(Node.whole(box, basis, current.bound, depth));
        }
        Box.Saved parent = box.save();
        return children(choose(branches, parent, basis), parent, basis, depth);
    }

    private BranchingRule.Choice choose(List<Branch> branches, Box.Saved parent, Basis basis) {
        long ration = ownWork() / 3 + BRANCHING_ALLOWANCE;
        long budget = branching.part().workLeft((double) ration);
        BranchingRule.Choice choice =
                branching.part().call(() -> branching.code().choose(branches, parent, basis, current.bound, budget));
        bounder.workBox.restore(parent);
        state.observer().branching(bounder.workBox, choice.branch());
        return choice;
    }

    /** The work of bounding nodes, against which the optional efforts are rationed. */
    private long ownWork() {
        return bounder.work() - tighteners.work() - branching.part().work();
    }

    private List<Node> children(BranchingRule.Choice choice, Box.Saved parent, Basis basis, int depth) {
        Branch branch = choice.branch();
        double measuredFrom = choice.tried() ? Double.NaN : current.bound;
        Node down = new Node(parent, basis, branch, false, choice.downBound(), measuredFrom, depth);
        Node up = new Node(parent, basis, branch, true, choice.upBound(), measuredFrom, depth);
        double value = basis.vertex().value(branch.column());
        boolean upFirst = down.bound() == up.bound()
                ? (branch.fractional() ? branch.downSize() > 0.3 : value > branch.downUpper())
                : up.bound() < down.bound();
        return (upFirst ? List.of(up, down) : List.of(down, up))
                .stream().filter(child -> child.bound() < Bounder.CLOSED).toList();
    }

    long work() {
        return bounder.work() + heuristics.work();
    }
}
