package org.rayvex.search.tree;

import static org.rayvex.model.Rounding.addDown;

import org.rayvex.lp.Basis;
import org.rayvex.relax.cuts.Effort;
import org.rayvex.relax.cuts.RootFacts;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.search.heuristic.Heuristics;
import org.rayvex.search.node.Bounder;
import org.rayvex.search.node.NodeTools;
import org.rayvex.search.node.SearchState;
import org.rayvex.search.tighten.Tightener;
import org.rayvex.search.tighten.Tighteners;

/** Bounds the root, with rounds of heuristics, tighteners and cuts for as long as they pay. It tightens the root's box in place. */
record RootSolver(
        NodeTools tools, int worker, CurrentNode node, Heuristics heuristics, Tighteners tighteners, StallCuts cuts) {
    private static final int MOST_TIGHTENING_ROUNDS = 20;
    private static final double WORTHWHILE_SHRINKAGE = 0.03;
    private static final int MOST_CUT_ROUNDS = 50;
    /** The share of the gap that a round of cuts must close. */
    private static final double WORTHWHILE_GAIN = 0.005;
    /** It dives again if its cuts have closed the first share of the gap, and left more than the second of the bound. */
    private static final double WORTH_A_DIVE = 0.05;

    private static final double SUSPECT_GAP = 0.1;

    /** Returns whether the root stays open. */
    boolean solve(Basis start) {
        SearchState state = tools.state();
        Formulation formulation = state.formulation;
        RootFacts facts = state.cutSetup.facts();
        state.openNodes.hold(
                worker,
                addDown(node.box.leastActivity(formulation.objectiveForRanges()), formulation.objectiveConstant()));
        facts.setRoot(node.box);
        heuristics.tryStartValues();
        facts.setGoodPoint(state.incumbent.point());
        boolean refuted = tighteners.run(Tightener.Moment.START, node.box, 0) == Tightener.CLOSED;
        boolean open =
                node.raiseBound(refuted ? Bounder.CLOSED : tools.bounder().bound(node.box, start, Effort.ROOT))
                        && tighten()
                        && cut();
        state.rootBound = Math.min(node.bound, state.incumbent.value());
        facts.setRoot(null);
        return open;
    }

    private boolean tighten() {
        SearchState state = tools.state();
        Bounder bounder = tools.bounder();
        for (int round = 0; round < MOST_TIGHTENING_ROUNDS && !state.stop.isRaised(); round++) {
            state.openNodes.hold(worker, node.bound);
            double best = state.incumbent.value();
            heuristics.tryRoot(node.box, bounder.loop.point(), node.basis(), node.bound, round == 0);
            state.cutSetup.facts().setGoodPoint(state.incumbent.point());
            if (!node.raiseBound(
                    state.incumbent.value() < best ? bounder.boundAgain(node.box, Effort.ROOT) : node.bound)) {
                return false;
            }
            double shrinkage = tighteners.run(Tightener.Moment.ROOT, node.box, 0);
            if (!node.boundAfter(shrinkage, Effort.ROOT)) {
                return false;
            }
            if (shrinkage < WORTHWHILE_SHRINKAGE) {
                break;
            }
        }
        return true;
    }

    /** Adds cuts for the stalled bound while they pay, and looks for points in between. */
    private boolean cut() {
        double lastDive = node.bound;
        for (int round = 0, idle = 0;
                round < MOST_CUT_ROUNDS && idle < 2 && !tools.state().stop.isRaised();
                round++) {
            tools.state().openNodes.hold(worker, node.bound);
            double gain = cuts.cutOnce();
            if (gain > 0 && gain < 1) {
                heuristics.tryNode(node.box, tools.bounder(), false);
                heuristics.catchUp(node.box, tools.bounder());
            }
            if (gain == 1 || !node.isOpen()) {
                return false;
            }
            idle = gain > WORTHWHILE_GAIN ? 0 : idle + 1;
            double gap = node.gap();
            if (idle == 2 && node.bound - lastDive > WORTH_A_DIVE * gap && gap > SUSPECT_GAP * Math.abs(node.bound)) {
                // Beside the gap to a poor point, every round looks idle.
                lastDive = node.bound;
                heuristics.diveAgain(node.box, tools.bounder());
                idle = node.gap() < gap / 2 ? 0 : idle;
                if (!node.isOpen()) {
                    return false;
                }
            }
        }
        return true;
    }
}
