package org.rayvex.lp.sparse.lu;

import java.util.Arrays;
import org.rayvex.source.StopSignal;

/**
 * Gaussian elimination that keeps fill low (Markowitz, 1957): among the entries that are large enough in their column, the
 * pivot has a small (row count - 1)·(column count - 1). The matrix may be singular or oblong.
 */
final class Markowitz {
    /** A smaller pivot means that the basis is singular. The columns have entries of about 1. */
    static final double SMALLEST_PIVOT = 1e-10;
    /** A pivot is at least this share of its column's largest entry, which limits the growth of errors. */
    private static final double THRESHOLD = 0.1;
    /** An entry that cancels to less is dropped. */
    private static final double NEGLIGIBLE = 1e-15;
    /** The search ends after this many rows and columns that offer a pivot. */
    private static final int CANDIDATES = 4;

    /** The pivots, in order. */
    final Triplets pivots = new Triplets();
    /** The multipliers, by row and by their pivot's column. */
    final Triplets lower = new Triplets();

    final Triplets upper = new Triplets();

    private final SparseLists columns = new SparseLists();
    /** Only the pattern is kept up to date. */
    private final SparseLists rows = new SparseLists();

    private final CountBuckets columnsByCount = new CountBuckets();
    private final CountBuckets rowsByCount = new CountBuckets();
    private final LongColumns longColumns = new LongColumns();
    private final StopSignal stop;
    private double[] largest = new double[0];
    private double[] multiplier = new double[0];
    private int[] metIn = new int[0];
    private int visit;
    private int size;
    private int bestRow;
    private int bestColumn;
    private long bestCost;
    private long work;

    Markowitz(StopSignal stop) {
        this.stop = stop;
    }

    /** Rows and columns are numbered below the size. A stop leaves the rest without pivots. Returns the work. */
    long factor(Triplets matrix, int newSize) {
        pivots.count = 0;
        lower.count = 0;
        upper.count = 0;
        work = 0;
        if (matrix.count == 0) {
            return 0;
        }
        load(matrix, newSize);
        for (long asked = 0; findPivot() || (releaseLongColumns() && findPivot()); ) {
            eliminate(bestRow, bestColumn);
            if (work - asked > 1_000_000) {
                asked = work;
                if (stop.isRaised()) {
                    break;
                }
            }
        }
        return work;
    }

    private void load(Triplets matrix, int newSize) {
        size = newSize;
        if (size > largest.length) {
            largest = new double[2 * size];
            multiplier = new double[2 * size];
            metIn = new int[2 * size];
        }
        Arrays.fill(metIn, 0, size, 0);
        visit = 0;
        matrix.toColumns(columns, size, 4);
        matrix.toRows(rows, size, 4);
        longColumns.takeFrom(columns, rows, size);
        columnsByCount.reset(size);
        rowsByCount.reset(size);
        for (int k = 0; k < size; k++) {
            refile(k);
            rowsByCount.insert(k, rows.length(k));
        }
        work += 10L * matrix.count + 30L * size;
    }

    private boolean releaseLongColumns() {
        if (longColumns.isEmpty()) {
            return false;
        }
        Triplets rest = longColumns.release();
        for (int k = 0; k < rest.count; k++) {
            int row = rest.row[k];
            int column = rest.column[k];
            rowsByCount.remove(row);
            columnsByCount.remove(column);
            columns.append(column, row, rest.value[k]);
            rows.append(row, column, 0);
            rowsByCount.insert(row, rows.length(row));
            refile(column);
        }
        return true;
    }

    /** A column without a usable entry is filed as empty, and so never searched. */
    private void refile(int column) {
        double most = 0;
        for (int k = columns.start[column]; k < columns.end[column]; k++) {
            double entry = Math.abs(columns.value[k]);
            most = entry > most ? entry : most;
        }
        largest[column] = most;
        columnsByCount.insert(column, most < SMALLEST_PIVOT ? 0 : columns.length(column));
    }

    private boolean findPivot() {
        bestCost = Long.MAX_VALUE;
        int seen = 0;
        for (int count = 1; count <= size; count++) {
            long unbeatable = (long) (count - 1) * (count - 1);
            for (int j = columnsByCount.first(count); j != CountBuckets.NONE; j = columnsByCount.next(j)) {
                for (int k = columns.start[j]; k < columns.end[j]; k++) {
                    consider(columns.index[k], j, columns.value[k]);
                }
                work += 10 + 3L * count;
                if (++seen >= CANDIDATES || bestCost <= unbeatable) {
                    return true;
                }
            }
            for (int i = rowsByCount.first(count); i != CountBuckets.NONE; i = rowsByCount.next(i)) {
                searchRow(i);
                if (bestCost < Long.MAX_VALUE && (++seen >= CANDIDATES || bestCost <= unbeatable)) {
                    return true;
                }
            }
        }
        return bestCost < Long.MAX_VALUE;
    }

    private void searchRow(int row) {
        for (int k = rows.start[row]; k < rows.end[row]; k++) {
            int column = rows.index[k];
            if (cost(row, column) < bestCost) {
                int place = columns.start[column];
                while (columns.index[place] != row) {
                    place++;
                }
                work += 10 + place - columns.start[column];
                consider(row, column, columns.value[place]);
            }
        }
    }

    private long cost(int row, int column) {
        return (long) (rows.length(row) - 1) * (columns.length(column) - 1);
    }

    private void consider(int row, int column, double entry) {
        double magnitude = Math.abs(entry);
        if (magnitude >= THRESHOLD * largest[column] && magnitude >= SMALLEST_PIVOT && cost(row, column) < bestCost) {
            bestCost = cost(row, column);
            bestRow = row;
            bestColumn = column;
        }
    }

    private void eliminate(int row, int column) {
        double pivot = columns.remove(column, row);
        rows.remove(row, column);
        pivots.add(row, column, pivot);
        columnsByCount.remove(column);
        rowsByCount.remove(row);
        int firstMultiplier = lower.count;
        for (int k = columns.start[column]; k < columns.end[column]; k++) {
            int other = columns.index[k];
            multiplier[other] = columns.value[k] / pivot;
            lower.add(other, column, multiplier[other]);
            rows.remove(other, column);
            rowsByCount.remove(other);
            work += 20 + rows.length(other) / 2;
        }
        columns.clear(column);
        for (int k = 0; k < rows.length(row); k++) {
            int other = rows.index[rows.start[row] + k];
            double entry = columns.remove(other, row);
            upper.add(row, other, entry);
            columnsByCount.remove(other);
            subtract(other, entry, firstMultiplier);
            refile(other);
        }
        rows.clear(row);
        longColumns.eliminate(row, lower, firstMultiplier, upper);
        for (int k = firstMultiplier; k < lower.count; k++) {
            multiplier[lower.row[k]] = 0;
            rowsByCount.insert(lower.row[k], rows.length(lower.row[k]));
        }
    }

    /** Subtracts the factor times the latest multipliers from the column. */
    private void subtract(int column, double factor, int firstMultiplier) {
        visit++;
        int[] index = columns.index;
        double[] value = columns.value;
        for (int k = columns.end[column] - 1; k >= columns.start[column]; k--) {
            int row = index[k];
            metIn[row] = visit;
            value[k] -= factor * multiplier[row];
            if (Math.abs(value[k]) < NEGLIGIBLE && multiplier[row] != 0) {
                int last = --columns.end[column];
                index[k] = index[last];
                value[k] = value[last];
                rows.remove(row, column);
            }
        }
        for (int k = firstMultiplier; k < lower.count; k++) {
            int row = lower.row[k];
            if (metIn[row] != visit && Math.abs(factor * lower.value[k]) >= NEGLIGIBLE) {
                columns.append(column, row, -factor * lower.value[k]);
                rows.append(row, column, 0);
            }
        }
        work += 30 + 4L * columns.length(column) + 2L * (lower.count - firstMultiplier);
    }
}
