package org.rayvex.analysis;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.rayvex.model.Interval;
import org.rayvex.model.Model;
import org.rayvex.model.Variable;

/**
 * Judges points on the model as written: with its exact constants, with each coordinate as the decimal that is printed
 * for it, and with 0/0 and 0·log 0 read as their {@link Limits}. It holds scratch space, so each thread needs its own.
 */
public final class Feasibility {
    /** The objective is known to this share of itself, or of 1 if that is more. */
    private static final double OBJECTIVE_ACCURACY = 1e-11;

    private static final double ROUGH_ACCURACY = 2e-9;

    /** {@link #violation} is right to about a hundredth of this, or of itself. */
    private static final Tolerance MEASURING = Tolerance.absolute(1e-9);

    private final Model model;
    private final Tape objective;
    private final Limits limits;
    private final @Nullable RowGauge[] rows;
    private final double[] scratch;

    public Feasibility(Model model) {
        this.model = model;
        objective = new Tape(model.objective().body());
        limits = new Limits(model);
        rows = new RowGauge[model.constraints().size()];
        scratch = new double[model.variables().size()];
    }

    public Model model() {
        return model;
    }

    public RowGauge row(int index) {
        RowGauge gauge = rows[index];
        if (gauge == null) {
            gauge = new RowGauge(model.constraints().get(index), model.variables(), limits, scratch);
            rows[index] = gauge;
        }
        return gauge;
    }

    /** In the model's own sense; NaN where it is undefined, or too large for a double. */
    public double objective(double[] point) {
        return objective(point, OBJECTIVE_ACCURACY);
    }

    /** The same to fewer digits, for sifting points. A long sum of squares then needs no slow arithmetic. */
    public double roughObjective(double[] point) {
        return objective(point, ROUGH_ACCURACY);
    }

    private double objective(double[] point, double accuracy) {
        double value = objective.value(point);
        if (!Double.isNaN(value) && objective.error() <= accuracy * Math.max(1, Math.abs(value))) {
            return value;
        }
        Interval range = limits.enclose(model.objective().body(), point, accuracy);
        return range.isEmpty() || !range.isBounded() ? Double.NaN : range.midpoint();
    }

    /** The largest absolute violation of a bound, of integrality or of a row; infinite where anything is undefined. */
    public double violation(double[] point) {
        double largest = 0;
        List<Variable> variables = model.variables();
        for (int j = 0; j < variables.size(); j++) {
            if (!Double.isFinite(point[j])) {
                return Double.POSITIVE_INFINITY;
            }
            Variable variable = variables.get(j);
            largest = Math.max(largest, Math.max(variable.lower() - point[j], point[j] - variable.upper()));
            largest = Math.max(largest, variable.integer() ? Math.abs(point[j] - Math.rint(point[j])) : 0);
        }
        return Math.max(largest, rowViolation(point));
    }

    /** As {@link #violation}, leaving out the variables' bounds and integrality. */
    public double rowViolation(double[] point) {
        double largest = Double.isNaN(roughObjective(point)) ? Double.POSITIVE_INFINITY : 0;
        for (int i = 0; i < rows.length && Double.isFinite(largest); i++) {
            largest = Math.max(largest, row(i).read(point, MEASURING).violation());
        }
        return largest;
    }

    /** The first row that the point misses by more than the tolerance. */
    public OptionalInt firstMissed(double[] point, Tolerance tolerance) {
        for (int i = 0; i < rows.length; i++) {
            if (!row(i).read(point, tolerance).passes()) {
                return OptionalInt.of(i);
            }
        }
        return OptionalInt.empty();
    }

    public boolean meetsRows(double[] point, Tolerance tolerance) {
        return firstMissed(point, tolerance).isEmpty();
    }
}
