package org.rayvex.lp.sparse;

import org.rayvex.change.Journal;
import org.rayvex.lp.sparse.lu.PackedVector;

/**
 * The dual simplex. It is also the first phase: reduced costs of the wrong sign are set to 0, and the primal simplex
 * finishes with the true ones.
 */
final class DualSimplex {
    /** What a step has come to. */
    enum Step {
        MADE,
        /** No variable is infeasible. */
        FEASIBLE,
        /** No variable can repair the row of {@link #leaving}. */
        BLOCKED,
        /** The row and the edge disagree about the pivot. */
        UNSTABLE
    }

    /** Costs are perturbed after this many steps without progress, and again after each longer spell. */
    private static final int PATIENCE = 50;

    private static final int LONGER_SPELL = 1000;

    /** The variable of the last step. */
    int leaving;
    /** 1 if it is below its bounds, and -1 if above. */
    int sign;

    private final Dictionary dictionary;
    private final Variables variables;
    private final RowStore<?> rows;
    private final DualRatioTest ratioTest;
    private final Tournament infeasible = new Tournament();
    private final PackedVector moves = new PackedVector();
    private final PackedVector changes = new PackedVector();
    private final RowWeights weights;
    private final Journal.Reader sinceFinding;
    private final Journal.Reader sinceStarting;
    private double perturbation;
    private int idleSteps;
    private long work;

    DualSimplex(Dictionary dictionary, RowStore<?> rows) {
        this.dictionary = dictionary;
        this.rows = rows;
        variables = dictionary.variables;
        ratioTest = new DualRatioTest(variables);
        weights = new RowWeights(dictionary);
        sinceFinding = variables.journal.newReader();
        sinceStarting = variables.journal.newReader();
    }

    /** Starts the weights again. Cold means that no row is binding. */
    void resetWeights(boolean cold) {
        weights.reset(cold);
    }

    /** Looks at the variables that have changed, and returns whether any basic one is infeasible. */
    boolean findInfeasible() {
        boolean anew = infeasible.prepareFor(sinceFinding, variables);
        int changed = sinceFinding.read(0);
        for (int k = 0; k < changed; k++) {
            int variable = sinceFinding.get(k);
            if (variables.infeasibility(variable) > Variables.FINEST_TOLERANCE
                    && variables.state[variable] == Variables.BASIC) {
                rate(variable);
            } else if (!anew) {
                infeasible.withdraw(variable);
            }
        }
        work += 2L * changed;
        return !isFeasible();
    }

    private void rate(int variable) {
        double infeasibility = variables.infeasibility(variable);
        if (rows.isViolated(variable, infeasibility)) {
            infeasible.enter(variable, infeasibility * infeasibility / weights.of(variable));
        } else {
            infeasible.withdraw(variable);
        }
    }

    private void rateAll(PackedVector changed) {
        for (int k = 0; k < changed.count; k++) {
            rate(changed.index[k]);
        }
        work += 5L * changed.count;
    }

    /**
     * Gives every reduced cost the right sign, by a flip or else by setting it to 0.
     *
     * @param newPerturbation how far to move the costs if the steps stall
     */
    void start(boolean mayFlip, double newPerturbation) {
        perturbation = newPerturbation;
        idleSteps = 0;
        dictionary.prices.restore();
        moves.clear();
        int changed = sinceStarting.read(0);
        for (int k = 0; k < changed; k++) {
            int variable = sinceStarting.get(k);
            if (variables.wantsToMove(variable)) {
                boolean up = variables.dual[variable] < 0;
                double move = (up ? variables.upper : variables.lower)[variable] - variables.value[variable];
                if (mayFlip && Math.abs(move) <= Variables.LONGEST_JUMP) {
                    moves.add(variable, move);
                    variables.putAt(variable, up);
                } else {
                    dictionary.prices.shift(variable, 0);
                }
            }
        }
        work += changed;
        follow(moves);
    }

    private void follow(PackedVector moved) {
        if (moved.count > 0) {
            dictionary.follow(moved, changes);
            rateAll(changes);
        }
    }

    Step step() {
        leaving = infeasible.winner();
        if (leaving == Tournament.NONE) {
            return Step.FEASIBLE;
        }
        sign = variables.value[leaving] < variables.lower[leaving] ? 1 : -1;
        dictionary.computeRow(leaving);
        int entering = ratioTest.choose(dictionary.row, sign, variables.infeasibility(leaving));
        while (entering != DualRatioTest.NONE && !isConfirmed(entering)) {
            if (dictionary.factors.updates() > 0) {
                return Step.UNSTABLE;
            }
            // Even new factors cannot tell this entry from 0.
            dictionary.row.erase(entering);
            entering = ratioTest.choose(dictionary.row, sign, variables.infeasibility(leaving));
        }
        if (entering == DualRatioTest.NONE) {
            return Step.BLOCKED;
        }
        double pivot = ratioTest.pivot;
        PackedVector flips = ratioTest.flips;
        for (int k = 0; k < flips.count; k++) {
            variables.putAt(flips.index[k], flips.value[k] > 0);
        }
        follow(flips);
        weights.update(leaving, entering, pivot);
        double target = sign > 0 ? variables.lower[leaving] : variables.upper[leaving];
        dictionary.step(entering, (target - variables.value[leaving]) / pivot);
        dictionary.exchange(leaving, sign < 0, entering, pivot, sign * ratioTest.step);
        rateAll(dictionary.edge);
        rate(entering);
        if (ratioTest.step <= Variables.DUAL_TOLERANCE && ++idleSteps % LONGER_SPELL == PATIENCE) {
            perturb();
        }
        return Step.MADE;
    }

    private boolean isConfirmed(int entering) {
        dictionary.computeEdge(entering);
        return dictionary.agree(dictionary.edge.entry(leaving), ratioTest.pivot);
    }

    boolean isFeasible() {
        return infeasible.winner() == Tournament.NONE;
    }

    /** Breaks the ties among reduced costs, which make the steps stall. */
    private void perturb() {
        for (int variable = 0; variable < variables.count; variable++) {
            double shift = perturbation * Variables.jitter(variable);
            if (variables.state[variable] == Variables.AT_LOWER && variables.dual[variable] < shift) {
                variables.dual[variable] = shift;
            } else if (variables.state[variable] == Variables.AT_UPPER && variables.dual[variable] > -shift) {
                variables.dual[variable] = -shift;
            }
        }
        dictionary.prices.forget();
        variables.journal.noteAll();
        work += 3L * variables.count;
    }

    /** The infeasibility that a blocked step could not remove. */
    double shortfall() {
        return ratioTest.shortfall;
    }

    /** Goes on as if the last step's variable held, by moving its bound as far as needed. */
    void excuse() {
        double distance = shortfall();
        if (sign > 0) {
            variables.lower[leaving] -= distance + Variables.FINEST_TOLERANCE;
        } else {
            variables.upper[leaving] += distance + Variables.FINEST_TOLERANCE;
        }
        variables.journal.note(leaving);
        rate(leaving);
    }

    long work() {
        return work + ratioTest.work() + infeasible.work() + weights.work();
    }
}
