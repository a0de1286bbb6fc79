package org.rayvex.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rayvex.lp.engine.ColumnBounds;
import org.rayvex.source.StopSignal;

/**
 * Finds a nearly optimal basis for an LP with some very long rows, such as budgets. While one of those is binding, each change
 * of its multiplier passes over all its columns, and the simplex changes it once for each column. So this moves them into the
 * objective and searches for their multipliers (Lagrangian relaxation), which takes a few dozen solves with short pivots.
 * Nothing here proves a bound.
 */
final class CouplingRows {
    /** With shorter rows, fewer new cuts or more such rows, the simplex is quicker by itself. */
    private static final int SHORTEST = 2500;

    private static final int FEWEST_NEW_CUTS = 500;
    private static final int MOST_ROWS = 100;
    /** Up to here tangents find the multipliers, even where many columns are alike. With more they take too many steps. */
    private static final int FEW_ROWS = 4;

    private static final int SOLVES_PER_ROW = 40;
    private static final int MOST_SOLVES = 300;

    /** The search ends once its steps take so few pivots that the simplex can do the rest. */
    private static final int FEW_PIVOTS = 20;

    /** Each column is charged up to this share more, or alike columns would all give way at one multiplier. */
    private static final double JITTER = 1e-6;

    /** The first steps from the last LP's multipliers, as a share of them. */
    private static final double WARM_RADIUS = 0.02;

    private final boolean[] used;
    private final List<Row> rows = new ArrayList<>();
    private final List<Row> others = new ArrayList<>();
    private double[] multipliers;
    private final StopSignal stop;
    private @Nullable LinearProgram relaxed;
    private @Nullable NewtonPrices newton;

    CouplingRows(boolean[] used, List<Row> modelRows, StopSignal stop) {
        this.used = used;
        this.stop = stop;
        for (Row row : modelRows) {
            (row.size() >= SHORTEST ? rows : others).add(row);
        }
        multipliers = new double[rows.size()];
    }

    boolean pays(boolean cold, int newCuts) {
        return !rows.isEmpty() && rows.size() <= MOST_ROWS && (cold || newCuts >= FEWEST_NEW_CUTS);
    }

    /** A basis with the same cuts as the start; empty if none was found. */
    Optional<Basis> improve(ColumnBounds bounds, Basis start, Row objective) {
        LinearProgram lp = relaxed == null ? new LinearProgram(used, others, stop, LpChoice.SPARSE) : relaxed;
        relaxed = lp;
        List<Row> binding =
                start.binding().stream().filter(row -> !rows.contains(row)).toList();
        lp.load(bounds, new Basis(binding, start.slack(), start.basicColumns(), start.point()));
        SplittableRandom random = new SplittableRandom(0);
        List<Row> jittered = rows.stream()
                .map(row -> new Row(
                        row.columns(),
                        Arrays.stream(row.coefficients())
                                .map(entry -> entry * (1 + JITTER * random.nextDouble()))
                                .toArray(),
                        row.lower(),
                        row.upper()))
                .toList();
        if (!search(lp, objective, jittered)) {
            return Optional.empty();
        }
        // As equations, the priced rows enter the basis from whichever side the search ended on.
        Map<Row, Row> originals = new HashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            if (multipliers[i] != 0) {
                double side =
                        multipliers[i] > 0 ? rows.get(i).lower() : rows.get(i).upper();
                Row equation = rows.get(i).withSides(side, side);
                originals.put(equation, rows.get(i));
                lp.add(equation);
            }
        }
        if (lp.minimize(priced(objective, jittered)) != LpStatus.SOLVED) {
            return Optional.empty();
        }
        Basis found = lp.basis(Double.POSITIVE_INFINITY);
        return Optional.of(new Basis(
                found.binding().stream()
                        .map(row -> originals.getOrDefault(row, row))
                        .toList(),
                found.slack().stream()
                        .filter(row -> !originals.containsKey(row))
                        .toList(),
                found.basicColumns(),
                found.point()));
    }

    /** Leaves the LP solved for the best multipliers that it finds. */
    private boolean search(LinearProgram lp, Row objective, List<Row> charged) {
        PriceSearch search = newSearch(objective, charged);
        for (int solves = 0; solves < Math.min(SOLVES_PER_ROW * rows.size(), MOST_SOLVES); solves++) {
            long pivots = lp.pivots();
            if (lp.minimize(priced(objective, charged)) != LpStatus.SOLVED) {
                return false;
            }
            boolean smallStep = solves > 0 && lp.pivots() - pivots <= FEW_PIVOTS + rows.size();
            search.learn(multipliers, lp.point(), objective.activity(lp.point()), smallStep);
            Optional<double[]> next = search.next();
            if (next.isEmpty()) {
                break;
            }
            multipliers = next.get();
        }
        multipliers = search.best();
        return lp.minimize(priced(objective, charged)) == LpStatus.SOLVED;
    }

    private PriceSearch newSearch(Row objective, List<Row> charged) {
        if (rows.size() > FEW_ROWS) {
            newton = newton == null ? new NewtonPrices(charged, used.length, 1 / size(objective)) : newton;
            return newton.restart();
        }
        double[] radii = new double[rows.size()];
        Arrays.setAll(
                radii,
                i -> multipliers[i] == 0
                        ? size(objective) / size(rows.get(i))
                        : WARM_RADIUS * Math.abs(multipliers[i]));
        return new TangentPrices(charged, multipliers, radii);
    }

    private static double size(Row row) {
        return Arrays.stream(row.coefficients()).map(Math::abs).average().orElse(1);
    }

    /** The objective less the multiples of the rows. */
    private Row priced(Row objective, List<Row> charged) {
        double[] costs = new double[used.length];
        for (int i = -1; i < rows.size(); i++) {
            Row row = i < 0 ? objective : charged.get(i);
            for (int k = 0; k < row.size(); k++) {
                costs[row.columns()[k]] += (i < 0 ? 1 : -multipliers[i]) * row.coefficients()[k];
            }
        }
        int[] columns =
                IntStream.range(0, costs.length).filter(j -> costs[j] != 0).toArray();
        return new Row(
                columns, Arrays.stream(columns).mapToDouble(j -> costs[j]).toArray(), 0, 0);
    }

    long work() {
        return relaxed == null ? 0 : relaxed.work();
    }
}
