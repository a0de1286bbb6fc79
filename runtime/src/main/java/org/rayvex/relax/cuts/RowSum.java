package org.rayvex.relax.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rayvex.lp.Combination;
import org.rayvex.lp.Row;

/** A weighted sum of rows, in plain arithmetic. It is reused. */
final class RowSum {
    /** A coefficient that cancels to this share of its last part is 0. */
    private static final double CANCELLED = 1e-11;

    final List<Row> rows = new ArrayList<>();
    private double[] multipliers = new double[16];
    private final int[] columns;
    /** By column. */
    private final double[] coefficients;

    private int size;

    RowSum(int columnCount) {
        columns = new int[columnCount];
        coefficients = new double[columnCount];
    }

    /** The number of its terms. */
    int size() {
        return size;
    }

    int column(int position) {
        return columns[position];
    }

    double coefficient(int position) {
        return coefficients[columns[position]];
    }

    double multiplier(int row) {
        return multipliers[row];
    }

    void clear() {
        while (size > 0) {
            coefficients[columns[--size]] = 0;
        }
        rows.clear();
    }

    void set(RowSum other) {
        clear();
        for (; size < other.size; size++) {
            columns[size] = other.columns[size];
            coefficients[columns[size]] = other.coefficient(size);
        }
        rows.addAll(other.rows);
        multipliers = other.multipliers.clone();
    }

    void add(Row row, double multiplier) {
        multipliers = rows.size() < multipliers.length ? multipliers : Arrays.copyOf(multipliers, 2 * rows.size());
        multipliers[rows.size()] = multiplier;
        rows.add(row);
        for (int k = 0; k < row.size(); k++) {
            int column = row.columns()[k];
            double part = multiplier * row.coefficients()[k];
            double old = coefficients[column];
            coefficients[column] = Math.abs(old + part) <= CANCELLED * Math.abs(part) ? 0 : old + part;
            if (old == 0 && coefficients[column] != 0) {
                columns[size++] = column;
            } else if (old != 0 && coefficients[column] == 0) {
                remove(column);
            }
        }
    }

    private void remove(int column) {
        int position = 0;
        while (columns[position] != column) {
            position++;
        }
        columns[position] = columns[--size];
    }

    /** Adds the multiple of the row that removes the column. */
    void cancel(int column, Row row) {
        for (int k = 0; k < row.size(); k++) {
            if (row.columns()[k] == column && row.coefficients()[k] != 0) {
                add(row, -coefficients[column] / row.coefficients()[k]);
            }
        }
    }

    Combination dividedBy(double divisor) {
        double[] divided = new double[rows.size()];
        for (int i = 0; i < divided.length; i++) {
            divided[i] = multipliers[i] / divisor;
        }
        return new Combination(rows, divided);
    }
}
