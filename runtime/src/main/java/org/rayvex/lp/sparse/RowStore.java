package org.rayvex.lp.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rayvex.lp.engine.SparseRow;
import org.rayvex.lp.engine.Units;
import org.rayvex.lp.sparse.lu.SparseLists;

/**
 * Gives each row a variable, and keeps its scaled entries and sides. The model's rows come first. A dropped cut stays here,
 * absent, until {@link #forgetAbsentCuts}: it may soon return, and the factors may still refer to it.
 */
final class RowStore<R extends SparseRow> {
    private static final int NO_PLACE = -1;

    /** The first variable that is not a model row's. */
    final int firstCut;

    private final Variables variables;
    private final Scaling scaling;
    private final Matrix matrix;
    private final IdentityHashMap<R, Integer> variableOf;

    private final BitSet vacant = new BitSet();
    /** No smaller variable is vacant. */
    private int leastVacant;
    /** Plain objects, since a cast would fetch each row from memory. */
    private @Nullable Object[] rows = new Object[16];

    private double[] scales = new double[16];
    private long work;

    RowStore(List<R> modelRows, Variables variables, Scaling scaling, Matrix matrix) {
        this.variables = variables;
        this.scaling = scaling;
        this.matrix = matrix;
        variableOf = new IdentityHashMap<>(modelRows.size());
        for (R row : modelRows) {
            if (!variableOf.containsKey(row)) {
                register(row, anyVacant());
            }
        }
        firstCut = variables.count;
    }

    /** The row's variable. A new row is absent. */
    int variable(R row) {
        return variable(row, NO_PLACE);
    }

    /**
     * The same for a row that has this variable in a saved basis, and gets it here too if that is vacant. Where it has it
     * already, that takes one comparison and no look at the row, which is far away in memory.
     */
    @SuppressWarnings({"unchecked", "ReferenceEquality"
    }) // A basis holds no other rows, and rows are stored by identity.
    int variable(Object row, int place) {
        if (place != NO_PLACE && stored(place) == row) {
            return place;
        }
        Integer known = variableOf.get((R) row);
        work += 20;
        if (known != null) {
            return known;
        }
        int variable = register((R) row, place != NO_PLACE && vacant.get(place) ? place : anyVacant());
        write(variable);
        return variable;
    }

    private int anyVacant() {
        int variable = vacant.nextSetBit(leastVacant);
        leastVacant = variable < 0 ? variables.count : variable;
        reserve(leastVacant + 1);
        return leastVacant;
    }

    /** Makes sure that there are so many variables. */
    void reserve(int count) {
        while (variables.count < count) {
            int variable = variables.add();
            matrix.makeRoom();
            vacant.set(variable);
            if (variable - variables.firstRow == rows.length) {
                rows = Arrays.copyOf(rows, 2 * rows.length);
                scales = Arrays.copyOf(scales, rows.length);
            }
        }
    }

    private int register(R row, int variable) {
        vacant.clear(variable);
        rows[variable - variables.firstRow] = row;
        variableOf.put(row, variable);
        work += 100;
        return variable;
    }

    private void write(int variable) {
        R row = row(variable);
        double largest = Units.ofRow(row, scaling.scale);
        double scale = Scaling.powerOfTwoNear(largest > 0 ? largest : sizeOfFixed(row));
        scales[variable - variables.firstRow] = scale;
        SparseLists vectors = matrix.vectors;
        int[] columns = row.columns();
        double[] coefficients = row.coefficients();
        vectors.clear(variable);
        vectors.reserve(variable, columns.length);
        for (int k = 0; k < columns.length; k++) {
            double entry = coefficients[k] * scaling.scale[columns[k]] / scale;
            if (entry != 0) {
                vectors.append(variable, columns[k], entry);
            }
        }
        resetSides(variable);
        work += 40 + 8L * columns.length;
    }

    /** A row without a free column is measured by its parts, so that their rounding is within the tolerance. */
    private double sizeOfFixed(R row) {
        double size = 0;
        for (int k = 0; k < row.size(); k++) {
            size += Math.abs(row.coefficients()[k] * scaling.origin[row.columns()[k]]);
        }
        return size > 0 ? size : 1;
    }

    /** The value that a row's variable has at a point in the LP's own units. */
    double scaledActivity(int variable, double[] point) {
        return (row(variable).activity(point) - row(variable).activity(scaling.origin)) / scale(variable);
    }

    /** Takes back any moves of the rows' bounds. */
    void resetSides() {
        variables.journal.noteAll();
        for (int variable = variables.firstRow; variable < variables.count; variable++) {
            if (!vacant.get(variable)) {
                resetSides(variable);
                work += 30;
            }
        }
    }

    private void resetSides(int variable) {
        R row = row(variable);
        double offset = row.activity(scaling.origin);
        double scale = scale(variable);
        Scaling.setBounds(variables, variable, (row.lower() - offset) / scale, (row.upper() - offset) / scale);
    }

    /** Call after the columns' scales have changed. */
    void rescale() {
        matrix.unlistAll();
        for (int variable = variables.firstRow; variable < variables.count; variable++) {
            if (!vacant.get(variable)) {
                write(variable);
            }
        }
    }

    /** The factors must not refer to any of them. */
    void forgetAbsentCuts() {
        for (int variable = firstCut; variable < variables.count; variable++) {
            if (variables.state[variable] == Variables.ABSENT && !vacant.get(variable)) {
                variableOf.remove(row(variable));
                rows[variable - variables.firstRow] = null;
                matrix.vectors.clear(variable);
                vacant.set(variable);
                leastVacant = Math.min(leastVacant, variable);
                work += 60;
            }
        }
    }

    List<R> all() {
        return IntStream.range(variables.firstRow, variables.count)
                .filter(variable -> !vacant.get(variable))
                .mapToObj(this::row)
                .toList();
    }

    /** How many rows are stored. */
    int size() {
        return variableOf.size();
    }

    @SuppressWarnings("unchecked") // Only register fills the array.
    R row(int variable) {
        return (R) Objects.requireNonNull(rows[variable - variables.firstRow]);
    }

    /** The row, if the variable has one. */
    @Nullable
    Object stored(int variable) {
        return rows[variable - variables.firstRow];
    }

    /** The row's activity is an offset plus this times its variable. */
    double scale(int variable) {
        return scales[variable - variables.firstRow];
    }

    /** Whether an infeasibility counts. The tolerance shrinks with the box, even while the scales stay. */
    boolean isViolated(int variable, double infeasibility) {
        return infeasibility > Variables.FINEST_TOLERANCE
                && (infeasibility > Variables.PRIMAL_TOLERANCE
                        || infeasibility > Variables.PRIMAL_TOLERANCE * shrinkage(variable));
    }

    private double shrinkage(int variable) {
        return variable < variables.firstRow
                ? scaling.unit[variable] / scaling.scale[variable]
                : Units.ofRow(row(variable), scaling.unit) / scale(variable);
    }

    long work() {
        return work;
    }
}
