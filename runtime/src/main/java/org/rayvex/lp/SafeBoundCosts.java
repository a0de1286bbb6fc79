package org.rayvex.lp;

import static org.rayvex.model.Tolerances.ROUNDOFF;

/** (1 + tilt)·c - Aᵀy, with a bound on each entry's error. Its work is in the columns that it touches alone. */
final class SafeBoundCosts {
    /** Covers the rounding in a sum of up to a billion errors. */
    private static final double SUMMED = 1 + 1e-6;

    private final double[] values;
    private final double[] costs;
    private final double[] parts;
    /** What the rows' errors add to that of each entry. */
    private final double[] doubts;
    /** What moves of the multipliers add to it. */
    private final double[] moved;

    /** The sum of the absolute values of every result that has been rounded on the way to the entry. */
    private final double[] wear;

    private final boolean[] isTouched;
    private final int[] touched;
    private int touchedCount;
    private double tilt;

    SafeBoundCosts(int columns) {
        values = new double[columns];
        costs = new double[columns];
        parts = new double[columns];
        doubts = new double[columns];
        moved = new double[columns];
        wear = new double[columns];
        isTouched = new boolean[columns];
        touched = new int[columns];
    }

    void start(Row objective) {
        for (int t = 0; t < touchedCount; t++) {
            int j = touched[t];
            values[j] = 0;
            costs[j] = 0;
            parts[j] = 0;
            doubts[j] = 0;
            moved[j] = 0;
            wear[j] = 0;
            isTouched[j] = false;
        }
        touchedCount = 0;
        tilt = 0;
        subtract(objective, -1);
        for (int k = 0; k < objective.size(); k++) {
            costs[objective.columns()[k]] = objective.coefficients()[k];
        }
    }

    void subtract(Row row, double multiplier) {
        int[] columns = row.columns();
        for (int k = 0; k < columns.length; k++) {
            int j = columns[k];
            double part = multiplier * row.coefficients()[k];
            values[j] -= part;
            parts[j] += Math.abs(part);
            wear[j] += Math.abs(part) + Math.abs(values[j]);
            if (!isTouched[j]) {
                isTouched[j] = true;
                touched[touchedCount++] = j;
            }
        }
        for (int k = 0; !row.isExact() && k < columns.length; k++) {
            doubts[columns[k]] += Math.abs(multiplier) * row.error(k);
        }
    }

    /** Undoes {@link #subtract}. The errors keep what that added to them. */
    void takeBack(Row row, double multiplier) {
        for (int k = 0; k < row.size(); k++) {
            int j = row.columns()[k];
            double part = multiplier * row.coefficients()[k];
            values[j] += part;
            parts[j] = Math.max(0, parts[j] - Math.abs(part));
            wear[j] += Math.abs(part) + Math.abs(values[j]);
        }
    }

    /** Allows for the row's multiplier to move by so much either way. */
    void move(Row row, double move) {
        for (int k = 0; k < row.size(); k++) {
            moved[row.columns()[k]] += move * (Math.abs(row.coefficients()[k]) + row.error(k));
        }
    }

    void forgetMoves() {
        for (int t = 0; t < touchedCount; t++) {
            moved[touched[t]] = 0;
        }
    }

    /** Needs a double that 1 can be added to without rounding. */
    void setTilt(double newTilt) {
        tilt = newTilt;
    }

    double tilt() {
        return tilt;
    }

    int touchedCount() {
        return touchedCount;
    }

    int touched(int position) {
        return touched[position];
    }

    double cost(int column) {
        return costs[column];
    }

    double untilted(int column) {
        return values[column];
    }

    double value(int column) {
        return values[column] + tilt * costs[column];
    }

    /** The second share of the wear pays for the tilt, and for adding this to the value. */
    double error(int column) {
        return 2 * ROUNDOFF * wear[column] + (SUMMED + tilt) * (doubts[column] + moved[column]);
    }

    /** The sum of the absolute values of the entry's parts. */
    double parts(int column) {
        return parts[column];
    }

    double largestParts() {
        double largest = 0;
        for (int t = 0; t < touchedCount; t++) {
            largest = Math.max(largest, parts[touched[t]]);
        }
        return largest;
    }

    /** The least product of the true entry with a number in the range, but for the rounding of one multiplication. */
    double leastProduct(int column, double lower, double upper) {
        double error = error(column);
        double least = value(column) - error;
        double greatest = value(column) + error;
        if (least >= 0 || greatest <= 0) {
            double end = least >= 0 ? lower : upper;
            double rate = end > 0 ? least : greatest;
            return rate == 0 ? 0 : end * rate;
        }
        return Math.min(lower * (lower > 0 ? least : greatest), upper * (upper > 0 ? least : greatest));
    }
}
