package org.rayvex.relax.link;

import static org.rayvex.model.Rounding.addDown;
import static org.rayvex.model.Rounding.multiplyDown;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.rayvex.model.Interval;

/**
 * result = the greatest, for sign 1, or the least of some affine pieces in a few columns, as in min(x, 3 + x/2). Pieces that share
 * a column cannot reach their ends independently, so planes through the box's corners are far tighter than those of an {@link
 * ExtremumLink}. With one or two columns they are the envelope. The comments speak of the maximum.
 */
public final class PiecesLink implements Link {
    public static final int MOST_COLUMNS = 3;
    /** A kink within this share of the width from an end is that end, but for rounding. */
    private static final double ON_EDGE = 1e-6;

    /** constant + slopes·arguments, with the exact numbers enclosed. */
    public record Piece(Interval constant, Interval[] slopes) {}

    private final int result;
    private final int[] arguments;
    private final List<Piece> pieces;
    private final int sign;

    public PiecesLink(int result, int[] arguments, List<Piece> pieces, boolean maximum) {
        this.result = result;
        this.arguments = arguments;
        this.pieces = pieces;
        sign = maximum ? 1 : -1;
    }

    @Override
    public int result() {
        return result;
    }

    @Override
    public int[] arguments() {
        return arguments;
    }

    @Override
    public double value(double[] point) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (Piece piece : pieces) {
            double value = piece.constant().midpoint();
            for (int k = 0; k < arguments.length; k++) {
                value += piece.slopes()[k].midpoint() * point[arguments[k]];
            }
            greatest = Math.max(greatest, sign * value);
        }
        return sign * greatest;
    }

    @Override
    public int[] watched() {
        return new int[0];
    }

    @Override
    public void propagate(Box box) {}

    /** For each corner, the plane through it and its neighbours. The convex side is left to the operations. */
    @Override
    public void separate(Side side, Box box, double[] point, Cuts cuts) {
        if (isConvex(side, box)
                || !Arrays.stream(arguments)
                        .allMatch(column -> box.range(column).isBounded())) {
            return;
        }
        double[] heights = new double[1 << arguments.length];
        Arrays.setAll(heights, corner -> heightAt(corner, box));
        for (int corner = 0; corner < (arguments.length == 1 ? 1 : heights.length); corner++) {
            double[] slopes = new double[arguments.length];
            for (int k = 0; k < slopes.length; k++) {
                double width = box.width(arguments[k]);
                slopes[k] = width == 0 ? 0 : (heights[corner & ~(1 << k)] - heights[corner | 1 << k]) / width;
            }
            cuts.addPlane(this, side, box, slopes, intercept(slopes, heights, box));
        }
    }

    /** An upper bound on the maximum. A corner has a bit for each argument that is at its upper bound. */
    private double heightAt(int corner, Box box) {
        double height = Double.NEGATIVE_INFINITY;
        for (Piece piece : pieces) {
            Interval value = piece.constant();
            for (int k = 0; k < arguments.length; k++) {
                value = value.plus(piece.slopes()[k].times(end(corner, k, box)));
            }
            height = Math.max(height, value.times(sign).upper());
        }
        return height;
    }

    private double end(int corner, int position, Box box) {
        return (corner & 1 << position) == 0 ? box.lower(arguments[position]) : box.upper(arguments[position]);
    }

    /** Minus the maximum, less a plane, is concave, so its least value is at a corner. */
    private double intercept(double[] slopes, double[] heights, Box box) {
        double least = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner < heights.length; corner++) {
            double rest = -heights[corner];
            for (int k = 0; k < slopes.length; k++) {
                rest = addDown(rest, multiplyDown(-slopes[k], end(corner, k, box)));
            }
            least = Math.min(least, rest);
        }
        return least;
    }

    /** With one argument: where the pieces that hold at the ends of its range meet. */
    @Override
    public double breakpoint(int column, Box box, double near) {
        if (arguments.length > 1 || !box.range(column).isBounded()) {
            return Double.NaN;
        }
        Piece left = pieceAt(box.lower(column));
        Piece right = pieceAt(box.upper(column));
        double meeting = right.constant().minus(left.constant()).midpoint()
                / left.slopes()[0].minus(right.slopes()[0]).midpoint();
        double margin = ON_EDGE * box.width(column);
        return meeting > box.lower(column) + margin && meeting < box.upper(column) - margin ? meeting : Double.NaN;
    }

    private Piece pieceAt(double x) {
        return Collections.max(
                pieces,
                Comparator.comparingDouble(piece ->
                        sign * piece.constant().plus(piece.slopes()[0].times(x)).midpoint()));
    }

    @Override
    public int direction(int position, Box box) {
        return pieces.stream().allMatch(piece -> piece.slopes()[position].lower() >= 0)
                ? 1
                : pieces.stream().allMatch(piece -> piece.slopes()[position].upper() <= 0) ? -1 : 0;
    }

    @Override
    public boolean isConvex(Side side, Box box) {
        return side.sign() == sign;
    }

    @Override
    public boolean isPolyhedral(Side side, Box box) {
        return true;
    }

    @Override
    public boolean leads(Side side) {
        return true;
    }
}
