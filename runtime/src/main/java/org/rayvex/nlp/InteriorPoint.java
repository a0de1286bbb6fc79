package org.rayvex.nlp;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rayvex.source.StopSignal;

/**
 * A primal-dual interior point method with a filter line search, after Wächter and Biegler, "On the implementation of an
 * interior-point filter line-search algorithm for large-scale nonlinear programming" (2006).
 */
final class InteriorPoint {
    private static final int MOST_ITERATIONS = 200;
    private static final int MOST_RESTORATIONS = 8;

    /** This many steps in a row that change nothing, or are blocked, end the attempt to do better by more of the same. */
    private static final int PATIENCE = 3;

    /** A start with larger residuals is first moved towards the rows, which is quicker and surer without the objective. */
    private static final double NEARLY_FEASIBLE = 0.1;

    /** Past this size a point is taken to be running off to infinity. */
    private static final double DIVERGED = 1e15;

    /** @param best the last point if it converged, and otherwise the best feasible one, if any */
    record Result(double @Nullable [] best, double[] last, Ending ending, double mu) {}

    enum Ending {
        CONVERGED,
        OUT_OF_SCALE,
        FAILED
    }

    private final ScaledProblem problem;
    private final NewtonSystem system;
    private final Iterate iterate;
    private final double tolerance;
    private final Filter filter = new Filter();
    private final double[] y;
    private final double[] residuals;
    private final double[] gradient;
    private final double[] trial;
    private final double[] trialResiduals;
    private double mu;
    /** The least shift of the next Newton step. It rises when the line search has to cut steps short. */
    private double damping;

    private int idleSteps;
    private int blockedSteps;
    private int restorations;
    private double firstInfeasibility;
    private double @Nullable [] best;
    private double bestCost = Double.POSITIVE_INFINITY;

    /** @param tolerance the violation allowed, in the model's units */
    InteriorPoint(ScaledProblem problem, NewtonSystem system, Iterate iterate, double mu, double tolerance) {
        this.problem = problem;
        this.system = system;
        this.iterate = iterate;
        this.mu = mu;
        this.tolerance = tolerance;
        y = new double[problem.rows];
        residuals = new double[problem.rows];
        trialResiduals = new double[problem.rows];
        gradient = new double[iterate.w.length];
        trial = new double[iterate.w.length];
    }

    /**
     * @param mayRescale whether to end as soon as the problem's scales no longer suit the point
     * @param onBetter hears each feasible point that is the best so far
     */
    Result run(boolean mayRescale, Consumer<double[]> onBetter, StopSignal stop) {
        boolean going = restart();
        if (going && Vectors.largest(residuals) > NEARLY_FEASIBLE) {
            going = restore(stop) || restart();
        }
        firstInfeasibility = Math.max(1, Vectors.absoluteSum(residuals));
        for (int iteration = 0; going && iteration < MOST_ITERATIONS && !stop.isRaised(); iteration++) {
            keepIfBest(onBetter);
            if (mayRescale && problem.isOutOfScale()) {
                return new Result(best, iterate.w, Ending.OUT_OF_SCALE, mu);
            }
            if (isConverged()) {
                return new Result(iterate.w, iterate.w, Ending.CONVERGED, mu);
            }
            while (mu > finalMu() && (idleSteps >= PATIENCE || error() <= Tuning.BARRIER_ERROR * mu)) {
                idleSteps = 0;
                lowerMu();
            }
            going = (advance() || restore(stop)) && Vectors.largest(iterate.w) < DIVERGED && idleSteps < 3 * PATIENCE;
        }
        if (problem.evaluate(iterate.w)) {
            keepIfBest(onBetter);
        }
        return new Result(best, iterate.w, Ending.FAILED, mu);
    }

    /** The objective ends about μ per active bound from the optimum, which must be small beside the search's gaps. */
    private double finalMu() {
        double accuracy = problem.objectiveScale() * Tuning.OBJECTIVE_ACCURACY * Math.max(1, Math.abs(problem.cost()));
        return Math.max(Tuning.LEAST_FINAL_MU, Math.min(Tuning.GREATEST_FINAL_MU, accuracy / iterate.w.length));
    }

    private boolean isConverged() {
        if (mu > 2 * finalMu()) {
            return false;
        }
        return idleSteps >= PATIENCE
                ? problem.violation() <= tolerance
                : problem.violation() <= Tuning.FINAL_VIOLATION * tolerance && error() <= Tuning.FINAL_ERROR * mu;
    }

    /** Takes a step. False if the steps no longer lead towards feasibility. */
    private boolean advance() {
        Filter.Entry before = measure(iterate.w, residuals);
        double objective = problem.objective();
        double share = step(before);
        Filter.Entry after = reevaluate();
        boolean feasible = problem.violation() <= tolerance || after.infeasibility() <= Tuning.FEASIBLE_BESIDE_MU * mu;
        boolean still = Math.abs(after.merit() - before.merit())
                        <= Tuning.STILL_BESIDE_MU * mu + 100 * after.roundingError()
                || (mu < Tuning.LATE_MU
                        && Math.abs(problem.objective() - objective) <= Tuning.STILL_OBJECTIVE * Math.abs(objective));
        boolean blocked =
                share < Tuning.BLOCKED_SHARE && after.infeasibility() > Tuning.BLOCKED_REST * before.infeasibility();
        idleSteps = feasible && still ? idleSteps + 1 : 0;
        blockedSteps = !feasible && blocked ? blockedSteps + 1 : 0;
        return feasible || (share > 0 && blockedSteps < PATIENCE);
    }

    private boolean restore(StopSignal stop) {
        blockedSteps = 0;
        return ++restorations <= MOST_RESTORATIONS && new Restoration(problem, system, iterate).run(stop) && restart();
    }

    private void keepIfBest(Consumer<double[]> onBetter) {
        if (problem.cost() < bestCost && problem.violation() <= tolerance) {
            bestCost = problem.cost();
            best = iterate.w.clone();
            onBetter.accept(best);
        }
    }

    /** Forgets the multipliers. */
    private boolean restart() {
        problem.smoothKinks(mu);
        filter.clear();
        boolean defined = Double.isFinite(reevaluate().merit());
        iterate.centre(mu, Tuning.LARGEST_FIRST_MULTIPLIER);
        for (int i = 0; i < y.length; i++) {
            y[i] = iterate.force(problem.columns + i);
        }
        return defined;
    }

    private Filter.Entry reevaluate() {
        Filter.Entry entry = measure(iterate.w, residuals);
        problem.differentiate();
        return entry;
    }

    private void lowerMu() {
        double factor = problem.rescaleObjective();
        iterate.scaleMultipliers(factor);
        Vectors.scale(factor, y);
        double lowered = Math.min(Tuning.MU_FALL * mu, Math.pow(mu, Tuning.MU_POWER));
        mu = Math.max(finalMu() / 2, Math.min(Tuning.GREATEST_MU, factor * lowered));
        filter.clear();
        if (problem.smoothKinks(mu)) {
            reevaluate();
        }
    }

    /** How far the point is from solving the barrier problem. Large multipliers excuse large errors in their equations. */
    private double error() {
        problem.lagrangianGradient(1, y, gradient);
        double multipliers = Vectors.absoluteSum(y);
        for (int j = 0; j < gradient.length; j++) {
            gradient[j] += iterate.force(j);
            multipliers += Math.abs(iterate.force(j));
        }
        double excuse = Math.max(1, multipliers / (Tuning.LARGE_MULTIPLIER * gradient.length));
        double dual = Math.max(Vectors.largest(gradient), iterate.complementarityError(mu));
        return Math.max(dual / excuse, Vectors.largest(residuals));
    }

    private void barrierGradient() {
        problem.lagrangianGradient(1, y, gradient);
        for (int j = 0; j < gradient.length; j++) {
            gradient[j] += iterate.barrierSlope(j, mu);
        }
    }

    /** Returns the share of a Newton step that it took. */
    private double step(Filter.Entry current) {
        barrierGradient();
        system.assemble(1, y);
        double radius = 10 * Math.max(1, Vectors.largest(iterate.w));
        // A shift cures a step that is far too long, and one that small pivots have made inaccurate.
        for (double shift = damping;
                shift < Tuning.LARGEST_SHIFT;
                shift = Math.max(Tuning.LEAST_RETRY_SHIFT, 100 * system.shift())) {
            if (!system.factor(
                    iterate,
                    shift,
                    Tuning.SOFTNESS_PER_SHIFT * Math.min(shift, Tuning.LEAST_DAMPING) + Tuning.SOFTNESS_PER_MU * mu)) {
                return 0;
            }
            if (system.solve(gradient, residuals)) {
                double longest = iterate.longestStep(system.step, mu);
                if (longest * Vectors.largest(system.step) <= radius) {
                    double share = lineSearch(current, longest);
                    damping = share < longest * Tuning.CUT_SHORT
                            ? Math.min(Tuning.GREATEST_DAMPING, Math.max(Tuning.LEAST_DAMPING, 10 * system.shift()))
                            : damping < Tuning.NO_DAMPING ? 0 : damping / 10;
                    return share;
                }
            }
        }
        return 0;
    }

    private double lineSearch(Filter.Entry current, double longest) {
        double slope = Vectors.dot(problem.gradient, system.step);
        for (int j = 0; j < gradient.length; j++) {
            slope += iterate.barrierSlope(j, mu) * system.step[j];
        }
        double shortest =
                longest * (current.infeasibility() > Tuning.NEAR_ROWS ? Tuning.SHORTEST_FAR : Tuning.SHORTEST_NEAR);
        for (double share = longest; share > shortest; share /= 2) {
            iterate.along(system.step, share, trial);
            Filter.Entry reached = measure(trial, trialResiduals);
            if (accept(current, reached, share, slope)) {
                return move(share);
            }
            if (share == longest
                    && reached.infeasibility() >= current.infeasibility()
                    && Double.isFinite(reached.merit())) {
                double corrected = correct(current, reached, share, slope);
                if (corrected > 0) {
                    return corrected;
                }
                system.solve(gradient, residuals);
            }
        }
        return 0;
    }

    /** Second-order corrections: bends the step towards the rows, whose curvature would otherwise keep it short. */
    private double correct(Filter.Entry current, Filter.Entry rejected, double firstShare, double slope) {
        double[] target = residuals.clone();
        double share = firstShare;
        double infeasibility = rejected.infeasibility();
        for (int round = 0; round < 4; round++) {
            Vectors.scale(share, target);
            Vectors.add(1, trialResiduals, target);
            system.solve(gradient, target);
            share = iterate.longestStep(system.step, mu);
            iterate.along(system.step, share, trial);
            Filter.Entry reached = measure(trial, trialResiduals);
            if (accept(current, reached, firstShare, slope)) {
                return move(share);
            }
            if (!(reached.infeasibility() < Tuning.CORRECTION_REST * infeasibility)) {
                break;
            }
            infeasibility = reached.infeasibility();
        }
        return 0;
    }

    private double move(double share) {
        iterate.moveTo(trial, system.step, mu);
        Vectors.add(share, system.multiplierStep, y);
        return share;
    }

    /** Near feasibility a step that promises descent must deliver it. Any other enters the filter. */
    private boolean accept(Filter.Entry current, Filter.Entry reached, double share, double slope) {
        if (!(reached.infeasibility() <= Tuning.WORST_INFEASIBILITY * firstInfeasibility) || !filter.accepts(reached)) {
            return false;
        }
        boolean promisesDescent = slope < 0
                && share * Math.pow(-slope, Tuning.DESCENT_POWER)
                        > Math.pow(current.infeasibility(), Tuning.INFEASIBILITY_POWER);
        if (promisesDescent
                && reached.merit() <= current.merit() + Tuning.ARMIJO * share * slope + current.roundingError()) {
            return true;
        }
        if ((promisesDescent && current.infeasibility() <= Tuning.NEAR_ROWS * firstInfeasibility)
                || !current.isBeatenBy(reached)) {
            return false;
        }
        filter.add(current);
        return true;
    }

    private Filter.Entry measure(double[] w, double[] itsResiduals) {
        if (!problem.evaluate(w)) {
            return new Filter.Entry(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        problem.residuals(w, iterate, itsResiduals);
        return new Filter.Entry(Vectors.absoluteSum(itsResiduals), problem.objective() + iterate.barrier(w, mu));
    }
}
