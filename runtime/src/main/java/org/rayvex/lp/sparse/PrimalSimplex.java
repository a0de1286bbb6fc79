package org.rayvex.lp.sparse;

import org.rayvex.change.Journal;
import org.rayvex.lp.sparse.lu.PackedVector;

/** The primal simplex, with Devex pricing and the two-pass ratio test (both Harris, 1973). It needs a feasible start. */
final class PrimalSimplex {
    /** What a step has come to. */
    enum Step {
        MADE,
        /** No variable wants to move. */
        OPTIMAL,
        /** Nothing stops the entering variable. */
        UNBOUNDED,
        /** The row and the edge disagree about the pivot. */
        UNSTABLE
    }

    private static final int NONE = -1;
    /** The ratio test lets variables pass their bounds by this much, which the dual simplex then accepts. */
    private static final double OVERSHOOT = 0.5 * Variables.PRIMAL_TOLERANCE;
    /** Weights this large no longer resemble the edges' lengths, so they start again. */
    private static final double LARGEST_WEIGHT = 1e8;

    private final Dictionary dictionary;
    private final Variables variables;
    private final Tournament attractive = new Tournament();
    private final Journal.Reader sinceRating;
    private final Weights weights;
    private int entering;
    private double length;
    private double leavingRate;
    private int idleSteps;
    private long work;

    PrimalSimplex(Dictionary dictionary) {
        this.dictionary = dictionary;
        variables = dictionary.variables;
        weights = new Weights(variables);
        sinceRating = variables.journal.newReader();
    }

    /** Starts the weights again, and returns whether any variable wants to move. */
    boolean start() {
        idleSteps = 0;
        work += weights.reset();
        rateAll();
        return attractive.winner() != Tournament.NONE;
    }

    /** Goes on with the true reduced costs. */
    void rateAll() {
        dictionary.prices.restore();
        boolean anew = attractive.prepareFor(sinceRating, variables);
        int changed = sinceRating.read(0);
        for (int k = 0; k < changed; k++) {
            if (!anew || variables.wantsToMove(sinceRating.get(k))) {
                rate(sinceRating.get(k));
            }
        }
        work += 2L * changed;
    }

    private void rate(int variable) {
        if (variables.wantsToMove(variable)) {
            attractive.enter(variable, variables.dual[variable] * variables.dual[variable] / weights.of[variable]);
        } else {
            attractive.withdraw(variable);
        }
    }

    Step step() {
        entering = attractive.winner();
        if (entering == Tournament.NONE) {
            return Step.OPTIMAL;
        }
        int sign = variables.dual[entering] < 0 ? 1 : -1;
        dictionary.computeEdge(entering);
        double room = sign * ((sign > 0 ? variables.upper : variables.lower)[entering] - variables.value[entering]);
        int leaving = chooseLeaving(sign, room);
        while (leaving != NONE && !isConfirmed(leaving, sign)) {
            if (dictionary.factors.updates() > 0) {
                return Step.UNSTABLE;
            }
            // Even new factors cannot tell this entry from 0.
            dictionary.edge.erase(leaving);
            leaving = chooseLeaving(sign, room);
        }
        if (leaving == NONE) {
            if (room == Double.POSITIVE_INFINITY) {
                return Step.UNBOUNDED;
            }
            dictionary.step(entering, sign * room);
            variables.putAt(entering, sign > 0);
            attractive.withdraw(entering);
            return Step.MADE;
        }
        double pivot = dictionary.row.entry(entering);
        idleSteps = length * Math.abs(pivot) > OVERSHOOT ? 0 : idleSteps + 1;
        dictionary.step(entering, sign * length);
        double reached = variables.value[leaving];
        dictionary.exchange(leaving, leavingRate > 0, entering, pivot, variables.dual[entering] / pivot);
        if (length == 0) {
            // It was past its bound already, and the other values count on that.
            variables.value[leaving] = reached;
        }
        updateWeights(leaving, pivot);
        return Step.MADE;
    }

    private boolean isConfirmed(int leaving, int sign) {
        dictionary.computeRow(leaving);
        return dictionary.agree(sign * leavingRate, dictionary.row.entry(entering));
    }

    /** Returns {@code NONE} if the entering variable reaches its own bound first. */
    private int chooseLeaving(int sign, double room) {
        PackedVector edge = dictionary.edge;
        double limit = room;
        for (int k = 0; k < edge.count; k++) {
            double size = Math.abs(edge.value[k]);
            double allowed = distance(edge.index[k], sign * edge.value[k]) + OVERSHOOT;
            if (allowed < limit * size && size > DualRatioTest.SMALLEST_PIVOT) {
                limit = allowed / size;
            }
        }
        work += 8L * edge.count;
        int leaving = NONE;
        double largest = DualRatioTest.SMALLEST_PIVOT;
        for (int k = 0; limit < room && k < edge.count; k++) {
            double size = Math.abs(edge.value[k]);
            if (size > largest && distance(edge.index[k], sign * edge.value[k]) / size <= limit) {
                leaving = edge.index[k];
                leavingRate = sign * edge.value[k];
                largest = size;
            }
        }
        length = leaving == NONE ? room : distance(leaving, leavingRate) / largest;
        return leaving;
    }

    /** How far a basic variable can go in the direction of its rate. */
    private double distance(int variable, double rate) {
        double distance = rate > 0
                ? variables.upper[variable] - variables.value[variable]
                : variables.value[variable] - variables.lower[variable];
        return distance > 0 ? distance : 0;
    }

    private void updateWeights(int leaving, double pivot) {
        PackedVector row = dictionary.row;
        double[] weight = weights.of;
        double reference = weight[entering] / (pivot * pivot);
        for (int k = 0; k < row.count; k++) {
            int variable = row.index[k];
            double through = row.value[k] * row.value[k] * reference;
            weight[variable] = through > weight[variable] ? through : weight[variable];
            rate(variable);
        }
        weight[leaving] = Math.max(1, reference);
        rate(leaving);
        work += 6L * row.count;
        if (weight[entering] > LARGEST_WEIGHT) {
            work += weights.reset();
        }
    }

    /** The number of steps in a row that have not moved the point. */
    int idleSteps() {
        return idleSteps;
    }

    /** Moves the bounds that basic variables sit on outwards, by different amounts, so that the steps get a length. */
    void widenBounds(double perturbation) {
        for (int variable = 0; variable < variables.count; variable++) {
            if (variables.state[variable] == Variables.BASIC) {
                double shift = perturbation * Variables.jitter(variable);
                variables.lower[variable] = Math.min(variables.lower[variable], variables.value[variable] - shift);
                variables.upper[variable] = Math.max(variables.upper[variable], variables.value[variable] + shift);
            }
        }
        variables.journal.noteAll();
        idleSteps = 0;
        work += 4L * variables.count;
    }

    long work() {
        return work + attractive.work();
    }
}
