package org.rayvex.lp.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rayvex.change.Journal;
import org.rayvex.lp.engine.SparseRow;
import org.rayvex.lp.engine.Units;

/**
 * The change of columns x = origin + scale·z. Scales are powers of two near the {@link Units} of some recent box, and are
 * fitted anew only when they have become poor, since that takes new factors. A column of scale 0 is left out.
 */
final class Scaling {
    /** A scale may be this many times too large or too small. */
    private static final double MISFIT = 64;
    /** The point may be this many scales from the origin. */
    private static final double LONGEST_OFFSET = 1e3;

    /** What suits the last box; 0 for a fixed column. */
    final double[] unit;

    /** Notes the columns whose units change. */
    final Journal unitChanges;

    final double[] scale;
    final double[] origin;
    /** The columns with a scale. */
    final int[] kept;

    int keptCount;
    int unfixedCount;

    private final boolean[] used;
    private final double[] anchor;
    private final double[] typical;
    private final double[] largestScale;
    private final double[] boxLower;
    private final double[] boxUpper;

    /** The last box in which the column was not fixed at the same value as in the one before. */
    private final long[] unsettledIn;

    private long boxes;

    private boolean balanced;
    private boolean loose;

    Scaling(boolean[] isUsed) {
        used = isUsed;
        unit = new double[isUsed.length];
        unitChanges = new Journal(isUsed.length);
        scale = new double[isUsed.length];
        origin = new double[isUsed.length];
        anchor = new double[isUsed.length];
        largestScale = new double[isUsed.length];
        typical = new double[isUsed.length];
        Arrays.fill(typical, 1);
        unsettledIn = new long[isUsed.length];
        boxLower = new double[isUsed.length];
        boxUpper = new double[isUsed.length];
        kept = new int[used.length];
    }

    /** Call before measuring the columns of a new box. */
    void startBox() {
        boxes++;
        loose = false;
    }

    /** Takes the column's unit in the new box, and returns whether its scale still reaches that far. */
    boolean measure(int j, double lower, double upper, double near) {
        double at = clamp(Double.isFinite(near) ? near : 0, lower, upper);
        if (!used[j]) {
            anchor[j] = at;
            origin[j] = at;
            return true;
        }
        double fitting = Units.ofColumn(lower, upper, at, typical[j]);
        if (fitting != 0 || unit[j] != 0 || at != anchor[j]) {
            unsettledIn[j] = boxes;
        }
        unfixedCount += (fitting > 0 ? 1 : 0) - (unit[j] > 0 ? 1 : 0);
        if (fitting != unit[j]) {
            unit[j] = fitting;
            unitChanges.note(j);
        }
        loose |= fitting > 0 && scale[j] > MISFIT * fitting;
        anchor[j] = at;
        return Math.abs(at - origin[j]) <= LONGEST_OFFSET * scale[j] && !(fitting > MISFIT * scale[j]);
    }

    /** Whether some scale is too large for a column that was measured in this box. */
    boolean isLoose() {
        return loose;
    }

    /** Whether the column was measured at about this value, and has that value. */
    boolean isAt(int j, double near, Variables variables) {
        double noise = Variables.FINEST_TOLERANCE * scale[j];
        return Math.abs(near - anchor[j]) <= noise
                && (scale[j] == 0 || Math.abs(origin[j] + scale[j] * variables.value[j] - near) <= noise);
    }

    boolean hasBounds(int j, double lower, double upper) {
        return lower == boxLower[j] && upper == boxUpper[j];
    }

    /** For a column whose bounds change without a new box: the next one must measure it. */
    void forgetAnchor(int j) {
        anchor[j] = Double.NaN;
    }

    /** Takes the typical sizes of loosely bounded columns from the rows. Returns false if that would change little. */
    boolean balance(List<? extends SparseRow> rows, double[] lower, double[] upper) {
        double[] plain = new double[used.length];
        boolean[] isGuess = new boolean[used.length];
        for (int j = 0; j < used.length; j++) {
            plain[j] = used[j] ? Units.ofColumn(lower[j], upper[j], clamp(0, lower[j], upper[j])) : 0;
            isGuess[j] = plain[j] > 0 && plain[j] < upper[j] - lower[j];
        }
        if (balanced || IntStream.range(0, used.length).noneMatch(j -> isGuess[j])) {
            return false;
        }
        double[] better = Balance.units(rows, plain, isGuess);
        balanced = IntStream.range(0, used.length)
                .anyMatch(j -> isGuess[j] && (better[j] > MISFIT * plain[j] || plain[j] > MISFIT * better[j]));
        for (int j = 0; balanced && j < used.length; j++) {
            typical[j] = isGuess[j] ? better[j] : 1;
        }
        return balanced;
    }

    /** Returns whether there was one, so that every column must be measured again. */
    boolean forgetBalance() {
        boolean was = balanced;
        if (balanced) {
            Arrays.fill(typical, 1);
            Arrays.fill(anchor, Double.NaN);
            balanced = false;
        }
        return was;
    }

    static double clamp(double value, double lower, double upper) {
        return value > upper ? upper : value >= lower ? value : lower;
    }

    /**
     * Fits the scales to the last box. A fixed column keeps its scale while the basis needs it or the next box may free it.
     *
     * @param cold whether there is no basis to keep
     * @param patient whether each column gets the largest scale that it has had, so that no wider box needs a new fit
     */
    void fit(IntPredicate isBasic, boolean cold, boolean patient) {
        keptCount = 0;

        for (int j = 0; j < used.length; j++) {
            if (unit[j] > 0) {
                scale[j] = powerOfTwoNear(unit[j]);
            } else if (cold || (unsettledIn[j] < boxes && !isBasic.test(j))) {
                scale[j] = 0;
            }
            largestScale[j] = Math.max(cold ? 0 : largestScale[j], scale[j]);
            scale[j] = patient ? largestScale[j] : scale[j];
            origin[j] = anchor[j];
            if (scale[j] > 0) {
                kept[keptCount++] = j;
            }
        }
    }

    static double powerOfTwoNear(double size) {
        return Math.scalb(1.0, Math.min(Double.MAX_EXPONENT, Math.getExponent(size * Math.sqrt(2))));
    }

    /** Where the last box expects the column. */
    double scaledAnchor(int column) {
        return scaled(column, anchor[column]);
    }

    private double scaled(int column, double value) {
        return (value - origin[column]) / scale[column];
    }

    /** Gives a variable these bounds, less those that are too far to matter. */
    static void setBounds(Variables variables, int variable, double lower, double upper) {
        variables.lower[variable] = lower < -Units.FAR && upper > lower ? Double.NEGATIVE_INFINITY : lower;
        variables.upper[variable] = upper > Units.FAR && upper > lower ? Double.POSITIVE_INFINITY : upper;
    }

    void setBounds(int j, double lower, double upper, Variables variables) {
        boxLower[j] = lower;
        boxUpper[j] = upper;
        if (scale[j] > 0) {
            setBounds(variables, j, scaled(j, lower), scaled(j, upper));
        }
    }

    /** The column's value in the LP's own units, within its bounds. */
    double unscaled(int j, double lower, double upper, Variables variables) {
        double z = variables.value[j];
        if (scale[j] == 0) {
            return clamp(origin[j], lower, upper);
        }
        if (z <= variables.lower[j] || z >= variables.upper[j]) {
            // Exactly on the bound, which origin + scale·z would miss by rounding.
            return z <= variables.lower[j] ? lower : upper;
        }
        return clamp(origin[j] + scale[j] * (Double.isFinite(z) ? z : 0), lower, upper);
    }
}
