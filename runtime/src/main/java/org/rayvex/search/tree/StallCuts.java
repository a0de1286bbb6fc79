package org.rayvex.search.tree;

import org.rayvex.lp.LpStatus;
import org.rayvex.relax.cuts.Effort;
import org.rayvex.search.node.Bounder;

/** Decides where a round of cuts for a stalled bound is worth its cost, and makes it. One instance serves one thread. */
final class StallCuts {
    /** The share of a node's gap that a round must close. */
    private static final double WORTHWHILE = 0.03;

    private final CurrentNode node;
    private final Bounder bounder;
    /** The share of a node's gap that recent rounds have closed. */
    private double cutGain = WORTHWHILE;
    /** The same for recent branches. */
    private double branchGain;

    private double credit;

    StallCuts(CurrentNode node, Bounder bounder) {
        this.node = node;
        this.bounder = bounder;
    }

    void noteBranch(double gain) {
        branchGain += 0.02 * (gain - branchGain);
    }

    /** Cuts slow every LP below their node, so those that gain less than a branch are tried ever more rarely. Call once a dive. */
    boolean areDue() {
        double merit = cutGain / Math.max(WORTHWHILE, branchGain);
        credit += merit * merit + 0.02;
        return credit >= 1;
    }

    /** Returns the share of the gap that the round closed, which is 1 only for a closed node. */
    double cutOnce() {
        if (bounder.status() != LpStatus.SOLVED) {
            return 0;
        }
        double before = bounder.loop.bound();
        double gap = node.gap();
        boolean open = !bounder.loop.addCutsForStall() || node.raiseBound(bounder.cutMore(node.box, Effort.NODE));
        double share = Double.isFinite(before) && gap > 0 ? Math.max(0, bounder.loop.bound() - before) / gap : 0;
        double gain = open ? Math.min(Math.nextDown(1.0), share) : 1;
        cutGain += 0.1 * (gain - cutGain);
        credit = 0;
        return gain;
    }
}
