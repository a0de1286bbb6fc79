package org.rayvex.lp.sparse;

import java.util.function.BooleanSupplier;
import org.rayvex.lp.engine.Outcome;
import org.rayvex.lp.sparse.lu.Factors;
import org.rayvex.source.StopSignal;

/** Takes turns of the dual and the primal simplex until both are content, and renews the factors on the way. */
final class Simplex {
    /**
     * One run's terms.
     *
     * @param cutoff the scaled objective at which a proof is worth trying
     * @param cold whether no row is binding yet
     * @param mayFlip whether reduced costs of the wrong sign are mended by flips, which may move the point far
     * @param perturbation how far costs and bounds are moved when the steps stall
     */
    record Task(
            int stepLimit,
            double cutoff,
            boolean cold,
            boolean mayFlip,
            double perturbation,
            BooleanSupplier provesCutoff,
            BooleanSupplier provesInfeasibility) {}

    /** An infeasibility below this that cannot be proved is put down to the data, and not to old factors. */
    private static final double SLIGHT = 1e-7;
    /** After this many optima that rounding has spoilt, a feasible point will do. */
    private static final int MOST_TURNS = 10;
    /** Bounds are widened after this many primal steps in a row without progress. */
    private static final int PATIENCE = 50;
    /** The stop signal is asked about once a millisecond. */
    private static final long WORK_BETWEEN_LOOKS = 1_000_000;

    final DualSimplex dual;
    private final PrimalSimplex primal;
    private final Dictionary dictionary;
    private final Factors factors;
    private final RowStore<?> rows;
    private final ModelRows modelRows;
    private final Runnable resetBounds;
    private final StopSignal stop;
    private int stepsLeft;
    private int turns;
    private long nextLook;
    private boolean excused;

    /** @param resetBounds gives every variable its true bounds again, and works out the values */
    Simplex(Dictionary dictionary, RowStore<?> rows, ModelRows modelRows, Runnable resetBounds, StopSignal stop) {
        this.dictionary = dictionary;
        this.rows = rows;
        this.modelRows = modelRows;
        this.resetBounds = resetBounds;
        this.stop = stop;
        factors = dictionary.factors;
        dual = new DualSimplex(dictionary, rows);
        primal = new PrimalSimplex(dictionary);
    }

    Outcome run(Task task) {
        stepsLeft = task.stepLimit();
        turns = 0;
        nextLook = 0;
        boolean cold = task.cold();
        boolean mayFlip = task.mayFlip();
        while (Double.isFinite(dictionary.objective) && !stop.isRaised()) {
            dual.resetWeights(cold);
            if (dual.findInfeasible() || cold) {
                Outcome outcome = runDual(task, mayFlip);
                if (outcome != Outcome.OPTIMAL) {
                    return outcome;
                }
            }
            cold = false;
            mayFlip = false;
            if (dictionary.hasDrifted()) {
                dictionary.computeValues();
            } else if (!enforceModelRows(false)) {
                if (turns >= MOST_TURNS || !primal.start()) {
                    return Outcome.OPTIMAL;
                }
                Outcome outcome = runPrimal(task);
                if (outcome == Outcome.UNFINISHED || (outcome == Outcome.UNBOUNDED && !enforceModelRows(true))) {
                    return outcome;
                }
            }
        }
        return Outcome.UNFINISHED;
    }

    private boolean mayStep() {
        if (stepsLeft % 8 == 0 && work() >= nextLook) {
            nextLook = work() + WORK_BETWEEN_LOOKS;
            stepsLeft = stop.isRaised() ? 0 : stepsLeft;
        }
        return stepsLeft-- > 0;
    }

    /** Returns whether the basis has stayed the same. */
    private boolean refresh() {
        boolean sound = dictionary.factor();
        rows.forgetAbsentCuts();
        dictionary.computeValues();
        return sound;
    }

    private void refreshDual(Task task) {
        boolean sound = refresh();
        dual.findInfeasible();
        if (!sound) {
            dual.start(false, task.perturbation());
        }
    }

    /** {@code OPTIMAL} here means feasible. */
    private Outcome runDual(Task task, boolean mayFlip) {
        dual.start(mayFlip, task.perturbation());
        int nextProof = 0;
        for (int steps = 0; !dual.isFeasible(); steps++) {
            if (dictionary.objective > task.cutoff() && steps >= nextProof) {
                dictionary.prices.restore();
                if (task.provesCutoff().getAsBoolean()) {
                    return Outcome.CUT_OFF;
                }
                nextProof = 2 * steps + 10;
                dual.start(false, task.perturbation());
            }
            if (!mayStep()) {
                return Outcome.UNFINISHED;
            }
            if (factors.isWorn()) {
                refreshDual(task);
            }
            DualSimplex.Step step = dual.step();
            if (step == DualSimplex.Step.BLOCKED || step == DualSimplex.Step.UNSTABLE) {
                if (task.provesInfeasibility().getAsBoolean()) {
                    return Outcome.INFEASIBLE;
                }
                if (step == DualSimplex.Step.BLOCKED && (factors.updates() == 0 || dual.shortfall() < SLIGHT)) {
                    dual.excuse();
                    excused = true;
                } else {
                    refreshDual(task);
                }
            }
        }
        return Outcome.OPTIMAL;
    }

    /** {@code OPTIMAL} here means that the point must be looked at again. */
    private Outcome runPrimal(Task task) {
        boolean widened = false;
        Outcome outcome = Outcome.UNFINISHED;
        while (outcome == Outcome.UNFINISHED && mayStep()) {
            PrimalSimplex.Step step = factors.isWorn() ? PrimalSimplex.Step.UNSTABLE : primal.step();
            if (step == PrimalSimplex.Step.MADE) {
                if (primal.idleSteps() >= PATIENCE) {
                    primal.widenBounds(task.perturbation());
                    widened = true;
                }
            } else if (step == PrimalSimplex.Step.OPTIMAL) {
                turns++;
                outcome = Outcome.OPTIMAL;
            } else if (step == PrimalSimplex.Step.UNBOUNDED && factors.updates() == 0) {
                outcome = Outcome.UNBOUNDED;
            } else if (!refresh() || dual.findInfeasible()) {
                outcome = Outcome.OPTIMAL;
            } else {
                primal.rateAll();
            }
        }
        if (widened) {
            resetBounds.run();
        }
        return outcome;
    }

    private boolean enforceModelRows(boolean all) {
        boolean any = modelRows.enforce(all);
        turns = any ? 0 : turns;
        return any;
    }

    /** Whether a bound has been moved since this was last asked. */
    boolean takeExcused() {
        boolean was = excused;
        excused = false;
        return was;
    }

    long work() {
        return modelRows.work() + dictionary.work() + dual.work() + primal.work();
    }
}
