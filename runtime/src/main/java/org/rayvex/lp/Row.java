package org.rayvex.lp;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rayvex.lp.engine.SparseRow;
import org.rayvex.model.Interval;
import org.rayvex.model.Real;
import org.rayvex.model.Rounding;

/**
 * lower ≤ Σ coefficients[k]·x[columns[k]] ≤ upper, with distinct columns.
 *
 * <p>A model's numbers are seldom doubles. The row then holds the nearest ones, which will do for finding points and
 * multipliers. A proof must pay for their {@link #error}s, and use the outer sides.
 *
 * @param owner the caller's tag, such as the column that a cut relaxes
 * @param truth null if the doubles are meant to their last bit
 */
public record Row(
        int[] columns, double[] coefficients, double lower, double upper, int owner, @Nullable RowNumbers truth)
        implements SparseRow {
    public static final int NO_OWNER = -1;

    public Row(int[] columns, double[] coefficients, double lower, double upper) {
        this(columns, coefficients, lower, upper, NO_OWNER);
    }

    public Row(int[] columns, double[] coefficients, double lower, double upper, int owner) {
        this(columns, coefficients, lower, upper, owner, null);
    }

    /** As a record's own, which the JVM would take milliseconds to link. */
    @Override
    @SuppressWarnings({"ReferenceEquality", "ArrayEquals"})
    public boolean equals(@Nullable Object object) {
        return object instanceof Row other
                && columns == other.columns
                && coefficients == other.coefficients
                && Double.compare(lower, other.lower) == 0
                && Double.compare(upper, other.upper) == 0
                && owner == other.owner
                && Objects.equals(truth, other.truth);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * System.identityHashCode(coefficients) + Double.hashCode(lower)) + Double.hashCode(upper);
    }

    public static Row of(int[] columns, Real[] coefficients, Real lower, Real upper) {
        double[] nearest = new double[columns.length];
        double[] errors = new double[columns.length];
        boolean exact = lower.error() == 0 && upper.error() == 0;
        for (int k = 0; k < columns.length; k++) {
            nearest[k] = coefficients[k].value();
            errors[k] = coefficients[k].error();
            exact &= errors[k] == 0;
        }
        RowNumbers truth = exact ? null : new RowNumbers(errors, coefficients, lower, upper);
        return new Row(columns, nearest, lower.value(), upper.value(), NO_OWNER, truth);
    }

    /** This exact row, with coefficients that are only known to within the errors. */
    public Row withErrors(double[] errors) {
        return new Row(
                columns, coefficients, lower, upper, owner, new RowNumbers(errors, null, exactLower(), exactUpper()));
    }

    /** Whether the coefficients and sides are the true ones. */
    public boolean isExact() {
        return truth == null;
    }

    /** How far a coefficient may be from the true one. */
    public double error(int position) {
        return truth == null ? 0 : truth.errors()[position];
    }

    /** Encloses a true coefficient. */
    public Interval coefficient(int position) {
        double error = error(position);
        return new Interval(
                Rounding.addDown(coefficients[position], -error), Rounding.addUp(coefficients[position], error));
    }

    /** A true coefficient, or null if only its error is known. */
    public @Nullable Real exactCoefficient(int position) {
        if (truth != null && truth.coefficients() != null) {
            return truth.coefficients()[position];
        }
        return error(position) == 0 ? Real.binary(coefficients[position]) : null;
    }

    public Real exactLower() {
        return truth == null ? Real.binary(lower) : truth.lower();
    }

    public Real exactUpper() {
        return truth == null ? Real.binary(upper) : truth.upper();
    }

    /** At most the true lower side. */
    public double outerLower() {
        return truth == null ? lower : truth.outerLower();
    }

    /** At least the true upper side. */
    public double outerUpper() {
        return truth == null ? upper : truth.outerUpper();
    }

    @Override
    public int size() {
        return columns.length;
    }

    @Override
    public double activity(double[] point) {
        return activity(0, columns.length, point);
    }

    /** That of the terms from one position up to another. */
    double activity(int from, int to, double[] point) {
        double total = 0;
        for (int k = from; k < to; k++) {
            total += coefficients[k] * point[columns[k]];
        }
        return total;
    }

    @Override
    public double violation(double[] point) {
        double activity = activity(point);
        return Math.max(lower - activity, activity - upper);
    }

    /** The new sides are meant to their last bit. */
    public Row withSides(double newLower, double newUpper) {
        RowNumbers rest = truth == null
                ? null
                : new RowNumbers(truth.errors(), truth.coefficients(), Real.binary(newLower), Real.binary(newUpper));
        return new Row(columns, coefficients, newLower, newUpper, owner, rest);
    }
}
