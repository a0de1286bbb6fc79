package org.rayvex.lp.engine;

import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import org.rayvex.change.Journal;

/**
 * A simplex method that keeps its basis as rows come and go and the box and objective change. Nothing that it says is
 * trusted: it hands out multipliers, and the caller works out what they prove. Multipliers are in the LP's own units, and
 * the thresholds below which they are left out in {@link Units}.
 *
 * @param <R> the caller's rows, which the engine hands back
 */
public interface LpEngine<R extends SparseRow> {
    /** Starts from the vertex, with its cuts only. The box is not copied. */
    void load(ColumnBounds bounds, Vertex<R> start);

    /** Sheds rounding errors, and fits the units to the box and the point. */
    void reload();

    /** Prepares another try after an unfinished run. Returns false if that is hopeless. */
    boolean recover();

    /**
     * Starts again in other units, which last until the next load, for columns whose ranges do not show their sizes.
     * Returns false, and changes nothing, if it knows no better ones.
     */
    boolean rebalance();

    /** The box of the last {@link #load} has shrunk. */
    void boxTightened();

    /** Does nothing if the row is there. */
    void add(R cut);

    /** Drops the cuts with more than this scaled slack. */
    void dropSlackRows(double slack);

    /** The current basis, with the nonbinding cuts that have less than this scaled slack. */
    Vertex<R> vertex(double slack);

    void setObjective(R objective);

    /** Minimizes, and may end early at the cutoff or after that many pivots. */
    Outcome solve(double cutoff, int pivotLimit, Referee<R> referee);

    /** The last solution, inside the box. The array is reused. */
    double[] point();

    /** Notes the columns in which that array changes. */
    Journal pointChanges();

    /** The binding rows' multipliers for the objective. */
    void multipliers(double negligible, Slots<R> sink);

    /** Those that have changed since either was last called. Returns false, and hands out nothing, if it cannot tell. */
    default boolean changedMultipliers(double negligible, Slots<R> sink) {
        return false;
    }

    /** Corrects the multipliers by one step, given each column's reduced cost as the caller computed it. */
    void refineMultipliers(IntToDoubleFunction residual);

    /** The multipliers that are to prove infeasibility. Valid only while the referee is being asked. */
    void ray(double negligible, ObjDoubleConsumer<R> sink);

    /** The binding rows that add up to a basic column, plus nonbasic ones. */
    void tableauRow(int column, double negligible, ObjDoubleConsumer<R> sink);

    /** The row's largest entry in scaled columns. */
    double unitOf(R row);

    /** The number of columns that are not fixed. */
    int columnCount();

    int rowCount();

    /** A running count of simplex steps. */
    long pivots();

    /** A running count of arithmetic, the same in every run: very roughly nanoseconds. */
    long work();
}
