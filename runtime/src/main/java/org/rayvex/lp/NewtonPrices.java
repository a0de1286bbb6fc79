package org.rayvex.lp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * Maximizes a Lagrangian by projected quasi-Newton steps (BFGS). Over thousands of unlike columns it has so many small kinks that
 * it looks smooth. Its curvature changes little from one LP to the next, and is kept.
 */
final class NewtonPrices implements PriceSearch {
    /** A step that meets a curvature this many times off changes the whole estimate, by that factor. */
    private static final double SURPRISE = 4;
    /** Keeps the estimate definite where rows depend on each other. */
    private static final double RIDGE = 1e-6;

    /** It ends after this many small steps in a row, and one more for every four rows. */
    private static final int QUIET_STEPS = 3;

    private final List<Row> rows;
    /** An estimate of minus the Hessian. */
    private final double[][] curvature;

    private double[] best;
    private double bestValue;
    private double[] bestActivities = new double[0];
    private double stepLength;
    private int quiet;

    /**
     * The Hessian is -A·D·Aᵀ, where D says how far each column yields to its price. At first all are taken to yield alike.
     *
     * @param give a guess at D
     */
    NewtonPrices(List<Row> rows, int columns, double give) {
        this.rows = rows;
        best = new double[rows.size()];
        curvature = new double[rows.size()][rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            double[] dense = new double[columns];
            Row row = rows.get(i);
            IntStream.range(0, row.size()).forEach(k -> dense[row.columns()[k]] = give * row.coefficients()[k]);
            Arrays.setAll(curvature[i], other -> rows.get(other).activity(dense));
        }
    }

    /** Call before the search for another LP. */
    NewtonPrices restart() {
        bestActivities = new double[0];
        stepLength = 1;
        quiet = 0;
        return this;
    }

    @Override
    public void learn(double[] multipliers, double[] point, double cost, boolean smallStep) {
        double[] activities =
                rows.stream().mapToDouble(row -> row.activity(point)).toArray();
        double value = cost;
        for (int i = 0; i < rows.size(); i++) {
            value += multipliers[i] == 0 ? 0 : multipliers[i] * (side(i, multipliers[i]) - activities[i]);
        }
        boolean isFirst = bestActivities.length == 0;
        if (!isFirst) {
            double[] step = difference(multipliers, best);
            double[] response = difference(activities, bestActivities);
            boolean tooShort =
                    dot(step, response) * SURPRISE < dot(step, times(step)) * stepLength && value > bestValue;
            quiet = smallStep && !tooShort ? quiet + 1 : 0;
            if (!smallStep || tooShort) {
                update(step, response);
            }
        }
        boolean gains = isFirst || value > bestValue;
        stepLength = gains ? Math.min(1, 2 * stepLength) : stepLength / 2;
        if (gains) {
            best = multipliers;
            bestValue = value;
            bestActivities = activities;
        }
    }

    private double side(int row, double sign) {
        return sign > 0 ? rows.get(row).lower() : rows.get(row).upper();
    }

    private void update(double[] step, double[] response) {
        double[] expected = times(step);
        double bend = dot(step, expected);
        double ratio = dot(step, response) / bend;
        if (!(bend > 0 && Double.isFinite(ratio))) {
            return;
        }
        double factor = ratio > SURPRISE ? SURPRISE : ratio < 1 / SURPRISE ? 1 / SURPRISE : 1;
        boolean tellsShape = ratio > factor / SURPRISE;
        for (int i = 0; i < step.length; i++) {
            for (int j = 0; j < step.length; j++) {
                curvature[i][j] = factor * curvature[i][j]
                        + (tellsShape
                                ? (response[i] * response[j] / ratio - factor * expected[i] * expected[j]) / bend
                                : 0);
            }
        }
    }

    @Override
    public Optional<double[]> next() {
        double[] signs = new double[rows.size()];
        Arrays.setAll(
                signs,
                i -> best[i] != 0
                        ? best[i]
                        : bestActivities[i] < side(i, 1) ? 1 : bestActivities[i] > side(i, -1) ? -1 : 0);
        int[] free = IntStream.range(0, rows.size()).filter(i -> signs[i] != 0).toArray();
        double[] next = best.clone();
        // A multiplier that would pass 0 stops there, and the others are worked out again.
        while (free.length > 0 && quiet < QUIET_STEPS + rows.size() / 4 && moveFreely(free, signs, next)) {
            int[] passing = Arrays.stream(free)
                    .filter(i -> next[i] * signs[i] < 0 && side(i, 1) != side(i, -1))
                    .toArray();
            if (passing.length == 0) {
                break;
            }
            Arrays.stream(passing).forEach(i -> next[i] = 0);
            free = Arrays.stream(free).filter(i -> next[i] != 0).toArray();
        }
        Arrays.setAll(next, i -> best[i] + stepLength * (next[i] - best[i]));
        return Arrays.equals(next, best) || !Arrays.stream(next).allMatch(Double::isFinite)
                ? Optional.empty()
                : Optional.of(next);
    }

    /** Puts the free multipliers where the quadratic model is greatest, given the others. Returns false if it has no maximum. */
    private boolean moveFreely(int[] free, double[] signs, double[] next) {
        Arrays.stream(free).forEach(i -> next[i] = best[i]);
        double[] ofOthers = times(difference(next, best));
        R064Store matrix = R064Store.FACTORY.make(free.length, free.length);
        R064Store slopes = R064Store.FACTORY.make(free.length, 1);
        for (int a = 0; a < free.length; a++) {
            int i = free[a];
            slopes.set(a, 0, (side(i, signs[i]) - bestActivities[i] - ofOthers[i]) / length(i));
            for (int b = 0; b < free.length; b++) {
                matrix.set(a, b, a == b ? 1 + RIDGE : curvature[i][free[b]] / (length(i) * length(free[b])));
            }
        }
        Cholesky<Double> factors = Cholesky.R064.make(matrix);
        if (!factors.decompose(matrix) || !factors.isSolvable()) {
            return false;
        }
        MatrixStore<Double> step = factors.getSolution(slopes);
        IntStream.range(0, free.length).forEach(a -> next[free[a]] += step.doubleValue(a, 0) / length(free[a]));
        return true;
    }

    private double length(int row) {
        return Math.sqrt(curvature[row][row]);
    }

    private double[] times(double[] vector) {
        return Arrays.stream(curvature).mapToDouble(row -> dot(row, vector)).toArray();
    }

    private static double[] difference(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] - second[i])
                .toArray();
    }

    private static double dot(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] * second[i])
                .sum();
    }

    @Override
    public double[] best() {
        return best;
    }
}
