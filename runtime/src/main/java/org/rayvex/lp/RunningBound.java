package org.rayvex.lp;

import static org.rayvex.model.Rounding.addDown;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rayvex.change.Journal;
import org.rayvex.lp.engine.ColumnBounds;
import org.rayvex.lp.engine.LpEngine;
import org.rayvex.lp.engine.Slots;
import org.rayvex.source.StopSignal;

/**
 * A {@link SafeBound} on the objective that is amended where a few multipliers and bounds have changed. Each changed part
 * is taken out of the total, as it was computed, and put in anew. The rounding of both steps is charged, so the bound only
 * wears, until it is worked out again. It relies on no engine to say what has changed: any multipliers give a valid bound.
 */
final class RunningBound implements Slots<Row> {
    final SafeBound bound;

    /** The box that the total is about. */
    private final double[] lower;

    private final double[] upper;
    private final Journal.Reader sinceTotal = new Journal.Reader();

    /** The columns whose parts are out of the total. */
    private final int[] lifted;

    private final boolean[] isLifted;
    private int liftedCount;

    /** Each slot's position among the bound's rows, if that position names the slot in turn. */
    private int[] positionOf = new int[16];

    private int[] slotAt = new int[16];
    private @Nullable Row amendable;
    private boolean amending;
    private double total;
    private long work;

    RunningBound(int columns, StopSignal stop) {
        bound = new SafeBound(columns, stop);
        lower = new double[columns];
        upper = new double[columns];
        lifted = new int[columns];
        isLifted = new boolean[columns];
    }

    /** Works the bound out from all the engine's multipliers. */
    double compute(Row objective, LpEngine<Row> engine, double negligible, ColumnBounds bounds) {
        amending = false;
        bound.start(objective);
        engine.multipliers(negligible, this);
        total = bound.finish(bounds.lower(), bounds.upper(), engine.point());
        amendable = bound.isPlain() ? objective : null;
        System.arraycopy(bounds.lower(), 0, lower, 0, lower.length);
        System.arraycopy(bounds.upper(), 0, upper, 0, upper.length);
        sinceTotal.follow(bounds.changes()).skip();
        work += 8L * lower.length;
        return total;
    }

    /** Amends the bound, and returns it. NaN if it must be computed instead. */
    double amend(Row objective, LpEngine<Row> engine, double negligible, ColumnBounds bounds) {
        amending = true;
        if (!objective.equals(amendable) || !engine.changedMultipliers(negligible, this)) {
            return Double.NaN;
        }
        liftDiffering(bounds);
        for (int k = 0; k < liftedCount; k++) {
            int column = lifted[k];
            isLifted[column] = false;
            lower[column] = bounds.lower()[column];
            upper[column] = bounds.upper()[column];
            putIn(partOf(column));
        }
        assert Arrays.equals(lower, bounds.lower()) && Arrays.equals(upper, bounds.upper()) : "a change was not noted";
        work += 40L * liftedCount;
        liftedCount = 0;
        amendable = Double.isFinite(total) ? objective : null;
        bound.setValue(Double.isFinite(total) ? total : Double.NEGATIVE_INFINITY);
        return Double.isFinite(total) ? total : Double.NaN;
    }

    private void liftDiffering(ColumnBounds bounds) {
        int changed = sinceTotal.follow(bounds.changes()).read(0);
        for (int k = 0; k < changed; k++) {
            int column = sinceTotal.get(k);
            if (Double.compare(lower[column], bounds.lower()[column]) != 0
                    || Double.compare(upper[column], bounds.upper()[column]) != 0) {
                lift(column);
            }
        }
        work += changed;
    }

    /** Call before the column's reduced cost or bounds change. */
    private void lift(int column) {
        if (!isLifted[column]) {
            isLifted[column] = true;
            lifted[liftedCount++] = column;
            total = addDown(total, -partOf(column));
        }
    }

    private double partOf(int column) {
        return bound.rates.leastProduct(column, lower[column], upper[column]);
    }

    /** The part is one rounded product. */
    private void putIn(double part) {
        total = addDown(total, Math.nextDown(part));
    }

    @Override
    public void put(int slot, Row row, double multiplier) {
        if (amending) {
            int position = positionOf(slot);
            if (position >= 0
                    && bound.multiplier(position) == multiplier
                    && bound.rows().get(position).equals(row)) {
                return;
            }
            clear(slot);
            Arrays.stream(row.columns()).forEach(this::lift);
        }
        int position = bound.rows().size();
        if (bound.add(row, multiplier)) {
            place(slot, position);
            if (amending) {
                putIn(bound.partOfRow(position));
            }
        }
    }

    @Override
    public void clear(int slot) {
        int position = positionOf(slot);
        if (position >= 0) {
            Arrays.stream(bound.rows().get(position).columns()).forEach(this::lift);
            total = addDown(total, -bound.partOfRow(position));
            place(slotAt[bound.rows().size() - 1], position);
            bound.remove(position);
        }
    }

    private int positionOf(int slot) {
        int position = slot < positionOf.length ? positionOf[slot] : Integer.MAX_VALUE;
        return position < bound.rows().size() && slotAt[position] == slot ? position : -1;
    }

    private void place(int slot, int position) {
        positionOf = slot < positionOf.length ? positionOf : Arrays.copyOf(positionOf, 2 * slot);
        slotAt = position < slotAt.length ? slotAt : Arrays.copyOf(slotAt, 2 * position);
        positionOf[slot] = position;
        slotAt[position] = slot;
    }

    long work() {
        return work;
    }
}
