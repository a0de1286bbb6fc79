package org.rayvex.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Maximizes a Lagrangian over the multipliers of a few rows, by its tangent planes within a box around the best multipliers
 * so far (Marsten, Hogan and Blankenship, 1975).
 */
final class TangentPrices implements PriceSearch {
    /** The box grows by this factor when a step to its edge gains, and shrinks by the next when a step does not gain. */
    private static final double GROWTH = 3;

    private static final double SHRINKAGE = 0.7;

    /** A step of this share of the radius counts as one to the edge. */
    private static final double EDGE = 0.9;

    private final List<Row> rows;
    private final double[] radii;

    /** Over each multiplier's positive and negative part, and then the Lagrangian's value. */
    private final List<Row> tangents = new ArrayList<>();

    private double[] best;
    private double bestValue = Double.NEGATIVE_INFINITY;
    private double[] bestSlopes = new double[0];
    /** Whether the last multipliers are near the box's edge, so that the tangents have not closed in yet. */
    private boolean atEdge;
    /** The small steps in a row inside the box. */
    private int quiet;

    TangentPrices(List<Row> rows, double[] start, double[] radii) {
        this.rows = rows;
        this.radii = radii;
        best = start;
    }

    @Override
    public void learn(double[] multipliers, double[] point, double cost, boolean smallStep) {
        quiet = smallStep && !atEdge ? quiet + 1 : 0;
        double[] slopes = new double[2 * rows.size() + 1];
        double value = cost;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            double activity = row.activity(point);
            slopes[2 * i] = Double.isFinite(row.lower()) ? row.lower() - activity : 0;
            slopes[2 * i + 1] = Double.isFinite(row.upper()) ? activity - row.upper() : 0;
            value += Math.abs(multipliers[i]) * slopes[multipliers[i] > 0 ? 2 * i : 2 * i + 1];
        }
        slopes[slopes.length - 1] = -1;
        tangents.add(new Row(IntStream.range(0, slopes.length).toArray(), slopes, -cost, Double.POSITIVE_INFINITY));
        double factor = value <= bestValue ? SHRINKAGE : atEdge ? GROWTH : 1;
        Arrays.setAll(radii, i -> factor * radii[i]);
        if (value > bestValue) {
            best = multipliers;
            bestValue = value;
            bestSlopes = slopes;
        }
    }

    @Override
    public Optional<double[]> next() {
        if (quiet > rows.size()) {
            return Optional.empty();
        }
        int last = 2 * rows.size();
        double[] lower = new double[last + 1];
        double[] upper = new double[last + 1];
        lower[last] = bestValue;
        upper[last] = bestValue;
        for (int part = 0; part < last; part++) {
            Row row = rows.get(part / 2);
            double centre = part % 2 == 0 ? best[part / 2] : -best[part / 2];
            if (Double.isFinite(part % 2 == 0 ? row.lower() : row.upper())) {
                lower[part] = Math.max(0, centre - radii[part / 2]);
                upper[part] = Math.max(0, centre + radii[part / 2]);
                upper[last] += (upper[part] - lower[part]) * Math.abs(bestSlopes[part]);
            }
        }
        LinearProgram master = LinearProgram.of(lower, upper, tangents);
        if (master.minimize(new Row(new int[] {last}, new double[] {-1}, 0, 0)) != LpStatus.SOLVED
                || !(master.point()[last] > bestValue)) {
            return Optional.empty();
        }
        double[] multipliers = new double[rows.size()];
        Arrays.setAll(multipliers, i -> master.point()[2 * i] - master.point()[2 * i + 1]);
        atEdge = IntStream.range(0, rows.size()).anyMatch(i -> Math.abs(multipliers[i] - best[i]) > EDGE * radii[i]);
        return Optional.of(multipliers);
    }

    @Override
    public double[] best() {
        return best;
    }
}
