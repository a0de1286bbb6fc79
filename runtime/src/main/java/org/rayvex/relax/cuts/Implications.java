package org.rayvex.relax.cuts;

import static org.rayvex.model.Rounding.addDown;
import static org.rayvex.model.Rounding.multiplyDown;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rayvex.change.Watchers;
import org.rayvex.lp.Row;
import org.rayvex.relax.link.Box;

/**
 * The ranges that each value of a binary column implies for other columns, at the points that the search still wants.
 * A literal is 2·column + value, so {@code literal ^ 1} is its negation. Only the root node adds to it.
 */
public final class Implications {
    /** The narrowed columns, ascending, and their ranges. */
    public record Ranges(int[] columns, double[] lower, double[] upper) {
        static final Ranges NONE = new Ranges(new int[0], new double[0], new double[0]);
    }

    private final Map<Integer, Ranges> byLiteral = new TreeMap<>();
    private Ranges[] ranges = new Ranges[0];
    private int[][] narrowing = new int[0][];

    public static int literal(int column, boolean value) {
        return 2 * column + (value ? 1 : 0);
    }

    static int columnOf(int literal) {
        return literal >> 1;
    }

    static boolean isPositive(int literal) {
        return (literal & 1) == 1;
    }

    /** How true the literal is at the point, from 0 to 1. */
    static double truth(int literal, double[] point) {
        return isPositive(literal) ? point[columnOf(literal)] : 1 - point[columnOf(literal)];
    }

    /** Replaces what is known of these literals, in a formulation of that many columns. */
    public void learn(Map<Integer, Ranges> found, int columns) {
        byLiteral.putAll(found);
        ranges = new Ranges[2 * columns];
        Arrays.fill(ranges, Ranges.NONE);
        byLiteral.forEach((literal, implied) -> ranges[literal] = implied);
        narrowing = Watchers.of(Arrays.stream(ranges).map(Ranges::columns).toList(), columns);
    }

    boolean isEmpty() {
        return ranges.length == 0;
    }

    Ranges of(int literal) {
        return isEmpty() ? Ranges.NONE : ranges[literal];
    }

    /** The literals that narrow the column. Read it only. */
    int[] narrowing(int column) {
        return isEmpty() ? Ranges.NONE.columns() : narrowing[column];
    }

    /** The column's lower bound in the box, where the literal holds. */
    double lower(int literal, int column, Box box) {
        if (column == columnOf(literal)) {
            return literal & 1;
        }
        int position = Arrays.binarySearch(of(literal).columns(), column);
        return position < 0
                ? box.lower(column)
                : Math.max(box.lower(column), of(literal).lower()[position]);
    }

    double upper(int literal, int column, Box box) {
        if (column == columnOf(literal)) {
            return literal & 1;
        }
        int position = Arrays.binarySearch(of(literal).columns(), column);
        return position < 0
                ? box.upper(column)
                : Math.min(box.upper(column), of(literal).upper()[position]);
    }

    /** Whether the two literals, of columns that the box leaves free, cannot both hold. */
    boolean conflict(int first, int second, Box box) {
        return rulesOut(first, second, box) || rulesOut(second, first, box);
    }

    private boolean rulesOut(int literal, int other, Box box) {
        return isPositive(other) ? upper(literal, columnOf(other), box) < 1 : lower(literal, columnOf(other), box) > 0;
    }

    /**
     * The variable bound sign·x ≥ l + (m - l)·literal that is tightest at the point, where l is the bound on sign·x where
     * the literal fails and m that where it holds. Null if none beats the box.
     */
    @Nullable
    Row variableBound(int column, int sign, Box box, double[] point) {
        int best = -1;
        double tightest = sign > 0 ? box.lower(column) : -box.upper(column);
        for (int literal : narrowing(column)) {
            double truth = truth(literal, point);
            if (box.width(columnOf(literal)) > 0 && truth > 0) {
                double holding = least(literal, column, sign, box);
                double failing = least(literal ^ 1, column, sign, box);
                double value = failing + truth * (holding - failing);
                best = value > tightest ? literal : best;
                tightest = value > tightest ? value : tightest;
            }
        }
        if (best < 0) {
            return null;
        }
        double atZero = least(best & ~1, column, sign, box);
        double rise = addDown(least(best | 1, column, sign, box), -atZero);
        return new Row(
                new int[] {column, columnOf(best)}, new double[] {sign, -rise}, atZero, Double.POSITIVE_INFINITY);
    }

    private double least(int literal, int column, int sign, Box box) {
        return sign > 0 ? lower(literal, column, box) : -upper(literal, column, box);
    }

    /** A lower bound on the row's activity where the literal holds. */
    double leastActivity(int literal, Row row, Box box) {
        double least = 0;
        for (int k = 0; k < row.size(); k++) {
            double coefficient = row.coefficients()[k];
            int column = row.columns()[k];
            least = addDown(
                    least,
                    multiplyDown(
                            coefficient, coefficient > 0 ? lower(literal, column, box) : upper(literal, column, box)));
        }
        return least;
    }
}
