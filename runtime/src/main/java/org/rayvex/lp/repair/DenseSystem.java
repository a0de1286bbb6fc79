package org.rayvex.lp.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rayvex.model.Tolerances;
import org.rayvex.source.StopSignal;

/**
 * Bounds a solution of A·δ = r, which has an equation for each column, from an approximate inverse R of a square part
 * of A. If G = |I - R·A| has row sums below 1, that part is regular, and |δ| ≤ |R|·|r| + G·|δ| (Rump, 2010).
 */
final class DenseSystem {
    /** The inverse of a larger system takes seconds. */
    private static final long MOST_OPERATIONS = 6_000_000_000L;

    /** In a system scaled to entries near 1, a smaller pivot is what rounding leaves of a dependent equation. */
    private static final double LEAST_PIVOT = 1e-13;

    /** A smaller system is done before anyone waits for a stop. */
    private static final int QUICK = 200;

    private static final double LARGEST_ROW_SUM = 0.5;

    private final int[] columns;
    private final List<List<Entry>> byColumn;

    /** By row: its place among the unknowns, or -1; and its unit, a power of two. */
    private final int[] places;

    private final double[] units;
    private final double[] equationUnits;
    private int unknowns;

    private DenseSystem(BitSet chosen, List<List<Entry>> byColumn, double[] weights) {
        this.byColumn = byColumn;
        columns = chosen.stream().toArray();
        places = new int[weights.length];
        Arrays.fill(places, -1);
        units = Arrays.stream(weights).map(DenseSystem::powerOfTwo).toArray();
        equationUnits = new double[columns.length];
        for (int e = 0; e < columns.length; e++) {
            double largest = 0;
            for (Entry entry : byColumn.get(columns[e])) {
                if (entry.row() != Entry.OBJECTIVE) {
                    places[entry.row()] = places[entry.row()] < 0 ? unknowns++ : places[entry.row()];
                    largest = Math.max(largest, Math.abs(entry.value()) * units[entry.row()]);
                }
            }
            equationUnits[e] = powerOfTwo(largest);
        }
    }

    private static double powerOfTwo(double size) {
        return Math.scalb(1.0, Math.getExponent(size));
    }

    /** Sets the moves of the rows that it uses. False, with none set, if the columns do not prove independent. */
    static boolean bound(
            BitSet chosen,
            List<List<Entry>> byColumn,
            double[] weights,
            double[] residuals,
            double[] moves,
            StopSignal stop) {
        DenseSystem system = new DenseSystem(chosen, byColumn, weights);
        long size = system.columns.length;
        return size <= system.unknowns
                && size * size * (size + system.unknowns) <= MOST_OPERATIONS
                && system.bound(residuals, moves, stop);
    }

    private double scaled(double number, Entry entry, int equation) {
        return number * units[entry.row()] / equationUnits[equation];
    }

    private boolean bound(double[] residuals, double[] moves, StopSignal stop) {
        int size = columns.length;
        double[][] table = new double[size][unknowns + size];
        for (int e = 0; e < size; e++) {
            table[e][unknowns + e] = 1;
            for (Entry entry : byColumn.get(columns[e])) {
                if (entry.row() != Entry.OBJECTIVE) {
                    table[e][places[entry.row()]] = scaled(entry.value(), entry, e);
                }
            }
        }
        // By unknown: the line of the table that solves for it, or -1 if it stays 0.
        int[] lines = new int[unknowns];
        Arrays.fill(lines, -1);
        for (int e = 0; e < size; e++) {
            int pivot = eliminate(table, e);
            if (pivot < 0 || (size > QUICK && stop.isRaised())) {
                return false;
            }
            lines[pivot] = e;
        }
        double[] direct = new double[size];
        double[] rowSums = new double[size];
        for (int line = 0; line < size; line++) {
            rowSums[line] = rowSum(table[line], line, lines);
            for (int e = 0; e < size; e++) {
                direct[line] += Math.abs(table[line][unknowns + e]) * residuals[columns[e]] / equationUnits[e];
            }
        }
        double contraction = Arrays.stream(rowSums).max().orElse(0);
        if (!(contraction <= LARGEST_ROW_SUM)) {
            return false;
        }
        double largest = Arrays.stream(direct).max().orElse(0) / (1 - contraction);
        for (int row = 0; row < places.length; row++) {
            int line = places[row] < 0 ? -1 : lines[places[row]];
            if (line >= 0) {
                moves[row] = Repair.SAFETY * units[row] * (direct[line] + rowSums[line] * largest);
            }
        }
        return true;
    }

    /** A step of Gauss and Jordan on the line's largest entry. Returns its unknown, or -1 if it is too small. */
    private int eliminate(double[][] table, int line) {
        double[] own = table[line];
        int pivot = 0;
        for (int k = 1; k < unknowns; k++) {
            pivot = Math.abs(own[k]) > Math.abs(own[pivot]) ? k : pivot;
        }
        double divisor = own[pivot];
        if (!(Math.abs(divisor) > LEAST_PIVOT)) {
            return -1;
        }
        int end = unknowns + line + 1;
        for (int k = 0; k < end; k++) {
            own[k] /= divisor;
        }
        for (int other = 0; other < table.length; other++) {
            double[] target = table[other];
            double factor = other == line ? 0 : target[pivot];
            if (factor != 0) {
                for (int k = 0; k < end; k++) {
                    target[k] -= factor * own[k];
                }
            }
        }
        return pivot;
    }

    /** At least the sum of a row of G, for the true A. */
    private double rowSum(double[] tableLine, int line, int[] lines) {
        double[] difference = new double[columns.length];
        difference[line] = -1;
        double rounding = (columns.length + 2) * Tolerances.ROUNDOFF;
        double total = rounding;
        for (int e = 0; e < columns.length; e++) {
            double factor = tableLine[unknowns + e];
            for (Entry entry : factor == 0 ? List.<Entry>of() : byColumn.get(columns[e])) {
                int target = entry.row() == Entry.OBJECTIVE ? -1 : lines[places[entry.row()]];
                if (target >= 0) {
                    double part = factor * scaled(entry.value(), entry, e);
                    difference[target] += part;
                    total += rounding * Math.abs(part) + Math.abs(factor) * scaled(entry.error(), entry, e);
                }
            }
        }
        return total + Arrays.stream(difference).map(Math::abs).sum();
    }
}
