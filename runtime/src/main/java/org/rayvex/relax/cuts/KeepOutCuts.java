package org.rayvex.relax.cuts;

import static org.rayvex.model.Rounding.addDown;
import static org.rayvex.model.Rounding.divideDown;
import static org.rayvex.model.Rounding.multiplyDown;
import static org.rayvex.model.Rounding.multiplyUp;

import java.util.ArrayList;
import java.util.List;
import org.rayvex.lp.Row;
import org.rayvex.model.Interval;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;

/**
 * For rows a·x² + b·y² + rest ≥ c, which keep (x, y) out of an ellipse, as in packing and layout. The cuts are the facets of the
 * hull of the box without the ellipse, whose corners all lie on the box's edges (Hillestad and Jacobsen, 1980). On a wide
 * box that is far tighter than the secants of the squares.
 */
public final class KeepOutCuts implements CutGenerator {
    /** The rest counts at its largest, which leaves little of a longer row. */
    private static final int LONGEST_ROW = 8;

    /** The row has a lower side alone, with the squares of x and y at the two positions. */
    private record KeepOut(Row row, int first, int second, int x, int y) {}

    /** @param onEllipse whether it is where an edge of the box enters the ellipse */
    private record Corner(double x, double y, boolean onEllipse) {}

    private final List<KeepOut> keepOuts = new ArrayList<>();

    public KeepOutCuts(Formulation formulation) {
        Box box = formulation.newBox();
        boolean[] used = formulation.usedColumns();
        for (Row row : formulation.linearRows()) {
            for (int sign = -1; sign <= 1 && row.size() <= LONGEST_ROW; sign += 2) {
                find(row, sign, formulation, box, used);
            }
        }
    }

    private void find(Row written, int sign, Formulation formulation, Box box, boolean[] used) {
        int[] positions = new int[written.size()];
        int[] bases = new int[written.size()];
        int count = 0;
        for (int k = 0; k < written.size(); k++) {
            int[] factors = formulation.factorsOf(written.columns()[k]);
            if (factors.length > 0
                    && factors[0] == factors[1]
                    && used[factors[0]]
                    && sign * written.coefficients()[k] > 0) {
                positions[count] = k;
                bases[count++] = factors[0];
            }
        }
        if (count == 2) {
            Row row = Literals.oneSided(box.exactRow(written), sign);
            if (Double.isFinite(row.lower())) {
                keepOuts.add(new KeepOut(row, positions[0], positions[1], bases[0], bases[1]));
            }
        }
    }

    @Override
    public void separate(CutRound round) {
        for (KeepOut keepOut : keepOuts) {
            separate(keepOut, round);
        }
        round.charge(30L * keepOuts.size());
    }

    private static void separate(KeepOut keepOut, CutRound round) {
        Box box = round.box();
        double a = keepOut.row().coefficients()[keepOut.first()];
        double b = keepOut.row().coefficients()[keepOut.second()];
        double x = round.point()[keepOut.x()];
        double y = round.point()[keepOut.y()];
        double level = level(keepOut, box);
        if (!(a * x * x + b * y * y < level) || !Double.isFinite(box.width(keepOut.x()) + box.width(keepOut.y()))) {
            return;
        }
        Interval xs = box.range(keepOut.x());
        Interval ys = box.range(keepOut.y());
        List<Corner> corners = new ArrayList<>();
        addEdge(xs, ys.lower(), a, b, level, false, corners);
        addEdge(xs, ys.upper(), a, b, level, false, corners);
        addEdge(ys, xs.lower(), b, a, level, true, corners);
        addEdge(ys, xs.upper(), b, a, level, true, corners);
        round.charge(400);
        addFacets(keepOut, corners, round);
        if (round.addViolated() > 0) {
            round.noteFacet();
        }
    }

    /** What the two squares must reach, wherever the rest is. */
    private static double level(KeepOut keepOut, Box box) {
        Row row = keepOut.row();
        double level = row.lower();
        for (int k = 0; k < row.size(); k++) {
            if (k != keepOut.first() && k != keepOut.second()) {
                double factor = -row.coefficients()[k];
                level = addDown(
                        level,
                        multiplyDown(factor, factor > 0 ? box.lower(row.columns()[k]) : box.upper(row.columns()[k])));
            }
        }
        return level;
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
        double x = round.point()[keepOut.x()];
        double y = round.point()[keepOut.y()];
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
                        round.cuts()
                                .term(keepOut.x(), xSlope)
                                .term(keepOut.y(), ySlope)
                                .atLeast(side, Row.NO_OWNER, round.box());
                    }
                }
            }
        }
    }
}
