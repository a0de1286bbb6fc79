package org.rayvex.nlp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rayvex.source.StopSignal;

/**
 * The Newton equations of a barrier problem. With H the Lagrangian's Hessian, Σ the barrier's, and A the Jacobian of
 * c − s, they are (H + Σ + δ)·Δw + Aᵀ·Δy = −gradient and A·Δw − softness·Δy = −residual. The slacks are eliminated, and δ
 * is raised until the step leads downhill.
 */
final class NewtonSystem {
    /** The first δ to try where none has been needed yet. */
    private static final double FIRST_SHIFT = 1e-4;

    /** Keeps the pivot of a slack without bounds finite. */
    private static final double LEAST_CURVATURE = 1e-30;

    /** Refinement ends at this share of the right side. */
    private static final double REFINED = 1e-10;

    /** A step is of use if it leaves this share of the right side, or {@link #NOISE}. */
    private static final double USABLE = 1e-4;

    /** The rounding error of equations whose terms are of size 1. */
    private static final double NOISE = 1e-12;

    /** Each must halve the error, so more would gain little. */
    private static final int MOST_REFINEMENTS = 6;

    /** On every pivot, since the factorization cannot choose them. */
    private static final double LEAST_SHIFT = 1e-10;

    private static final double LARGEST_SHIFT = 1e20;

    final double[] step;
    final double[] multiplierStep;

    private final ScaledProblem problem;
    private final SparseLdl factors;
    private final double[] entries;
    private final double[] diagonal;
    private final double[] slackCurvatures;
    private final double[] rightSide;
    private final double[] solution;
    private final double[] error;
    private final StopSignal stop;
    private double currentShift;
    private double lastNeededShift;

    private NewtonSystem(ScaledProblem problem, SparseLdl factors, int entryCount, StopSignal stop) {
        this.stop = stop;
        this.problem = problem;
        this.factors = factors;
        int size = problem.columns + problem.rows;
        entries = new double[entryCount];
        diagonal = new double[size];
        slackCurvatures = new double[problem.rows];
        rightSide = new double[size];
        solution = new double[size];
        error = new double[size];
        step = new double[size];
        multiplierStep = new double[problem.rows];
    }

    /** Null if one factorization would take more than {@code mostWork}. */
    static @Nullable NewtonSystem of(ScaledProblem problem, long mostWork, Work work, StopSignal stop) {
        int count = problem.hessianRows().length;
        int total = count
                + Arrays.stream(problem.jacobian).mapToInt(row -> row.length).sum();
        int[] rows = Arrays.copyOf(problem.hessianRows(), total);
        int[] columns = Arrays.copyOf(problem.hessianColumns(), total);
        for (int i = 0; i < problem.rows; i++) {
            for (int column : problem.support(i)) {
                rows[count] = problem.columns + i;
                columns[count++] = column;
            }
        }
        MinimumDegree elimination = MinimumDegree.withConstraints(
                problem.columns + problem.rows, problem.columns, rows, columns, mostWork, work);
        return elimination == null
                ? null
                : new NewtonSystem(problem, new SparseLdl(elimination, rows, columns, work), total, stop);
    }

    /** Takes the derivatives of objectiveWeight·f + yᵀc at the point that the problem last differentiated. */
    void assemble(double objectiveWeight, double[] y) {
        problem.hessian(objectiveWeight, y, entries);
        int count = problem.hessianRows().length;
        for (double[] row : problem.jacobian) {
            System.arraycopy(row, 0, entries, count, row.length);
            count += row.length;
        }
        factors.assemble(entries);
    }

    /** False if no δ from {@code leastShift} up will do. The search for it is that of Wächter and Biegler. */
    boolean factor(Iterate iterate, double leastShift, double softness) {
        if (factorWith(iterate, leastShift, softness)) {
            return true;
        }
        double growth = lastNeededShift == 0 ? 30 : 8;
        double shift = Math.max(
                4 * leastShift, lastNeededShift == 0 ? FIRST_SHIFT : Math.max(LEAST_SHIFT, lastNeededShift / 3));
        for (; shift < LARGEST_SHIFT && !stop.isRaised(); shift *= growth) {
            if (factorWith(iterate, shift, softness)) {
                lastNeededShift = shift;
                return true;
            }
        }
        return false;
    }

    /** The δ of the last factorization. */
    double shift() {
        return currentShift;
    }

    private boolean factorWith(Iterate iterate, double shift, double softness) {
        currentShift = shift;
        int columns = problem.columns;
        for (int j = 0; j < columns; j++) {
            diagonal[j] = iterate.barrierCurvature(j) + shift + LEAST_SHIFT;
        }
        for (int i = 0; i < problem.rows; i++) {
            slackCurvatures[i] = problem.isEquation[i]
                    ? Double.POSITIVE_INFINITY
                    : iterate.barrierCurvature(columns + i) + LEAST_CURVATURE;
            diagonal[columns + i] = -(1 / slackCurvatures[i] + softness + LEAST_SHIFT);
        }
        return factors.factor(diagonal, problem.rows);
    }

    /** Fills {@link #step} and {@link #multiplierStep}. False if they are not accurate. */
    boolean solve(double[] gradient, double[] residuals) {
        int columns = problem.columns;
        for (int j = 0; j < columns; j++) {
            rightSide[j] = -gradient[j];
        }
        for (int i = 0; i < problem.rows; i++) {
            rightSide[columns + i] = -residuals[i] - gradient[columns + i] / slackCurvatures[i];
        }
        boolean accurate = solveAndRefine();
        System.arraycopy(solution, 0, step, 0, columns);
        for (int i = 0; i < problem.rows; i++) {
            multiplierStep[i] = solution[columns + i];
            step[columns + i] = (multiplierStep[i] - gradient[columns + i]) / slackCurvatures[i];
        }
        return accurate;
    }

    private boolean solveAndRefine() {
        double size = Vectors.largest(rightSide);
        double previous = Double.POSITIVE_INFINITY;
        Arrays.fill(solution, 0);
        System.arraycopy(rightSide, 0, error, 0, error.length);
        for (int round = 0; ; round++) {
            factors.solve(error);
            Vectors.add(1, error, solution);
            System.arraycopy(rightSide, 0, error, 0, error.length);
            factors.subtractProduct(diagonal, solution, error);
            double remaining = Vectors.largest(error);
            if (remaining <= REFINED * size || !(remaining < previous / 2) || round == MOST_REFINEMENTS) {
                return remaining <= USABLE * size + NOISE;
            }
            previous = remaining;
        }
    }
}
