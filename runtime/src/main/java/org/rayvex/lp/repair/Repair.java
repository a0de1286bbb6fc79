package org.rayvex.lp.repair;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.rayvex.model.Interval;
import org.rayvex.source.StopSignal;

/**
 * Shows that moving the row multipliers a little makes the reduced costs of some columns exactly 0, and bounds the
 * moves, without working them out (after Jansson, 2004). A row with only one of the columns settles it, and so
 * does a column's only row. What is left is a {@link DenseSystem}, less the columns that are a {@link Dependence} of the others.
 */
public final class Repair {
    /** A row settles a column only if its part in the reduced cost is at least this share of the largest. */
    private static final double LEAST_PART = 1e-4;

    /** Bounds on moves grow along a chain of rows. Past this share of a row's weight, the dense way is tried too. */
    private static final double LARGE_MOVE = 1e-10;

    /** With more columns the dense way is slow, and is kept for moves that would cost the bound its use. */
    private static final int FEW_COLUMNS = 100;

    private static final double RUINOUS_MOVE = 1e-7;

    /** Covers the rounding of sums and quotients of positive bounds. */
    static final double SAFETY = 1.0001;

    private final double[] weights;
    private final double[] residuals;
    private final List<List<Entry>> byRow = new ArrayList<>();
    private final List<List<Entry>> byColumn = new ArrayList<>();
    private final StopSignal stop;
    private final double[] moves;
    private final Interval[] reducedCosts;

    /**
     * @param weights by row: how large a move is large
     * @param residuals by column: at least the size of its true reduced cost. Those that most need a 0 come first
     */
    public Repair(double[] weights, double[] residuals, List<Entry> entries, StopSignal stop) {
        this.stop = stop;
        this.weights = weights;
        this.residuals = residuals;
        moves = new double[weights.length];
        reducedCosts = new Interval[residuals.length];
        Arrays.stream(weights).forEach(weight -> byRow.add(new ArrayList<>(0)));
        Arrays.stream(residuals).forEach(residual -> byColumn.add(new ArrayList<>(2)));
        for (Entry entry : entries) {
            byColumn.get(entry.column()).add(entry);
            if (entry.row() != Entry.OBJECTIVE) {
                byRow.get(entry.row()).add(entry);
            }
        }
    }

    /** Whether such multipliers were shown to exist. */
    public boolean solve() {
        BitSet left = allColumns();
        Deque<Entry> pivots = peel(left);
        if (!settle(left, pivots)) {
            return false;
        }
        double limit = residuals.length <= FEW_COLUMNS ? LARGE_MOVE : RUINOUS_MOVE;
        boolean large = false;
        for (int row = 0; row < moves.length; row++) {
            large |= !(moves[row] <= limit * weights[row]);
        }
        if (large && residuals.length > 1) {
            Arrays.fill(moves, 0);
            Arrays.fill(reducedCosts, Interval.ZERO);
            return settleAtOnce(allColumns()) || settle(left, pivots);
        }
        return true;
    }

    private BitSet allColumns() {
        BitSet all = new BitSet();
        all.set(0, residuals.length);
        return all;
    }

    /** Takes out each column that some row holds alone, and returns those entries, the last first. */
    private Deque<Entry> peel(BitSet left) {
        Deque<Entry> pivots = new ArrayDeque<>();
        Deque<Integer> singles = new ArrayDeque<>();
        int[] counts = new int[moves.length];
        double[] largestPart = new double[residuals.length];
        for (int row = 0; row < counts.length; row++) {
            counts[row] = byRow.get(row).size();
            for (Entry entry : byRow.get(row)) {
                largestPart[entry.column()] = Math.max(largestPart[entry.column()], part(entry));
            }
            if (counts[row] == 1) {
                singles.add(row);
            }
        }
        while (!singles.isEmpty()) {
            for (Entry entry : byRow.get(singles.remove())) {
                if (left.get(entry.column())
                        && Math.abs(entry.value()) > 2 * entry.error()
                        && part(entry) >= LEAST_PART * largestPart[entry.column()]) {
                    left.clear(entry.column());
                    pivots.push(entry);
                    for (Entry other : byColumn.get(entry.column())) {
                        if (other.row() != Entry.OBJECTIVE && --counts[other.row()] == 1) {
                            singles.add(other.row());
                        }
                    }
                }
            }
        }
        return pivots;
    }

    private double part(Entry entry) {
        return weights[entry.row()] * Math.abs(entry.value());
    }

    /** Settles the tangled columns, then the pivots' in turn. No pivot's row holds a column settled before its own. */
    private boolean settle(BitSet tangled, Deque<Entry> pivots) {
        Arrays.fill(moves, 0);
        Arrays.fill(reducedCosts, Interval.ZERO);
        if (!settleLoneEntriesFirst(tangled) && !settleAtOnce(tangled)) {
            BitSet distinct = Dependence.splitMultiples(tangled, byColumn, reducedCosts);
            if (distinct.equals(tangled) || !settleAtOnce(distinct)) {
                BitSet independent = Dependence.split(distinct, byColumn, reducedCosts);
                if (independent.equals(distinct) || !settleAtOnce(independent)) {
                    return false;
                }
            }
        }
        for (Entry pivot : pivots) {
            settle(pivot);
        }
        return true;
    }

    private void settle(Entry pivot) {
        moves[pivot.row()] = SAFETY * residual(pivot.column()) / (Math.abs(pivot.value()) - pivot.error());
    }

    /** After the moves so far. */
    private double residual(int column) {
        double residual = residuals[column];
        for (Entry entry : byColumn.get(column)) {
            residual += entry.row() == Entry.OBJECTIVE ? 0 : moves[entry.row()] * entry.largest();
        }
        return SAFETY * residual;
    }

    /** Spends a row on each column that has no other, as the errors of a fit do, and solves for the rest without them. */
    private boolean settleLoneEntriesFirst(BitSet tangled) {
        BitSet left = (BitSet) tangled.clone();
        BitSet spent = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(tangled.stream().boxed().toList());
        int[] counts = new int[residuals.length];
        tangled.stream()
                .forEach(column -> counts[column] = movable(column, spent).size());
        while (!pending.isEmpty()) {
            int column = pending.remove();
            Entry pivot = left.get(column) && counts[column] == 1
                    ? movable(column, spent).get(0)
                    : null;
            if (pivot != null && Math.abs(pivot.value()) > 2 * pivot.error()) {
                settle(pivot);
                left.clear(column);
                spent.set(pivot.row());
                for (Entry other : byRow.get(pivot.row())) {
                    if (--counts[other.column()] == 1) {
                        pending.add(other.column());
                    }
                }
            }
        }
        List<List<Entry>> rest = new ArrayList<>(byColumn);
        double[] grown = new double[residuals.length];
        left.stream().forEach(column -> {
            rest.set(column, movable(column, spent));
            grown[column] = residual(column);
        });
        boolean settled =
                !spent.isEmpty() && (left.isEmpty() || DenseSystem.bound(left, rest, weights, grown, moves, stop));
        if (!settled) {
            Arrays.fill(moves, 0);
        }
        return settled;
    }

    private List<Entry> movable(int column, BitSet spent) {
        return byColumn.get(column).stream()
                .filter(entry -> entry.row() != Entry.OBJECTIVE && !spent.get(entry.row()))
                .toList();
    }

    private boolean settleAtOnce(BitSet columns) {
        return columns.isEmpty() || DenseSystem.bound(columns, byColumn, weights, residuals, moves, stop);
    }

    /** How far the row's multiplier moves at most. */
    public double move(int row) {
        return moves[row];
    }

    /** Encloses the column's reduced cost after the moves: 0, unless the other columns decide it. */
    public Interval reducedCost(int column) {
        return reducedCosts[column];
    }
}
