package org.rayvex.nlp;

import org.jspecify.annotations.Nullable;
import org.rayvex.analysis.Feasibility;
import org.rayvex.analysis.Tolerance;
import org.rayvex.model.Sense;

/** Keeps the best of one solve's points that the model as written accepts. */
final class Candidates {
    /** A point within this share of the tolerance owes nothing to it. */
    private static final double EXACT = 1e-3;

    /** The share of the tolerance that putting variables on their bounds may use up. */
    private static final double WELL_WITHIN = 0.1;

    /** A smaller objective counts as this one in {@link #TIDINESS}. */
    private static final double SMALL_COST = 0.01;

    /** The relative loss of objective that is worth having variables exactly on their bounds. */
    private static final double TIDINESS = 1e-7;

    private final Feasibility judge;
    private final Sense sense;
    private final double tolerance;
    private final long checkCost;
    private final Work work;
    private double @Nullable [] best;
    private double bestCost = Double.POSITIVE_INFINITY;

    Candidates(Feasibility judge, Sense sense, double tolerance, long checkCost, Work work) {
        this.judge = judge;
        this.sense = sense;
        this.tolerance = tolerance;
        this.checkCost = checkCost;
        this.work = work;
    }

    double @Nullable [] best() {
        return best;
    }

    void offer(double @Nullable [] point) {
        if (point != null) {
            keep(point, tolerance, bestCost);
        }
    }

    /** Ignores a point that may owe its objective to the tolerance. */
    void offerExact(double[] point) {
        keep(point, EXACT * tolerance, bestCost);
    }

    /** Takes the point, and says so, if it is well within the tolerance and about as good as the best. */
    boolean offerTidy(double[] point) {
        return keep(point, WELL_WITHIN * tolerance, bestCost + TIDINESS * Math.max(SMALL_COST, Math.abs(bestCost)));
    }

    private boolean keep(double[] point, double violation, double costToBeat) {
        work.add(checkCost);
        double cost = sense.sign() * judge.roughObjective(point);
        if (!(cost < costToBeat
                && judge.meetsRows(point, Tolerance.absolute(violation).forgivingRounding()))) {
            return false;
        }
        best = point;
        bestCost = cost;
        return true;
    }
}
