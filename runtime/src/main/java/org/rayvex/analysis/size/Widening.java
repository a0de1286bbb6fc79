package org.rayvex.analysis.size;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rayvex.analysis.Feasibility;
import org.rayvex.analysis.RowGauge;
import org.rayvex.analysis.Tolerance;
import org.rayvex.model.Constraint;
import org.rayvex.model.Model;
import org.rayvex.model.Real;
import org.rayvex.source.StopSignal;

/** Gives room to a model that rounded data has made infeasible by a hair. */
public final class Widening {
    /** Keeps the new sides short. */
    private static final MathContext SHORT = new MathContext(2, RoundingMode.DOWN);

    private static final double TINY_SHARE = 1e-4;

    private Widening() {}

    /** The model with each row's sides moved out by the slack, or by that share of the row's size if it is below 1. */
    public static Model of(Model model, double slack, StopSignal stop) {
        Magnitudes magnitudes = new Magnitudes(model, stop);
        return withRows(
                model,
                i -> widened(model.constraints().get(i), slack * Math.pow(10, Math.min(0, magnitudes.ofRow(i)))));
    }

    /**
     * Takes room back from the rows that a point of the widened model misses by more than the tolerance, as they are smaller there
     * than was guessed. Each keeps half of what the tolerance allows it there.
     */
    public static Model narrowedAt(double[] point, Model written, Model widened, Tolerance tolerance) {
        Feasibility judge = new Feasibility(written);
        return withRows(written, i -> {
            RowGauge.Reading reading = judge.row(i).read(point, tolerance);
            return reading.passes() || !Double.isFinite(reading.violation())
                    ? widened.constraints().get(i)
                    : widened(written.constraints().get(i), smallRoom(reading));
        });
    }

    /** A row whose terms are little more than its miss would only shrink along with its room, so it gets none. */
    private static double smallRoom(RowGauge.Reading reading) {
        return reading.allowed() < TINY_SHARE * reading.violation() ? 0 : reading.allowed() / 2;
    }

    private static Constraint widened(Constraint row, double room) {
        Real own = Real.of(new BigDecimal(Double.toString(room), SHORT).doubleValue());
        return row.withSides(row.exactLower().minus(own), row.exactUpper().plus(own));
    }

    private static Model withRows(Model model, IntFunction<Constraint> row) {
        List<Constraint> rows =
                IntStream.range(0, model.constraints().size()).mapToObj(row).toList();
        return new Model(
                model.name(), model.variables(), rows, model.objective(), model.positions(), model.functionUses());
    }
}
