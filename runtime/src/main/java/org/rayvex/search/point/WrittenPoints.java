package org.rayvex.search.point;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.rayvex.analysis.Feasibility;
import org.rayvex.analysis.RowGauge;
import org.rayvex.analysis.Tolerance;
import org.rayvex.model.Constraint;
import org.rayvex.model.ExprPrinter;
import org.rayvex.model.Model;
import org.rayvex.model.Variable;
import org.rayvex.nlp.Mender;

/** Has the last word on points, in the model as written. One instance serves one thread. */
public final class WrittenPoints {
    /** The work that the last digits of a search's result may take, in checks of the point times their cost. */
    private static final double ALLOWANCE = 2e7;

    private static final int FEWEST_ATTEMPTS = 4;
    private static final int MOST_ATTEMPTS = 400;

    /** No sensible tolerance is this many times larger than the given one. */
    private static final double OUT_OF_REACH = 1e6;

    private final Model model;
    private final Feasibility judge;
    private final Mender mender;

    public WrittenPoints(Model model) {
        this(new Feasibility(model));
    }

    WrittenPoints(Feasibility judge) {
        this.judge = judge;
        model = judge.model();
        mender = new Mender(judge);
    }

    /** The minimized objective; NaN where it is undefined. */
    public double value(double[] point) {
        return model.objective().sense().sign() * judge.objective(point);
    }

    /** The point or one next to it, within the bounds and the tolerance; or null. */
    public double @Nullable [] mend(double[] point, Tolerance tolerance) {
        return mend(point, tolerance, 1);
    }

    /** The same with many attempts. The first is that of {@link #mend}. */
    public double @Nullable [] mendThoroughly(double[] point, Tolerance tolerance) {
        double[] accepted = mend(point, tolerance.forgivingRounding());
        double attempts = Math.max(FEWEST_ATTEMPTS, Math.min(MOST_ATTEMPTS, ALLOWANCE / mender.passCost()));
        return accepted == null ? null : mend(accepted, tolerance, (int) attempts);
    }

    private double @Nullable [] mend(double[] point, Tolerance tolerance, int attempts) {
        double[] inside = withinBounds(point);
        for (int j = 0; j < inside.length; j++) {
            if (!(Math.abs(model.variables().get(j).range().clamp(inside[j]) - inside[j]) <= tolerance.absolute())) {
                return null;
            }
        }
        return mender.mendDigits(inside, tolerance, attempts);
    }

    private double[] withinBounds(double[] point) {
        double[] inside = new double[point.length];
        for (int j = 0; j < inside.length; j++) {
            Variable variable = model.variables().get(j);
            inside[j] =
                    (variable.integer() ? Math.rint(point[j]) : variable.range().clamp(point[j])) + 0.0;
        }
        return inside;
    }

    /** Why the best point that there is proves nothing. */
    public String shortcoming(double[] best, Tolerance tolerance) {
        double[] point = withinBounds(best);
        OptionalInt missed = judge.firstMissed(point, tolerance);
        if (missed.isEmpty()) {
            return Double.isNaN(judge.objective(point))
                    ? "the objective has no value below 1e308 at the point that would decide"
                    : "the gap cannot be closed at the precision of the arithmetic";
        }
        Constraint row = model.constraints().get(missed.getAsInt());
        RowGauge.Reading reading = judge.row(missed.getAsInt()).read(point, tolerance);
        String name = row.name()
                + (row.position().line() > 0 ? " (line " + row.position().line() + ")" : "");
        if (Double.isInfinite(reading.violation())) {
            return name + " has no value at the point that would decide, and no point near it is proved infeasible";
        }
        String miss = "no point could be made to meet " + name + " accurately enough to decide: the best misses it by "
                + brief(reading.violation());
        return reading.violation() > OUT_OF_REACH * reading.allowed()
                ? miss + ", which the LP cannot resolve beside the model's other numbers"
                : miss + ", where --feasibility allows " + brief(reading.allowed())
                        + (reading.allowed() < tolerance.absolute() ? " for a row of its size" : "");
    }

    private static String brief(double number) {
        return ExprPrinter.number(new BigDecimal(number, new MathContext(2)).doubleValue());
    }

    long work() {
        return mender.work();
    }
}
