package org.rayvex.relax.cuts;

import org.rayvex.lp.Row;
import org.rayvex.relax.link.Box;

/** Searches for the number to divide a sum of rows by, so that {@link RoundingCuts} makes a deep cut of it. */
final class MirDivisor {
    private static final int MOST_CANDIDATES = 6;
    private static final int HALVINGS = 3;

    /** A whole column this near to its bound suggests no divisor. */
    private static final double ON_BOUND = 1e-4;

    /** A smaller fraction gives a shallow cut. */
    private static final double LEAST_FRACTION = 0.05;

    /** The violation, per unit of length in the whole columns, that is worth a cut. */
    private static final double LEAST_EFFICACY = 0.01;

    /** The sum as Σ coefficients·distances + continuous part = side, with each whole column measured from its nearer bound. */
    private final double[] coefficients;

    private final double[] distances;
    private int count;
    private double side;

    /** The positive and the negative terms of the continuous part at the point, as absolute values. */
    private final double[] continuous = new double[2];

    MirDivisor(RowSum sum, Box box, double[] point) {
        coefficients = new double[sum.size()];
        distances = new double[coefficients.length];
        for (int i = 0; i < sum.rows.size(); i++) {
            Row row = sum.rows.get(i);
            double activity = row.activity(point);
            int sign = RoundingCuts.nearerSide(row, activity);
            double own = sign > 0 ? row.lower() : row.upper();
            side += sum.multiplier(i) * own;
            addContinuous(-sign * sum.multiplier(i), Math.max(0, sign * (activity - own)));
        }
        for (int k = 0; k < sum.size(); k++) {
            int column = sum.column(k);
            double coefficient = sum.coefficient(k);
            int direction = point[column] - box.lower(column) <= box.upper(column) - point[column] ? 1 : -1;
            double anchor = direction > 0 ? box.lower(column) : box.upper(column);
            side -= coefficient * anchor;
            if (box.isInteger(column) && box.width(column) > 0) {
                coefficients[count] = direction * coefficient;
                distances[count++] = direction * (point[column] - anchor);
            } else {
                addContinuous(direction * coefficient, direction * (point[column] - anchor));
            }
        }
    }

    private void addContinuous(double coefficient, double distance) {
        continuous[coefficient > 0 ? 0 : 1] += Math.abs(coefficient) * distance;
    }

    /** Positive or negative; 0 if no cut is deep enough. */
    double best() {
        double[] tried = new double[MOST_CANDIDATES];
        int candidates = 0;
        double best = 0;
        double deepest = LEAST_EFFICACY;
        for (int k = 0; k < count && candidates < MOST_CANDIDATES && Double.isFinite(side); k++) {
            double size = Math.abs(coefficients[k]);
            if (distances[k] > ON_BOUND && isNew(size, tried)) {
                tried[candidates++] = size;
                for (int sign = 1; sign >= -1; sign -= 2) {
                    double efficacy = efficacy(sign * size);
                    best = efficacy > deepest ? sign * size : best;
                    deepest = Math.max(deepest, efficacy);
                }
            }
        }
        double whole = best;
        for (int halving = 1; whole != 0 && halving <= HALVINGS; halving++) {
            double efficacy = efficacy(whole / (1 << halving));
            best = efficacy > deepest ? whole / (1 << halving) : best;
            deepest = Math.max(deepest, efficacy);
        }
        return best;
    }

    private static boolean isNew(double size, double[] tried) {
        for (double old : tried) {
            if (old == size) {
                return false;
            }
        }
        return true;
    }

    private double efficacy(double divisor) {
        double floor = Math.floor(side / divisor);
        double fraction = side / divisor - floor;
        if (!(fraction > LEAST_FRACTION && fraction < RoundingCuts.MOST_FRACTION)) {
            return 0;
        }
        double violation = -floor - continuous[divisor > 0 ? 1 : 0] / Math.abs(divisor) / (1 - fraction);
        double squares = 1;
        for (int k = 0; k < count; k++) {
            double scaled = coefficients[k] / divisor;
            double rounded = Math.floor(scaled) + Math.max(0, scaled - Math.floor(scaled) - fraction) / (1 - fraction);
            violation += rounded * distances[k];
            squares += rounded * rounded;
        }
        return violation / Math.sqrt(squares);
    }
}
