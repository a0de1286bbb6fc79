package org.rayvex.relax.cuts;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rayvex.lp.Row;
import org.rayvex.relax.link.Box;

/** Chooses the variable bounds, such as x ≤ M·z, that stand in for the continuous columns of a sum of rows. It serves one point. */
final class VariableBounds {
    /** A column nearer to its bound than this share of its size counts as being on it. */
    private static final double ON_BOUND = 1e-6;

    /**
     * What limits a column.
     *
     * @param nearest null if one of the box's bounds is nearer
     * @param distance to the nearest bound of either kind
     */
    private record Limits(@Nullable Row nearest, double distance, @Nullable Row above) {}

    private final CutRound round;
    private final Box box;
    private final double[] point;
    private final @Nullable Limits[] limits;

    VariableBounds(CutRound round) {
        this.round = round;
        box = round.box();
        point = round.point();
        limits = new Limits[box.size()];
    }

    double distance(int column) {
        return box.isInteger(column) ? 0 : limitsOf(column).distance();
    }

    /** Those that are nearer than the box's bounds. A bound's first column is the one that it limits. */
    List<Row> nearest(RowSum sum) {
        List<Row> bounds = new ArrayList<>();
        for (int k = 0; k < sum.size(); k++) {
            int column = sum.column(k);
            Row bound = box.isInteger(column) ? null : limitsOf(column).nearest();
            if (bound != null) {
                bounds.add(bound);
            }
        }
        return bounds;
    }

    /**
     * Takes the terms of that sign for flows into a node, whose net demand is D. The rounding counts an inflow x as x, or with its
     * bound put in as D·z, so this takes the bounds that make that less. Outflows keep the box's bounds, and drop out.
     */
    List<Row> ofInflows(RowSum sum, int sign) {
        double demand = 0;
        for (int k = 0; k < sum.size(); k++) {
            demand += box.isInteger(sum.column(k)) ? 0 : sign * sum.coefficient(k) * flow(sum.column(k));
        }
        List<Row> bounds = new ArrayList<>();
        for (int k = 0; k < sum.size(); k++) {
            int column = sum.column(k);
            Row bound = demand > 0 && sign * sum.coefficient(k) > 0 && !box.isInteger(column)
                    ? limitsOf(column).above()
                    : null;
            if (bound != null && demand * opening(bound) <= sign * sum.coefficient(k) * flow(column)) {
                bounds.add(bound);
            }
        }
        return bounds;
    }

    private double flow(int column) {
        return point[column] - box.lower(column);
    }

    /** How far the bound's binary is from the value that holds the column low. */
    private double opening(Row above) {
        double binary = point[above.columns()[1]];
        return above.coefficients()[1] > 0 ? binary : 1 - binary;
    }

    private Limits limitsOf(int column) {
        Limits known = limits[column];
        if (known == null) {
            known = findLimits(column);
            limits[column] = known;
        }
        return known;
    }

    private Limits findLimits(int column) {
        Implications implications = round.facts().implications;
        double noise = ON_BOUND * Math.abs(point[column]);
        double distance = Math.min(flow(column), box.upper(column) - point[column]);
        Row above = implications.variableBound(column, -1, box, point);
        Row nearest = null;
        for (int sign = -1; sign <= 1; sign += 2) {
            Row bound = sign < 0 ? above : implications.variableBound(column, sign, box, point);
            if (bound != null && -bound.violation(point) <= distance + noise) {
                nearest = bound;
                distance = Math.max(0, -bound.violation(point));
            }
        }
        round.charge(40L * implications.narrowing(column).length);
        return new Limits(nearest, distance > noise ? distance : 0, above);
    }
}
