package org.rayvex.relax.link;

import java.util.Arrays;
import java.util.List;
import org.rayvex.change.IndexSet;
import org.rayvex.change.Journal;
import org.rayvex.change.SavedArray;
import org.rayvex.change.Versions;
import org.rayvex.lp.Row;
import org.rayvex.lp.engine.ColumnBounds;
import org.rayvex.model.Interval;
import org.rayvex.model.Rounding;
import org.rayvex.model.Tolerances;

/** The bounds of all columns. They only shrink until it is restored, and the box notes which shrank enough to propagate again. */
public final class Box {
    /** Shares of the width by which a bound must move to be stored, and to be propagated. */
    private static final double WORTH_STORING = 1e-4;

    private static final double WORTH_PROPAGATING = 0.02;

    /** A range narrower than this share of its size, or than this near 0, is not worth closing in on. */
    private static final double NARROW_SHARE = 1e-11;

    private static final double NARROW_AT_ZERO = 1e-14;

    /** A range wider than this has no telling midpoint. */
    private static final double VAST = 1e9;

    /**
     * A half-line that starts past the first is not pushed past the second. Under x² + 2x ≤ -3, bounds would run to 1e308
     * without ever emptying the box, and no LP could close that one.
     */
    private static final double FAR_OUT = 100;

    private static final double RUNAWAY = 1e5;

    private final double[] lower;
    private final double[] upper;
    private final boolean[] integer;
    private final IndexSet changed = new IndexSet();
    private final Journal journal;
    /** Of the lower and the upper bounds, once it has been saved or restored. */
    private List<Versions> versions = List.of();

    private BoxObserver observer = BoxObserver.NONE;
    private boolean empty;

    /** A box as it was. It shares its bounds with the box's earlier versions where they agree, and threads may share it. */
    public record Saved(SavedArray lower, SavedArray upper, int[] changed, boolean empty, BoxObserver observer) {}

    /** Takes the arrays over. */
    public Box(double[] lower, double[] upper, boolean[] integer) {
        this.lower = lower;
        this.upper = upper;
        this.integer = integer;
        journal = new Journal(lower.length);
    }

    public Box copy() {
        Box copy = new Box(lower.clone(), upper.clone(), integer);
        copy.changed.addAll(changed);
        copy.empty = empty;
        copy.observer = observer;
        return copy;
    }

    /** This and {@link #restore} cost what has changed, and a copy costs every column. */
    public Saved save() {
        return new Saved(versions().get(0).save(), versions().get(1).save(), changed.toArray(), empty, observer);
    }

    /** Becomes what this box, or another of the same columns, has been. */
    public void restore(Saved saved) {
        versions().get(0).restore(saved.lower());
        versions().get(1).restore(saved.upper());
        changed.clear();
        for (int column : saved.changed()) {
            changed.add(column);
        }
        empty = saved.empty();
        observer = saved.observer();
    }

    private List<Versions> versions() {
        if (versions.isEmpty()) {
            versions = List.of(new Versions(lower, journal), new Versions(upper, journal));
        }
        return versions;
    }

    /** Notes every change of a bound, however small. */
    public Journal journal() {
        return journal;
    }

    public ColumnBounds bounds() {
        return new ColumnBounds(lower, upper, journal);
    }

    public void setObserver(BoxObserver newObserver) {
        observer = newObserver;
    }

    public BoxObserver observer() {
        return observer;
    }

    public int size() {
        return lower.length;
    }

    public double lower(int column) {
        return lower[column];
    }

    public double upper(int column) {
        return upper[column];
    }

    /** The live array: read it only. */
    public double[] lowers() {
        return lower;
    }

    /** The live array: read it only. */
    public double[] uppers() {
        return upper;
    }

    public Interval range(int column) {
        return new Interval(lower[column], upper[column]);
    }

    public double width(int column) {
        return upper[column] - lower[column];
    }

    public double clamp(int column, double value) {
        return Math.max(lower[column], Math.min(upper[column], value));
    }

    /** The midpoint of a bounded column; otherwise a value of modest size inside its range. */
    public double center(int column) {
        if (width(column) < VAST) {
            return lower[column] / 2 + upper[column] / 2;
        }
        return Math.max(lower[column] + 1, Math.min(upper[column] - 1, 0));
    }

    public double[] center() {
        double[] center = new double[size()];
        Arrays.setAll(center, this::center);
        return center;
    }

    /** A lower bound on the row's activity. */
    public double leastActivity(Row row) {
        double least = 0;
        for (int k = 0; k < row.size(); k++) {
            least = Rounding.addDown(least, leastTerm(row.coefficients()[k], row.error(k), row.columns()[k]));
        }
        return least;
    }

    /** A lower bound on a·column, for every a within the error of the coefficient. */
    double leastTerm(double coefficient, double error, int column) {
        double end = coefficient > 0 ? lower[column] : upper[column];
        double least = Rounding.multiplyDown(coefficient, end);
        if (error == 0) {
            return least;
        }
        double size =
                Math.abs(coefficient) > error ? Math.abs(end) : range(column).magnitude();
        return Rounding.addDown(least, Rounding.multiplyDown(-error, size));
    }

    /** A row without errors that holds wherever the given one does in this box. Its sides may have become infinite. */
    public Row exactRow(Row row) {
        if (row.isExact()) {
            return row;
        }
        double doubt = 0;
        for (int k = 0; k < row.size(); k++) {
            doubt = Rounding.addUp(
                    doubt,
                    Rounding.multiplyUp(row.error(k), range(row.columns()[k]).magnitude()));
        }
        return new Row(
                row.columns(),
                row.coefficients(),
                Rounding.addDown(row.outerLower(), -doubt),
                Rounding.addUp(row.outerUpper(), doubt),
                row.owner());
    }

    public boolean isInteger(int column) {
        return integer[column];
    }

    /** Whether the column is 0 or 1, and may still be either. */
    public boolean isFreeBinary(int column) {
        return integer[column] && lower[column] == 0 && upper[column] == 1;
    }

    public boolean isEmpty() {
        return empty;
    }

    /** The columns that await propagation. The set is live. */
    public IndexSet changed() {
        return changed;
    }

    public void noteAllChanged() {
        for (int column = 0; column < size(); column++) {
            changed.add(column);
        }
    }

    public void tighten(int column, Interval range) {
        tighten(column, range.lower(), range.upper());
    }

    /** Intersects the column's range with the given one, unless that gains next to nothing. NaN changes nothing. */
    public void tighten(int column, double newLower, double newUpper) {
        double oldLower = lower[column];
        double oldUpper = upper[column];
        if (!(newLower > oldLower || newUpper < oldUpper)) {
            return;
        }
        double least = newLower > oldLower ? newLower : oldLower;
        double greatest = newUpper < oldUpper ? newUpper : oldUpper;
        if (integer[column]) {
            least = Math.ceil(least - Tolerances.integrality(least)) + 0.0;
            greatest = Math.floor(greatest + Tolerances.integrality(greatest)) + 0.0;
        }
        observer.tightening(this, column, least, greatest);
        if (least > greatest) {
            if (integer[column]
                    || least - greatest > Tolerances.ROUNDED_DATA * Math.min(Math.abs(least), Math.abs(greatest))
                    || least == Double.POSITIVE_INFINITY) {
                empty = true;
                return;
            }
            least = Math.min(least, oldUpper);
            greatest = least;
        }
        double lowerGain = gain(oldLower, least, oldUpper - oldLower);
        double upperGain = gain(-oldUpper, -greatest, oldUpper - oldLower);
        boolean fixes = least == greatest && oldLower < oldUpper;
        if (fixes || integer[column] || lowerGain > WORTH_STORING) {
            lower[column] = least;
            journal.note(column);
        }
        if (fixes || integer[column] || upperGain > WORTH_STORING) {
            upper[column] = greatest;
            journal.note(column);
        }
        if (fixes || Math.max(lowerGain, upperGain) > WORTH_PROPAGATING) {
            changed.add(column);
        }
    }

    /** Notes that a relation on the column holds nowhere in the box. */
    void refute(int column) {
        tighten(column, Interval.EMPTY);
    }

    /** How far a lower bound rose, as a share of the width or of its own size. Settling the sign always counts. */
    private static double gain(double old, double raised, double width) {
        if (raised <= old || (Double.isInfinite(width) && old > FAR_OUT && raised > RUNAWAY)) {
            return 0;
        }
        if (Double.isInfinite(old) || (old < 0 && raised >= 0)) {
            return 1;
        }
        double size = Math.abs(old);
        return (raised - old) / Math.max(Math.min(width, Math.max(1, size)), NARROW_SHARE * size + NARROW_AT_ZERO);
    }

    /** Sets the bounds exactly, as a branch does. */
    public void restrict(int column, double newLower, double newUpper) {
        lower[column] = newLower;
        upper[column] = newUpper;
        journal.note(column);
        changed.add(column);
    }
}
