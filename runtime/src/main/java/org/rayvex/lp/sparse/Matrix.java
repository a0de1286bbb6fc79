package org.rayvex.lp.sparse;

import java.util.Arrays;
import org.rayvex.change.Journal;
import org.rayvex.lp.sparse.lu.PackedVector;
import org.rayvex.lp.sparse.lu.SparseLists;

/** Each variable as a vector over the scaled columns, and the basic rows once more by column. */
final class Matrix {
    /** A smaller product is what rounding left of 0. */
    private static final double NEGLIGIBLE = 1e-14;
    /** Stands for a sum that has cancelled, so that 0 can mean untouched. */
    private static final double CANCELLED = 1e-300;

    /** By variable. A column has its unit vector. */
    final SparseLists vectors = new SparseLists();

    private final Variables variables;
    private final SparseLists basicRowsAt = new SparseLists();
    private final Journal.Reader sinceListing;
    private final boolean[] isTouched;
    private final int[] touched;
    private boolean[] isListed = new boolean[0];
    private double[] sums = new double[0];
    private int[] summed = new int[0];
    private long work;

    Matrix(Variables variables) {
        this.variables = variables;
        sinceListing = variables.journal.newReader();
        isTouched = new boolean[variables.firstRow];
        touched = new int[variables.firstRow];
        vectors.reset(variables.firstRow);
        basicRowsAt.reset(variables.firstRow);
        for (int j = 0; j < variables.firstRow; j++) {
            vectors.reserve(j, 1);
            vectors.append(j, j, 1);
        }
        makeRoom();
    }

    /** Call after adding a variable. */
    void makeRoom() {
        vectors.extendTo(variables.count);
        if (variables.count > isListed.length) {
            sums = new double[variables.state.length];
            summed = new int[variables.state.length];
            isListed = Arrays.copyOf(isListed, variables.state.length);
        }
    }

    /** Notes a row that has become basic. */
    void list(int row) {
        isListed[row] = true;
        for (int k = vectors.start[row]; k < vectors.end[row]; k++) {
            basicRowsAt.append(vectors.index[k], row, vectors.value[k]);
        }
        work += 6L * vectors.length(row);
    }

    /** Notes a row that is no longer basic. */
    void unlist(int row) {
        isListed[row] = false;
        for (int k = vectors.start[row]; k < vectors.end[row]; k++) {
            work += 8 + basicRowsAt.length(vectors.index[k]) / 4;
            basicRowsAt.remove(vectors.index[k], row);
        }
    }

    /** Call before the rows' entries change. */
    void unlistAll() {
        Arrays.fill(isListed, false);
        variables.journal.noteAll();
        for (int j = 0; j < variables.firstRow; j++) {
            basicRowsAt.clear(j);
        }
    }

    /** Catches up with any number of changes of state, and goes through each column at most once. */
    void relist() {
        int touchedCount = 0;
        int changed = sinceListing.read(variables.firstRow);
        for (int c = 0; c < changed; c++) {
            int row = sinceListing.get(c);
            boolean basic = variables.state[row] == Variables.BASIC;
            if (basic && !isListed[row]) {
                list(row);
            } else if (!basic && isListed[row]) {
                isListed[row] = false;
                for (int k = vectors.start[row]; k < vectors.end[row]; k++) {
                    if (!isTouched[vectors.index[k]]) {
                        isTouched[vectors.index[k]] = true;
                        touched[touchedCount++] = vectors.index[k];
                    }
                }
            }
        }
        for (int t = 0; t < touchedCount; t++) {
            isTouched[touched[t]] = false;
            keepListed(touched[t]);
        }
        work += changed;
    }

    private void keepListed(int column) {
        int end = basicRowsAt.start[column];
        for (int k = end; k < basicRowsAt.end[column]; k++) {
            if (isListed[basicRowsAt.index[k]]) {
                basicRowsAt.index[end] = basicRowsAt.index[k];
                basicRowsAt.value[end++] = basicRowsAt.value[k];
            }
        }
        work += 10 + 2L * basicRowsAt.length(column);
        basicRowsAt.end[column] = end;
    }

    /** The change in each basic variable for this change in the columns. */
    void basicChanges(PackedVector byColumn, PackedVector byVariable) {
        int rows = variables.count - variables.firstRow;
        byVariable.reserve(variables.count);
        byVariable.clear();
        long entries = 0;
        for (int c = 0; c < byColumn.count; c++) {
            int column = byColumn.index[c];
            entries += basicRowsAt.length(column);
            if (variables.state[column] == Variables.BASIC) {
                byVariable.index[byVariable.count] = column;
                byVariable.value[byVariable.count++] = byColumn.value[c];
            }
        }
        if (3 * entries > rows) {
            sumAll(byColumn);
            for (int row = variables.firstRow; row < variables.count; row++) {
                collect(row, byVariable);
            }
            work += entries + rows;
        } else {
            for (int s = sumAndNote(byColumn) - 1; s >= 0; s--) {
                collect(summed[s], byVariable);
            }
            work += 3 * entries;
        }
        work += 8L * byColumn.count + 3L * byVariable.count;
    }

    private void sumAll(PackedVector byColumn) {
        int[] index = basicRowsAt.index;
        double[] value = basicRowsAt.value;
        for (int c = 0; c < byColumn.count; c++) {
            double change = byColumn.value[c];
            for (int k = basicRowsAt.start[byColumn.index[c]], end = basicRowsAt.end[byColumn.index[c]]; k < end; k++) {
                sums[index[k]] += change * value[k];
            }
        }
    }

    private int sumAndNote(PackedVector byColumn) {
        int[] index = basicRowsAt.index;
        double[] value = basicRowsAt.value;
        int count = 0;
        for (int c = 0; c < byColumn.count; c++) {
            double change = byColumn.value[c];
            for (int k = basicRowsAt.start[byColumn.index[c]], end = basicRowsAt.end[byColumn.index[c]]; k < end; k++) {
                int row = index[k];
                if (sums[row] == 0) {
                    summed[count++] = row;
                }
                double sum = sums[row] + change * value[k];
                sums[row] = sum == 0 ? CANCELLED : sum;
            }
        }
        return count;
    }

    private void collect(int row, PackedVector byVariable) {
        double sum = sums[row];
        sums[row] = 0;
        if (Math.abs(sum) > NEGLIGIBLE) {
            byVariable.index[byVariable.count] = row;
            byVariable.value[byVariable.count++] = sum;
        }
    }

    long work() {
        return work;
    }
}
