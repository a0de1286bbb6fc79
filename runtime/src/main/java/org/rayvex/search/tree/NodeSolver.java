package org.rayvex.search.tree;

import static org.rayvex.model.Rounding.addDown;

import java.util.List;
import org.rayvex.lp.Basis;
import org.rayvex.lp.LpStatus;
import org.rayvex.part.PartType;
import org.rayvex.relax.cuts.Effort;
import org.rayvex.relax.cuts.RootFacts;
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
    /** Cuts with more scaled slack are not passed on to the children. */
    private static final double INHERITED_SLACK = 0.02;
    /** Work that branching may spend beyond its share of the nodes' own. */
    private static final long BRANCHING_ALLOWANCE = 100_000_000;

    /** The shares of the gap that a round of cuts for a stalled bound must close. */
    private static final double WORTHWHILE_AT_NODES = 0.03;

    private static final double WORTHWHILE_AT_ROOT = 0.005;

    /** The root dives again if its cuts have closed the first share of the gap, and left more than the second of the bound. */
    private static final double WORTH_A_DIVE = 0.05;

    private static final double SUSPECT_GAP = 0.1;

    private static final int MOST_ROOT_ROUNDS = 50;

    private final SearchState state;
    private final int worker;
    private final Bounder bounder;
    private final Candidates candidates;
    private final Tighteners tighteners;
    private final PartType.Instance<BranchingRule> branching;
    private final Heuristics heuristics;
    private final UndefinedTerms undefinedTerms;
    private Box box;
    private double bound;
    /** The share of a node's gap that recent such rounds have closed. */
    private double cutGain = WORTHWHILE_AT_NODES;

    /** The same for recent branches. */
    private double branchGain;

    private double cutCredit;

    NodeSolver(SearchState state, int worker) {
        this.state = state;
        this.worker = worker;
        bounder = new Bounder(state);
        candidates = new Candidates(state.formulation, bounder.loop, state.root);
        NodeTools tools = new NodeTools(state, bounder);
        tighteners = new Tighteners(Parts.TIGHTENERS, tools);
        branching = PartType.instances(Parts.BRANCHING_RULES, tools, state.statistics, bounder::work)
                .get(0);
        heuristics = new Heuristics(Parts.HEURISTICS, state, worker);
        undefinedTerms = new UndefinedTerms(state.formulation);
        box = state.root;
    }

    /** Returns the open children, the more promising first. */
    List<Node> solve(Node node, boolean diving) {
        boolean isRoot = state.nodes.incrementAndGet() == 1;
        box = isRoot ? state.root : bounder.workBox;
        if (!isRoot) {
            node.enter(box);
        }
        bound = node.bound();

        if (isRoot) {
            state.openNodes.hold(
                    worker,
                    addDown(
                            box.leastActivity(state.formulation.objectiveForRanges()),
                            state.formulation.objectiveConstant()));
            RootFacts facts = state.cutSetup.facts();
            facts.setRoot(box);
            heuristics.tryStartValues();
            facts.setGoodPoint(state.incumbent.point());
            if (tighteners.run(Tightener.Moment.START, box, 0) == Tightener.CLOSED && !raiseBound(Bounder.CLOSED)) {
                state.rootBound = state.incumbent.value();
                return List.of();
            }
        }
        double gap = gap();
        boolean open = raiseBound(bounder.bound(box, node.basis(), isRoot ? Effort.ROOT : Effort.NODE));
        if (Double.isFinite(node.parentBound()) && gap > 0) {
            branchGain += 0.02 * ((open ? Math.min(1, (bound - node.bound()) / gap) : 1) - branchGain);
        }
        if (node.branch() != null) {
            state.pseudoCosts.learn(
                    node.branch(), node.up(), Math.min(bound, state.incumbent.cutoff()) - node.parentBound());
        }
        open = open && (isRoot ? improveRoot() : improve(diving));
        if (isRoot) {
            state.rootBound = Math.min(bound, state.incumbent.value());
            state.cutSetup.facts().setRoot(null);
        }
        return open ? split(node.depth() + 1) : List.of();
    }

    /** Returns whether the node stays open. */
    private boolean raiseBound(double newBound) {
        bound = Math.max(bound, newBound);

        if (bound < state.incumbent.goal()) {
            return true;
        }
        state.openNodes.close(bound);
        return false;
    }

    private boolean improveRoot() {
        for (int round = 0; round < 20 && !state.stop.isRaised(); round++) {
            state.openNodes.hold(worker, bound);
            double best = state.incumbent.value();
            heuristics.tryRoot(box, bounder.loop.point(), bounder.loop.lp().basis(INHERITED_SLACK), bound, round == 0);
            state.cutSetup.facts().setGoodPoint(state.incumbent.point());
            if (!raiseBound(state.incumbent.value() < best ? bounder.boundAgain(box, Effort.ROOT) : bound)) {
                return false;
            }
            double shrinkage = tighteners.run(Tightener.Moment.ROOT, box, ownWork());
            if (!raiseBound(shrinkage == Tightener.CLOSED ? Bounder.CLOSED : reload(Effort.ROOT))) {
                return false;
            }
            if (shrinkage < 0.03) {
                break;
            }
        }
        return cutRoot();
    }

    /** Adds cuts for the stalled bound while they pay, and looks for points in between. */
    private boolean cutRoot() {
        double lastDive = bound;
        for (int round = 0, idle = 0; round < MOST_ROOT_ROUNDS && idle < 2 && !state.stop.isRaised(); round++) {
            state.openNodes.hold(worker, bound);
            double gain = cutOnce();
            if (gain > 0 && gain < 1) {
                heuristics.tryNode(box, bounder, false);
                heuristics.catchUp(box, bounder);
            }
            if (gain == 1 || !raiseBound(bound)) {
                return false;
            }
            idle = gain > WORTHWHILE_AT_ROOT ? 0 : idle + 1;
            if (idle == 2 && bound - lastDive > WORTH_A_DIVE * gap() && gap() > SUSPECT_GAP * Math.abs(bound)) {
                // Beside the gap to a poor point, every round looks idle.
                double gap = gap();
                lastDive = bound;
                heuristics.diveAgain(box, bounder);
                idle = gap() < gap / 2 ? 0 : idle;
                if (!raiseBound(bound)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** One round of cuts for a stalled bound. Returns the share of the gap that it closed, which is 1 only for a closed node. */
    private double cutOnce() {
        if (bounder.status() != LpStatus.SOLVED) {
            return 0;
        }
        double before = bounder.loop.bound();
        double gap = gap();
        boolean open = !bounder.loop.addCutsForStall() || raiseBound(bounder.cutMore(box, Effort.NODE));
        double share = Double.isFinite(before) && gap > 0 ? Math.max(0, bounder.loop.bound() - before) / gap : 0;
        double gain = open ? Math.min(Math.nextDown(1.0), share) : 1;
        cutGain += 0.1 * (gain - cutGain);
        cutCredit = 0;
        return gain;
    }

    private double reload(Effort effort) {
        return bounder.bound(box, bounder.loop.lp().basis(1), effort);
    }

    private boolean improve(boolean diving) {
        boolean integral = candidates.isIntegral();
        heuristics.tryNode(box, bounder, integral);
        if (!raiseBound(bound)) {
            return false;
        }
        // Cuts slow every LP below their node, so those that gain less than a branch are tried ever more rarely.
        double merit = cutGain / Math.max(WORTHWHILE_AT_NODES, branchGain);
        cutCredit += diving ? 0 : merit * merit + 0.02;
        if (!integral && !diving && cutCredit >= 1 && cutOnce() == 1) {
            return false;
        }
        double shrinkage = integral && !diving
                ? tighteners.run(Tightener.Moment.INTEGRAL_NODE, box, ownWork())
                : Tighteners.NONE_RAN;
        return shrinkage == Tighteners.NONE_RAN
                || raiseBound(shrinkage == Tightener.CLOSED ? Bounder.CLOSED : reload(Effort.NODE));
    }

    private List<Node> split(int depth) {
        if (undefinedTerms.isUndefinedOn(box, candidates.isIntegral())) {
            state.observer().pruning(box, SearchObserver.Reason.UNDEFINED_TERM);
            return List.of();
        }
        if (undefinedTerms.settleLimits(box)) {
            return List.of(Node.whole(box, bounder.loop.lp().basis(INHERITED_SLACK), bound, depth));
        }
        List<Branch> branches = candidates.fractional();
        for (int round = 0; branches.isEmpty(); round++) {
            heuristics.tryLpPoint(bounder, false);
            if (!raiseBound(bound)) {
                return List.of();
            }
            branches = candidates.spatial(box, gap());
            boolean cutsRemain = bounder.status() == LpStatus.SOLVED && !bounder.loop.isConverged();
            if (round == 3 || !cutsRemain || !(branches.isEmpty() || candidates.favoursCuts())) {
                break;
            }
            if (!raiseBound(bounder.cutMore(box, Effort.FINE))) {
                return List.of();
            }
            branches = candidates.fractional();
        }
        if (branches.isEmpty()) {
            heuristics.tryLpPoint(bounder, true);
            if (!raiseBound(bound)) {
                return List.of();
            }
            branches = candidates.lastResort(box);
        }
        Basis basis = bounder.loop.lp().basis(INHERITED_SLACK);
        if (branches.isEmpty() || state.stop.isRaised()) {
            state.openNodes.setAside(Node.whole(box, basis, bound, depth));
            return List.of();
        }
        if (tighteners.run(Tightener.Moment.BEFORE_BRANCHING, box, ownWork()) == Tightener.CLOSED || box.isEmpty()) {
            return List.of();
        }
        branches = branches.stream().filter(branch -> branch.divides(box)).toList();
        if (branches.isEmpty()) {
            return List.of(Node.whole(box, basis, bound, depth));
        }
        Box.Saved parent = box.save();
        return children(choose(branches, parent, basis), parent, basis, depth);
    }

    private BranchingRule.Choice choose(List<Branch> branches, Box.Saved parent, Basis basis) {
        long ration = ownWork() / 3 + BRANCHING_ALLOWANCE;
        long budget = branching.part().workLeft((double) ration);
        BranchingRule.Choice choice =
                branching.part().call(() -> branching.code().choose(branches, parent, basis, bound, budget));
        bounder.workBox.restore(parent);
        state.observer().branching(bounder.workBox, choice.branch());
        return choice;
    }

    /** The work of bounding nodes, against which the optional efforts are rationed. */
    private long ownWork() {
        return bounder.work() - tighteners.work() - branching.part().work();
    }

    /** What the bound has yet to gain, or a guess at it. */
    private double gap() {
        double guess = Double.isFinite(bound) ? 1 + Math.abs(bound) : 1;
        return Math.min(state.incumbent.value() - bound, guess);
    }

    private List<Node> children(BranchingRule.Choice choice, Box.Saved parent, Basis basis, int depth) {
        Branch branch = choice.branch();
        double measuredFrom = choice.tried() ? Double.NaN : bound;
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
