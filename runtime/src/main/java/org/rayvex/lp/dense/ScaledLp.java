package org.rayvex.lp.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.rayvex.lp.engine.SparseRow;
import org.rayvex.lp.engine.Units;
import org.rayvex.lp.engine.Vertex;

/**
 * Keeps an LP in a {@link Tableau}, in units that suit its box: x = origin + scale·z, each row divided by its largest
 * entry, and fixed columns left out.
 */
final class ScaledLp<R extends SparseRow> {
    /** A smaller pivot would ruin the tableau, so a loaded row that offers none stays slack. */
    private static final double SMALLEST_PIVOT = 1e-7;

    final Tableau tableau = new Tableau();

    private final boolean[] used;
    private final int[] variableOf;
    private final int[] columnOf;
    private final double[] origin;
    private final double[] scale;

    /** By variable, less the number of columns. A free slot keeps its last row. */
    private final List<R> rows = new ArrayList<>();

    private final BitSet freeSlots = new BitSet();
    private double[] rowScale = new double[16];
    private double[] rowOffset = new double[16];
    private final int[] scratchVariables;
    private final double[] scratchCoefficients;

    /** Only the columns marked {@code used} may occur in rows and objectives. */
    ScaledLp(boolean[] used) {
        this.used = used;
        variableOf = new int[used.length];
        columnOf = new int[used.length];
        origin = new double[used.length];
        scale = new double[used.length];
        scratchVariables = new int[used.length];
        scratchCoefficients = new double[used.length];
    }

    /** Starts again without rows, with each column at the bound nearest the point. */
    void reset(double[] lower, double[] upper, double[] near) {
        int count = 0;
        for (int j = 0; j < used.length; j++) {
            double anchor = Math.max(lower[j], Math.min(upper[j], near[j]));
            scale[j] = used[j] ? Units.ofColumn(lower[j], upper[j], anchor) : 0;
            boolean fixed = scale[j] == 0;
            origin[j] = anchor;
            variableOf[j] = fixed ? -1 : count;
            if (!fixed) {
                columnOf[count++] = j;
            }
        }
        tableau.reset(count);
        rows.clear();
        freeSlots.clear();
        setBox(lower, upper);
    }

    /** Takes a box inside the one of the last reset. Basic values are stale afterwards. */
    void setBox(double[] lower, double[] upper) {
        for (int variable = 0; variable < tableau.columns(); variable++) {
            int j = columnOf[variable];
            setBounds(variable, (lower[j] - origin[j]) / scale[j], (upper[j] - origin[j]) / scale[j]);
        }
        for (int column = 0; column < tableau.columns(); column++) {
            int variable = tableau.nonbasicAt(column);
            tableau.setNonbasicValue(column, nearestBound(variable, tableau.value(variable)));
        }
    }

    private void setBounds(int variable, double lower, double upper) {
        tableau.setBounds(
                variable,
                lower < -Units.FAR && upper > lower ? Double.NEGATIVE_INFINITY : lower,
                upper > Units.FAR && upper > lower ? Double.POSITIVE_INFINITY : upper);
    }

    private double nearestBound(int variable, double value) {
        double lower = tableau.lower(variable);
        double upper = tableau.upper(variable);
        double nearest = value - lower <= upper - value ? lower : upper;
        return Double.isInfinite(nearest) ? value : nearest;
    }

    /** Returns the row's place in the tableau, or -1 if all its columns are fixed. */
    int add(R row) {
        double largest = unitOf(row);
        if (largest == 0) {
            return -1;
        }
        int count = 0;
        for (int k = 0; k < row.size(); k++) {
            int j = row.columns()[k];
            if (variableOf[j] >= 0) {
                scratchVariables[count] = variableOf[j];
                scratchCoefficients[count++] = row.coefficients()[k] * scale[j] / largest;
            }
        }
        int slot = freeSlots.nextSetBit(0);
        if (slot < 0) {
            slot = rows.size();
            rows.add(row);
            if (slot == rowScale.length) {
                rowScale = Arrays.copyOf(rowScale, 2 * slot);
                rowOffset = Arrays.copyOf(rowOffset, 2 * slot);
            }
        }
        freeSlots.clear(slot);
        rows.set(slot, row);
        rowScale[slot] = largest;
        rowOffset[slot] = row.activity(origin);
        int variable = tableau.columns() + slot;
        int place = tableau.addRow(variable, scratchVariables, scratchCoefficients, count);
        setBounds(variable, (row.lower() - rowOffset[slot]) / largest, (row.upper() - rowOffset[slot]) / largest);
        return place;
    }

    /** The row's largest entry in scaled columns. */
    double unitOf(R row) {
        return Units.ofRow(row, scale);
    }

    /** Adds the row and makes it binding, in exchange for one of the given columns if a safe pivot exists. */
    void addBinding(R row, BitSet basicColumns) {
        int place = add(row);
        int best = -1;
        double bestSize = SMALLEST_PIVOT;
        for (int column = 0; place >= 0 && column < tableau.columns(); column++) {
            double size = Math.abs(tableau.entry(place, column));
            if (size > bestSize && !isRow(tableau.nonbasicAt(column)) && basicColumns.get(columnOf[column])) {
                best = column;
                bestSize = size;
            }
        }
        if (best >= 0) {
            tableau.pivot(place, best, nearestBound(tableau.basicAt(place), 0));
        }
    }

    void remove(int place) {
        freeSlots.set(tableau.basicAt(place) - tableau.columns());
        tableau.removeRow(place);
    }

    boolean isRow(int variable) {
        return variable >= tableau.columns();
    }

    R row(int variable) {
        return rows.get(variable - tableau.columns());
    }

    int column(int variable) {
        return columnOf[variable];
    }

    /** The variable's unit, in the LP's own units. */
    double unit(int variable) {
        return isRow(variable) ? rowScale[variable - tableau.columns()] : scale[columnOf[variable]];
    }

    /** Adds factor·x[column], written in the nonbasic variables, to the target. */
    void addExpansion(double[] target, double factor, int column) {
        if (variableOf[column] >= 0 && factor != 0) {
            tableau.addExpansion(target, factor * scale[column], variableOf[column]);
        }
    }

    boolean isBasic(int column) {
        return variableOf[column] >= 0 && tableau.isBasic(variableOf[column]);
    }

    /** Hands out the binding rows' parts of a sum of nonbasic variables, times the factor, in the LP's own units. */
    void rowParts(double[] sum, double factor, double negligible, ObjDoubleConsumer<R> sink) {
        for (int column = 0; column < tableau.columns(); column++) {
            int variable = tableau.nonbasicAt(column);
            if (isRow(variable) && Math.abs(sum[column]) > negligible) {
                sink.accept(row(variable), sum[column] * factor / unit(variable));
            }
        }
    }

    /** The multipliers that show why the basic variable in this place cannot reach its bounds. */
    void ray(int place, double negligible, ObjDoubleConsumer<R> sink) {
        double direction = tableau.basicValue(place) < tableau.basicLower(place) ? 1 : -1;
        int variable = tableau.basicAt(place);
        if (isRow(variable)) {
            sink.accept(row(variable), direction / unit(variable));
        }
        double[] expansion = new double[tableau.columns()];
        Arrays.setAll(expansion, column -> tableau.entry(place, column));
        rowParts(expansion, -direction, negligible, sink);
    }

    /** The current basis, with the nonbinding rows that have less than this scaled slack. */
    Vertex<R> vertex(double slack, double[] point) {
        List<R> binding = new ArrayList<>();
        List<R> nearlyBinding = new ArrayList<>();
        BitSet basicColumns = new BitSet();
        for (int column = 0; column < tableau.columns(); column++) {
            if (isRow(tableau.nonbasicAt(column))) {
                binding.add(row(tableau.nonbasicAt(column)));
            }
        }
        for (int place = 0; place < tableau.rows(); place++) {
            int variable = tableau.basicAt(place);
            if (!isRow(variable)) {
                basicColumns.set(column(variable));
            } else if (tableau.infeasibility(place) > -slack) {
                nearlyBinding.add(row(variable));
            }
        }
        return new Vertex.Listed<>(binding, nearlyBinding, basicColumns, point.clone());
    }

    double[] origin() {
        return origin;
    }

    void readPoint(double[] lower, double[] upper, double[] point) {
        for (int j = 0; j < used.length; j++) {
            int variable = variableOf[j];
            double z = variable < 0 ? 0 : tableau.value(variable);
            if (variable >= 0 && (z <= tableau.lower(variable) || z >= tableau.upper(variable))) {
                // Exactly on the bound, which origin + scale·z would miss by rounding.
                point[j] = z <= tableau.lower(variable) ? lower[j] : upper[j];
            } else {
                point[j] = Math.max(lower[j], Math.min(upper[j], origin[j] + scale[j] * z));
            }
        }
    }
}
