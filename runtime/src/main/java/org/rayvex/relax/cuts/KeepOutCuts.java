package org.rayvex.relax.cuts;

import static org.rayvex.model.Rounding.addDown;
import static org.rayvex.model.Rounding.divideDown;
import static org.rayvex.model.Rounding.multiplyDown;
import static org.rayvex.model.Rounding.multiplyUp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rayvex.lp.Row;
import org.rayvex.model.Interval;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.Cuts;

/**
 * For rows a·x² + b·y² + rest ≥ c, which keep (x, y) out of an ellipse, as in packing and layout. The cuts are the facets of the
 * hull of the box without the ellipse, whose corners all lie on the box's edges (Hillestad and Jacobsen, 1980). On a wide
 * box that is far tighter than the secants of the squares.
 */
public final class KeepOutCuts implements CutGenerator {
    /** The rest counts at its largest, which leaves little of a longer row. */
    private static final int LONGEST_ROW = 10;

    private static final int NONE = -1;

    /** weight·(column - minus)², or weight·column² if there is no minus. */
    private record Axis(int column, int minus, double weight) {
        double value(double[] point) {
            return point[column] - (minus == NONE ? 0 : point[minus]);
        }

        Interval range(Box box) {
            return minus == NONE ? box.range(column) : box.range(column).minus(box.range(minus));
        }

        void addTo(Cuts cuts, double slope) {
            cuts.term(column, slope);
            if (minus != NONE) {
                cuts.term(minus, -slope);
            }
        }
    }

    /** The two squares add up to at least the rest's lower side plus its activity. */
    private record KeepOut(Axis x, Axis y, Row rest) {
        int[] columns() {
            return IntStream.concat(
                            IntStream.of(x.column(), x.minus(), y.column(), y.minus()), Arrays.stream(rest.columns()))
                    .filter(column -> column != NONE)
                    .toArray();
        }
    }

    /** @param onEllipse whether it is where an edge of the box enters the ellipse */
    private record Corner(double x, double y, boolean onEllipse) {}

    private final List<KeepOut> keepOuts = new ArrayList<>();
    private final CutWatch watch;

    public KeepOutCuts(Formulation formulation) {
        Box box = formulation.newBox();
        boolean[] used = formulation.usedColumns();
        for (Row row : formulation.linearRows()) {
            for (int sign = -1; sign <= 1 && row.size() <= LONGEST_ROW; sign += 2) {
                if (Double.isFinite(sign > 0 ? row.lower() : row.upper())
                        && Arrays.stream(row.columns()).anyMatch(column -> formulation.factorsOf(column).length > 0)) {
                    find(Literals.oneSided(box.exactRow(row), sign), formulation, used);
                }
            }
        }
        watch = new CutWatch(keepOuts.stream().map(KeepOut::columns).toList(), formulation.size());
    }

    /** A square of a difference may be multiplied out. */
    private void find(Row row, Formulation formulation, boolean[] used) {
        Map<Integer, Double> rest = new TreeMap<>();
        Map<Integer, Integer> squareOf = new TreeMap<>();
        for (int k = 0; k < row.size(); k++) {
            rest.put(row.columns()[k], row.coefficients()[k]);
            int[] factors = formulation.factorsOf(row.columns()[k]);
            if (factors.length > 0 && factors[0] == factors[1] && used[factors[0]] && row.coefficients()[k] > 0) {
                squareOf.put(factors[0], row.columns()[k]);
            }
        }
        List<Axis> axes = new ArrayList<>();
        for (int k = 0; k < row.size(); k++) {
            int[] factors = formulation.factorsOf(row.columns()[k]);
            Double weight = -row.coefficients()[k] / 2;
            if (factors.length > 0
                    && Arrays.stream(factors)
                            .allMatch(factor -> weight.equals(rest.get(squareOf.getOrDefault(factor, NONE))))) {
                axes.add(new Axis(factors[0], factors[1], weight));
                rest.remove(row.columns()[k]);
                Arrays.stream(factors).forEach(factor -> rest.remove(squareOf.remove(factor)));
            }
        }
        squareOf.forEach((base, square) -> axes.add(new Axis(base, NONE, Objects.requireNonNull(rest.remove(square)))));
        if (axes.size() == 2) {
            int[] columns = rest.keySet().stream().mapToInt(Integer::intValue).toArray();
            double[] coefficients =
                    rest.values().stream().mapToDouble(entry -> -entry).toArray();
            keepOuts.add(
                    new KeepOut(axes.get(0), axes.get(1), new Row(columns, coefficients, row.lower(), row.upper())));
        }
    }

    @Override
    public void separate(CutRound round) {
        watch.askAll(round, item -> {
            separate(keepOuts.get(item), round);
            round.charge(30);
            boolean added = round.addViolated() > 0;
            if (added) {
                round.noteFacet();
            }
            return added;
        });
    }

    @Override
    public void forgetPoint() {
        watch.forgetAsking();
    }

    private static void separate(KeepOut keepOut, CutRound round) {
        Box box = round.box();
        double a = keepOut.x().weight();
        double b = keepOut.y().weight();
        double x = keepOut.x().value(round.point());
        double y = keepOut.y().value(round.point());
        double level = addDown(keepOut.rest().lower(), box.leastActivity(keepOut.rest()));
        if (!(a * x * x + b * y * y < level)) {
            return;
        }
        Interval xs = keepOut.x().range(box);
        Interval ys = keepOut.y().range(box);
        if (!xs.isBounded() || !ys.isBounded()) {
            return;
        }
        List<Corner> corners = new ArrayList<>();
        addEdge(xs, ys.lower(), a, b, level, false, corners);
        addEdge(xs, ys.upper(), a, b, level, false, corners);
        addEdge(ys, xs.lower(), b, a, level, true, corners);
        addEdge(ys, xs.upper(), b, a, level, true, corners);
        round.charge(400);
        addFacets(keepOut, corners, round);
    }

    /** The ends of what is left of an edge, on which weight·along² + acrossWeight·across² must reach the level. */
    private static void addEdge(
            Interval along,
            double across,
            double weight,
            double acrossWeight,
            double level,
            boolean upright,
            List<Corner> corners) {
        double square = divideDown(addDown(level, -multiplyUp(acrossWeight, multiplyUp(across, across))), weight);
        double reach = square > 0 ? Math.nextDown(Math.sqrt(square)) : 0;
        for (double end : new double[] {along.lower(), -reach, reach, along.upper()}) {
            if (along.contains(end) && Math.abs(end) >= reach) {
                boolean onEllipse = square >= 0 && Math.abs(end) == reach;
                corners.add(upright ? new Corner(across, end, onEllipse) : new Corner(end, across, onEllipse));
            }
        }
    }

    /** Each facet joins two corners on the ellipse. Its side is the least over all corners, so any pair gives a valid cut. */
    private static void addFacets(KeepOut keepOut, List<Corner> corners, CutRound round) {
        double x = keepOut.x().value(round.point());
        double y = keepOut.y().value(round.point());
        for (Corner from : corners) {
            for (int k = 0; from.onEllipse() && k < corners.size(); k++) {
                Corner to = corners.get(k);
                double xSlope = from.y() - to.y();
                double ySlope = to.x() - from.x();
                if (to.onEllipse() && xSlope * (x - from.x()) + ySlope * (y - from.y()) < 0) {
                    double side = Double.POSITIVE_INFINITY;
                    for (Corner corner : corners) {
                        side = Math.min(
                                side, addDown(multiplyDown(xSlope, corner.x()), multiplyDown(ySlope, corner.y())));
                    }
                    if (xSlope * x + ySlope * y < side) {
                        keepOut.x().addTo(round.cuts(), xSlope);
                        keepOut.y().addTo(round.cuts(), ySlope);
                        round.cuts().atLeast(side, Row.NO_OWNER, round.box());
                    }
                }
            }
        }
    }
}
