package org.rayvex.lp.sparse;

import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import org.rayvex.change.Journal;
import org.rayvex.lp.engine.Slots;
import org.rayvex.lp.engine.SparseRow;
import org.rayvex.lp.sparse.lu.Factors;
import org.rayvex.lp.sparse.lu.PackedVector;

/** Hands out rows with their multipliers, in the LP's own units. */
final class Multipliers<R extends SparseRow> {
    private final Dictionary dictionary;
    private final Variables variables;
    private final Scaling scaling;
    private final RowStore<R> rows;
    private final PackedVector byColumn = new PackedVector();
    private final PackedVector byVariable = new PackedVector();
    private final Journal.Reader sinceHanding;
    private long work;

    Multipliers(Dictionary dictionary, Scaling scaling, RowStore<R> rows) {
        this.dictionary = dictionary;
        this.scaling = scaling;
        this.rows = rows;
        variables = dictionary.variables;
        sinceHanding = variables.journal.newReader();
    }

    void ofObjective(double objectiveUnit, double negligible, Slots<R> sink) {
        sinceHanding.skip();
        for (int row = variables.firstRow; row < variables.count; row++) {
            if (hasMultiplier(row, negligible)) {
                put(row, objectiveUnit, sink);
            }
        }
        work += variables.count - variables.firstRow;
    }

    /** Returns false, and hands out nothing, unless few have changed. */
    boolean changesOfObjective(double objectiveUnit, double negligible, Slots<R> sink) {
        if (sinceHanding.isBehind()) {
            return false;
        }
        int changed = sinceHanding.read(variables.firstRow);
        for (int k = 0; k < changed; k++) {
            int row = sinceHanding.get(k);
            if (hasMultiplier(row, negligible)) {
                put(row, objectiveUnit, sink);
            } else {
                sink.clear(row - variables.firstRow);
            }
        }
        work += 20L * changed;
        return true;
    }

    private boolean hasMultiplier(int row, double negligible) {
        return Math.abs(variables.dual[row]) > negligible && variables.isNonbasic(row);
    }

    private void put(int row, double objectiveUnit, Slots<R> sink) {
        R handed = rows.row(row);
        sink.put(row - variables.firstRow, handed, variables.dual[row] * objectiveUnit / rows.scale(row));
        work += 20 + 3L * handed.size();
    }

    /** A basic column's reduced cost should be 0, so what is left of it is priced like a cost. */
    void refine(double objectiveUnit, IntToDoubleFunction residual) {
        byColumn.clear();
        double largest = 0;
        for (int column = 0; column < variables.firstRow; column++) {
            if (variables.state[column] == Variables.BASIC) {
                double error = residual.applyAsDouble(column) * scaling.scale[column] / objectiveUnit;
                if (error != 0) {
                    byColumn.add(column, error);
                    largest = Math.max(largest, Math.abs(error));
                }
            }
        }
        // The factors take small entries for 0, so the errors are magnified for the solve.
        for (int k = 0; k < byColumn.count; k++) {
            byColumn.value[k] /= largest;
        }
        dictionary.factors.solve(byColumn, byVariable, Factors.Purpose.OTHER);
        for (int k = 0; k < byVariable.count; k++) {
            variables.dual[byVariable.index[k]] += largest * byVariable.value[k];
        }
        dictionary.prices.forget();
        variables.journal.noteAll();
        work += 6L * variables.firstRow;
    }

    /** For the variable whose row was computed last, which cannot move in the direction of the sign. */
    void ofRay(int blocked, int sign, double negligible, ObjDoubleConsumer<R> sink) {
        if (blocked >= variables.firstRow) {
            hand(blocked, sign, sink);
        }
        handLastRow(-sign, negligible, sink);
    }

    void ofColumn(int column, double negligible, ObjDoubleConsumer<R> sink) {
        if (variables.state[column] == Variables.BASIC) {
            dictionary.computeRow(column);
            handLastRow(scaling.scale[column], negligible, sink);
        }
    }

    private void handLastRow(double factor, double negligible, ObjDoubleConsumer<R> sink) {
        PackedVector row = dictionary.row;
        for (int k = 0; k < row.count; k++) {
            if (row.index[k] >= variables.firstRow && Math.abs(row.value[k]) > negligible) {
                hand(row.index[k], factor * row.value[k], sink);
            }
        }
    }

    private void hand(int row, double scaledMultiplier, ObjDoubleConsumer<R> sink) {
        R handed = rows.row(row);
        sink.accept(handed, scaledMultiplier / rows.scale(row));
        work += 20 + 3L * handed.size();
    }

    long work() {
        return work;
    }
}
