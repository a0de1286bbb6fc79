package org.rayvex.lp;

import static org.rayvex.model.Tolerances.ROUNDOFF;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.rayvex.lp.repair.Entry;
import org.rayvex.lp.repair.Repair;
import org.rayvex.model.Interval;
import org.rayvex.model.Rounding;
import org.rayvex.source.StopSignal;

/**
 * A lower bound on c·x from any row multipliers y, whatever the simplex made of them (Neumaier and Shcherbina, 2004):
 * c·x = y·(Ax) + (c - Aᵀy)·x, where the first part is bounded by the rows' sides and the second by the box. Every
 * rounding error is charged to the bound, as are the rows' own errors. With c = 0, a positive bound proves
 * infeasibility.
 *
 * <p>A column without a near bound cannot pay for any reduced cost, however small. There the bound is that of a {@link
 * Repair} of the multipliers, or else none.
 */
public final class SafeBound {
    /** A reduced cost below this share of its parts, or parts below this share of the largest, may be noise. */
    private static final double NOISE = 1e-7;

    /** A bound this many times further out than the LP's point makes rounding errors costly. */
    private static final double FAR = 1e6;

    /** Relative: what a steeper objective may cost the bound. */
    private static final double LARGEST_TILT = 1e-11;

    /** A repair may unsettle further columns, which the next one then includes. */
    private static final int MOST_REPAIRS = 3;

    private final List<Row> rows = new ArrayList<>();
    private double[] multipliers = new double[16];
    private Row objective = new Row(new int[0], new double[0], 0, 0);
    final SafeBoundCosts rates;
    private final StopSignal stop;
    /** The columns that the repair in use settles; and by column, its place among them plus 1. */
    private final List<Integer> open = new ArrayList<>();

    private final int[] openAt;
    private double value;
    private double size;

    SafeBound(int columns, StopSignal stop) {
        this.stop = stop;
        rates = new SafeBoundCosts(columns);
        openAt = new int[columns];
    }

    void start(Row newObjective) {
        forgetRepair();
        rows.clear();
        objective = newObjective;
        rates.start(objective);
    }

    /** Returns false for a multiplier that is 0 or points at a missing side, which is left out. */
    boolean add(Row row, double multiplier) {
        boolean counts = multiplier != 0 && Double.isFinite(multiplier * side(row, multiplier));
        if (counts) {
            if (rows.size() == multipliers.length) {
                multipliers = Arrays.copyOf(multipliers, 2 * rows.size());
            }
            multipliers[rows.size()] = multiplier;
            rows.add(row);
            rates.subtract(row, multiplier);
        }
        return counts;
    }

    /** The last row takes its place. The errors of the reduced costs keep what it added to them. */
    void remove(int position) {
        rates.takeBack(rows.get(position), multipliers[position]);
        int last = rows.size() - 1;
        rows.set(position, rows.get(last));
        multipliers[position] = multipliers[last];
        rows.remove(last);
    }

    double partOfRow(int position) {
        return multipliers[position] * side(rows.get(position), multipliers[position]);
    }

    private static double side(Row row, double multiplier) {
        return multiplier > 0 ? row.outerLower() : row.outerUpper();
    }

    /** Works out the bound on the box. The point is the LP's solution. */
    double finish(double[] lower, double[] upper, double[] point) {
        forgetRepair();
        double plain = total(0, lower, upper);
        double plainSize = size;
        value = plain;
        if (findOpenColumns(lower, upper, point)) {
            value = tilted(lower, upper);
            if (!(value > plain)) {
                forgetRepair();
                for (int round = 0; round < MOST_REPAIRS && findOpenColumns(lower, upper, point); round++) {
                    value = repaired(lower, upper);
                }
            }
        }
        if (!(value > plain)) {
            forgetRepair();
            value = plain;
            size = plainSize;
        }
        return value;
    }

    /** The bound, less a charge that stands for the open columns. */
    private double total(double charge, double[] lower, double[] upper) {
        double total = -charge;
        size = Math.abs(charge);
        for (int i = 0; i < rows.size(); i++) {
            double part = partOfRow(i);
            total += part;
            size += Math.abs(part);
        }
        for (int t = 0; t < rates.touchedCount(); t++) {
            int j = rates.touched(t);
            double part = openAt[j] > 0 ? 0 : rates.leastProduct(j, lower[j], upper[j]);
            total += part;
            size += Math.abs(part);
        }
        total -= (rows.size() + rates.touchedCount() + 3) * ROUNDOFF * size;
        return Double.isNaN(total) ? Double.NEGATIVE_INFINITY : total;
    }

    /** Adds the columns whose noise meets a far bound. False if there are no new ones, or a repair is hopeless. */
    private boolean findOpenColumns(double[] lower, double[] upper, double[] point) {
        int before = open.size();
        double largestParts = Double.NaN;
        for (int t = 0; t < rates.touchedCount(); t++) {
            int j = rates.touched(t);
            double far = FAR * (1 + Math.abs(point[j]));
            boolean farBelow = lower[j] < -far && rates.value(j) + rates.error(j) > 0;
            boolean farAbove = upper[j] > far && rates.value(j) - rates.error(j) < 0;
            if (openAt[j] == 0 && (farBelow || farAbove)) {
                largestParts = Double.isNaN(largestParts) ? rates.largestParts() : largestParts;
                if (Math.abs(rates.value(j)) <= NOISE * rates.parts(j) || rates.parts(j) <= NOISE * largestParts) {
                    open.add(j);
                } else if (Double.isInfinite(rates.value(j) > 0 ? lower[j] : upper[j])) {
                    value = Double.NEGATIVE_INFINITY;
                    return false;
                }
            }
        }
        if (open.size() == before) {
            return false;
        }
        // A column at a bound can do with a reduced cost of the right sign, so it comes last.
        open.sort(Comparator.comparing(j -> point[j] == lower[j] || point[j] == upper[j]));
        for (int place = 0; place < open.size(); place++) {
            openAt[open.get(place)] = place + 1;
        }
        return true;
    }

    /**
     * The bound from the objective made a little steeper. That gives a column which has a cost, and a bound on the cheap
     * side, a reduced cost of the safe sign. No bound unless all open columns are of that kind.
     */
    private double tilted(double[] lower, double[] upper) {
        double tilt = 0;
        for (int j : open) {
            double cost = rates.cost(j);
            boolean helps = cost != 0 && Double.isFinite(cost > 0 ? lower[j] : upper[j]);
            tilt = Math.max(tilt, helps ? 2 * (Math.abs(rates.value(j)) + rates.error(j)) / Math.abs(cost) : 1);
        }
        if (!(tilt <= LARGEST_TILT)) {
            return Double.NEGATIVE_INFINITY;
        }
        forgetRepair();
        rates.setTilt(Math.ceil(tilt / ROUNDOFF) * ROUNDOFF);
        return Rounding.divideDown(total(0, lower, upper), 1 + rates.tilt());
    }

    /** The bound from multipliers that settle the open columns. */
    private double repaired(double[] lower, double[] upper) {
        rates.forgetMoves();
        Repair repair = newRepair();
        if (!repair.solve()) {
            return Double.NEGATIVE_INFINITY;
        }
        double charge = 0;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            double move = repair.move(i);
            if (move != 0) {
                // A multiplier that may change its sign needs the other side too.
                charge += move <= Math.abs(multipliers[i])
                        ? move * Math.abs(side(row, multipliers[i]))
                        : move * (Math.abs(row.outerLower()) + Math.abs(row.outerUpper()));
                rates.move(row, move);
            }
        }
        Interval rest = Interval.point(-charge);
        for (int place = 0; place < open.size(); place++) {
            int j = open.get(place);
            rest = rest.plus(repair.reducedCost(place).times(new Interval(lower[j], upper[j])));
        }
        return total(-rest.lower(), lower, upper);
    }

    private Repair newRepair() {
        List<Entry> entries = new ArrayList<>();
        addEntries(objective, Entry.OBJECTIVE, entries);
        double[] weights = new double[rows.size()];
        double largestParts = rates.largestParts();
        for (int i = 0; i < weights.length; i++) {
            Row row = rows.get(i);
            weights[i] = Math.abs(multipliers[i]);
            if (addEntries(row, i, entries) && row.lower() == row.upper()) {
                // An equation's multiplier may move as far as any other, however small it is.
                double largest =
                        Arrays.stream(row.coefficients()).map(Math::abs).max().orElseThrow();
                weights[i] = Math.max(weights[i], Math.sqrt(NOISE) * largestParts / largest);
            }
        }
        double[] residuals = new double[open.size()];
        Arrays.setAll(residuals, place -> Math.abs(rates.value(open.get(place))) + rates.error(open.get(place)));
        return new Repair(weights, residuals, entries, stop);
    }

    /** Returns whether the row has any on the open columns. */
    private boolean addEntries(Row row, int index, List<Entry> entries) {
        int before = entries.size();
        for (int k = 0; k < row.size(); k++) {
            int position = k;
            int place = openAt[row.columns()[k]] - 1;
            if (place >= 0) {
                entries.add(new Entry(
                        index, place, row.coefficients()[k], row.error(k), () -> row.exactCoefficient(position)));
            }
        }
        return entries.size() > before;
    }

    private void forgetRepair() {
        rates.setTilt(0);
        if (!open.isEmpty()) {
            open.forEach(j -> openAt[j] = 0);
            open.clear();
            rates.forgetMoves();
        }
    }

    public double value() {
        return value;
    }

    /** Whether the value is finite, and is the sum of the rows' and columns' parts without a repair or a tilt. */
    boolean isPlain() {
        return Double.isFinite(value) && open.isEmpty() && rates.tilt() == 0;
    }

    void setValue(double amended) {
        value = amended;
    }

    /** The sum of the absolute values of the bound's parts. */
    double size() {
        return size;
    }

    /** The computed c - Aᵀy. */
    double residual(int column) {
        return rates.untilted(column);
    }

    /**
     * The least rate at which c·x rises above {@link #value} as the column leaves its lower bound (if positive) or its
     * upper bound (if negative).
     */
    public double reducedCost(int column) {
        double certain = (Math.abs(rates.value(column)) - 2 * rates.error(column)) / (1 + rates.tilt());
        return certain > 0 && openAt[column] == 0 ? Math.copySign(certain, rates.value(column)) : 0;
    }

    /** The sum of the absolute values of the column's cost and of its entries times their multipliers. */
    public double weight(int column) {
        return rates.parts(column);
    }

    /** The rows with a multiplier. */
    public List<Row> rows() {
        return rows;
    }

    public double multiplier(int position) {
        return multipliers[position];
    }
}
