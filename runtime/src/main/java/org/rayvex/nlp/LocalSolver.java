package org.rayvex.nlp;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rayvex.analysis.Feasibility;
import org.rayvex.analysis.Tolerance;
import org.rayvex.model.Model;
import org.rayvex.nlp.InteriorPoint.Ending;
import org.rayvex.source.StopSignal;

/**
 * Finds a locally optimal feasible point from a start. It treats integer variables as continuous, so the caller fixes
 * them. Results depend on the arguments alone. Each thread needs its own.
 */
public final class LocalSolver {
    /** How far the last barrier keeps a variable off an active bound; ten times that if the descent failed. */
    private static final double BARRIER_DISTANCE = 1e-6;

    /** Starts after the first are drawn within this share of each variable, widened by {@link #SCATTER_GROWTH} each time. */
    private static final double FIRST_SCATTER = 0.01;

    /** The last start then reaches a hundred times as far as the variable is large. */
    private static final double SCATTER_GROWTH = 1.4;

    /** It declines a model whose derivatives have more entries than this, to spare memory. */
    private static final long MOST_ENTRIES = 4_000_000;

    /** It declines a model whose Newton step takes more work than this. */
    private static final long MOST_STEP_WORK = 300_000_000;

    /** A solve reports a point after this much work, and again whenever its work has grown by this factor. */
    private static final long FIRST_INTERIM_WORK = 100_000_000;

    private static final int INTERIM_GROWTH = 4;

    private static final int MOST_STARTS = 30;
    private static final int MOST_RESCALINGS = 10;

    /** Inequalities are widened by this share of the tolerance. */
    private static final double WIDENING = 0.001;

    /** A failed descent gets a second try if it ends within this violation. */
    private static final double NEAR_MISS = 0.01;

    /** A start value this large stands for "unbounded", and tells nothing. */
    private static final double FAR = 1e12;

    /** How a descent begins: the barrier's weight, and the share by which the start is moved off its bounds. */
    private record Opening(double mu, double push) {}

    private static final Opening COLD = new Opening(0.1, 0.03);
    private static final Opening RESCALED = new Opening(1e-3, 1e-4);
    private static final Opening WARM = new Opening(1e-6, 1e-6);

    /** @param best feasible, as far as the descent can tell; or null */
    private record Descent(double @Nullable [] best, double[] last, Ending ending, double mu) {}

    private final Model model;
    private final FlatModel flat;
    private final Feasibility judge;
    private final Work work = new Work();

    private final Consumer<double[]> onInterim;
    private long startWork;
    private long nextInterimWork;

    public LocalSolver(Model model) {
        this(model, point -> {});
    }

    /** @param onInterim hears nearly feasible points on the way through a long solve, which a time limit may cut off */
    public LocalSolver(Model model, Consumer<double[]> onInterim) {
        this.model = model;
        this.onInterim = onInterim;
        flat = FlatModel.of(model);
        judge = new Feasibility(model);
    }

    /** A running count over all solves, of about one unit per multiply-add, and the same in every run. */
    public long work() {
        return work.total();
    }

    /**
     * Returns a point within the bounds that violates no row by more than {@code feasibility} or its rounding, or null if it finds none.
     * If it is stopped or does not converge, that is the best such point that it passed. No argument is changed.
     *
     * @param start may be infeasible, lie outside the bounds, or hold NaN for "any"
     */
    public double @Nullable [] solve(
            double[] start, double[] lower, double[] upper, double feasibility, StopSignal stop) {
        startWork = work();
        nextInterimWork = startWork + FIRST_INTERIM_WORK;
        Bounds box = new Bounds(lower, upper).copy();
        double[] point = new double[lower.length];
        for (int j = 0; j < point.length; j++) {
            if (!(lower[j] <= upper[j])
                    || lower[j] == Double.POSITIVE_INFINITY
                    || upper[j] == Double.NEGATIVE_INFINITY) {
                return null;
            }
            point[j] = Math.max(lower[j], Math.min(upper[j], Math.abs(start[j]) < FAR ? start[j] : 0)) + 0.0;
        }
        Candidates candidates = new Candidates(judge, model.objective().sense(), feasibility, 6 * flat.size(), work);
        double[] first = point.clone();
        candidates.offerExact(first);
        Descent descent = descend(point, box, COLD, true, feasibility, stop);
        for (int round = 1; descent != null && descent.ending() == Ending.OUT_OF_SCALE; round++) {
            candidates.offer(descent.best());
            Opening again = new Opening(Math.max(descent.mu(), RESCALED.mu()), RESCALED.push());
            descent = descend(descent.last(), box, again, round < MOST_RESCALINGS, feasibility, stop);
        }
        if (descent != null) {
            candidates.offer(descent.best());
            settle(descent, box, candidates, feasibility, stop);
        }
        if (candidates.best() == null) {
            candidates.offer(first);
        }
        return candidates.best();
    }

    /**
     * Puts variables that end next to a bound on it, since the barrier keeps them off. If that breaks a row, or the descent
     * failed, as it may where the bounds leave no interior, it solves for the others again.
     */
    private void settle(Descent descent, Bounds box, Candidates candidates, double feasibility, StopSignal stop) {
        double[] end = isNearMiss(descent.last()) ? descent.last() : descent.best();
        if (end == null) {
            return;
        }
        double[] point = end.clone();
        double reach = (descent.ending() == Ending.CONVERGED ? 1 : 10) * BARRIER_DISTANCE;
        boolean moved = false;
        for (int j = 0; j < point.length; j++) {
            double lower = box.lower()[j];
            double upper = box.upper()[j];
            double nearest = point[j] - lower < upper - point[j] ? lower : upper;
            if (lower < upper
                    && Math.abs(point[j] - nearest)
                            <= reach * Math.min(upper - lower, Math.max(1, Math.abs(point[j])))) {
                point[j] = nearest;
                box.lower()[j] = nearest;
                box.upper()[j] = nearest;
                moved = true;
            }
        }
        boolean settled = descent.ending() == Ending.CONVERGED && (!moved || candidates.offerTidy(point.clone()));
        if (!settled && !stop.isRaised()) {
            Descent second = descend(point, box, WARM, false, feasibility, stop);
            if (second != null && second.best() != null && !candidates.offerTidy(second.best())) {
                candidates.offer(second.best());
            }
        }
    }

    private boolean isNearMiss(double[] point) {
        return !Double.isNaN(judge.roughObjective(point))
                && judge.meetsRows(point, Tolerance.absolute(NEAR_MISS).forgivingRounding());
    }

    /** Narrows the box and moves the point. Null if the box is infeasible, or there is nowhere to begin. */
    private @Nullable Descent descend(
            double[] point, Bounds box, Opening opening, boolean mayRescale, double feasibility, StopSignal stop) {
        Elimination.Result reduced =
                new Elimination(flat, box.lower(), box.upper(), point, feasibility).run(work, stop);
        if (reduced == null) {
            return null;
        }
        int[] rows = reduced.rows();
        int[] roots = new int[rows.length + 1];
        Arrays.setAll(roots, i -> reduced.folding()
                .root(i < rows.length ? rows[i] : model.constraints().size()));
        Functions functions = new Functions(reduced.folding().nodes(), roots, MOST_ENTRIES, work);
        if (functions.variables().length == 0) {
            return new Descent(point, point, Ending.CONVERGED, 0);
        }
        functions.smoothKinks(opening.mu());
        double[] start = functions.isComplete() ? definedStart(functions, point, box, opening.push()) : null;
        if (start == null) {
            return null;
        }
        ScaledProblem problem = new ScaledProblem(model, rows, functions, box, start, WIDENING * feasibility, work);
        NewtonSystem system = NewtonSystem.of(problem, MOST_STEP_WORK, work, stop);
        if (system == null) {
            return null;
        }
        Iterate iterate = new Iterate(problem.firstPoint(start, opening.push()), problem.lower, problem.upper, work);
        InteriorPoint.Result result = new InteriorPoint(problem, system, iterate, opening.mu(), feasibility)
                .run(mayRescale, better -> reportIfDue(() -> problem.unscaled(better, point)), stop);
        double[] best = result.best();
        return new Descent(
                best == null ? null : problem.unscaled(best, point),
                problem.unscaled(result.last(), point),
                result.ending(),
                result.mu());
    }

    private void reportIfDue(Supplier<double[]> point) {
        if (work() >= nextInterimWork) {
            nextInterimWork = startWork + INTERIM_GROWTH * (work() - startWork);
            onInterim.accept(point.get());
        }
    }

    /** A point by columns, off the bounds, at which the functions have been evaluated: the given one, or one ever farther. */
    private static double @Nullable [] definedStart(Functions functions, double[] point, Bounds box, double push) {
        int[] variables = functions.variables();
        double[] start = new double[variables.length];
        SplittableRandom random = new SplittableRandom(Arrays.hashCode(point));
        for (int attempt = 0; attempt < MOST_STARTS; attempt++) {
            // Without a nudge, a symmetric start would stay symmetric, and end on a saddle.
            double radius = attempt == 0 ? push / 10 : FIRST_SCATTER * Math.pow(SCATTER_GROWTH, attempt);
            for (int k = 0; k < start.length; k++) {
                int j = variables[k];
                double centre = box.inside(j, point[j], push);
                double reach = radius * Math.min(box.upper()[j] - box.lower()[j], Math.max(1, Math.abs(centre)));
                double least = box.inside(j, attempt % 3 == 1 ? centre : centre - reach, push);
                double greatest = box.inside(j, centre + reach, push);
                start[k] = least + random.nextDouble() * (greatest - least);
            }
            if (functions.evaluate(start)) {
                return start;
            }
        }
        return null;
    }
}
