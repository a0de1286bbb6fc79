package org.rayvex.nlp;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.rayvex.analysis.Feasibility;
import org.rayvex.analysis.FlatExpressions;
import org.rayvex.analysis.ModelRewrite;
import org.rayvex.analysis.Tolerance;
import org.rayvex.model.Variable;

/**
 * Moves a nearly feasible point, as little as it can, until the rows hold to a tolerance. Integers stay, bounds are kept,
 * and the objective is ignored. Results depend on the arguments alone. Each thread needs its own.
 */
public final class Mender {
    /** Where it can, it leaves a point this accurate, so that the objective owes nothing to the tolerance. */
    private static final double AIM = 1e-11;

    /** A solver's value this near to 0 or to a bound is probably meant to be there. The last keeps every value. */
    private static final double[] NOISE_LEVELS = {1e-9, 1e-6, 0};

    /** In a model whose variables are of about size 1, a smaller value still moves this readily. */
    private static final double LEAST_WEIGHT = 1e-3;

    /** A vertex of rows with short decimals is often a short decimal itself. */
    private static final MathContext SHORT = new MathContext(12);

    /** A relative nudge that gives each variable other last digits. */
    private static final double NUDGE = 1e-12;

    private final Feasibility judge;
    private final List<Variable> variables;
    private final long passCost;
    private final Work work = new Work();

    public Mender(Feasibility judge) {
        this.judge = judge;
        variables = judge.model().variables();
        passCost = 12 * FlatExpressions.of(ModelRewrite.bodies(judge.model())).size();
    }

    /** A running count, in the units of {@link LocalSolver#work}. */
    public long work() {
        return work.total();
    }

    /** The work of checking a point once. */
    public long passCost() {
        return passCost;
    }

    /** For a point of a solver, in a model whose variables are of about size 1. Null if it finds none. */
    public double @Nullable [] snapAndMend(double[] point, Tolerance tolerance) {
        Tolerance aim = tolerance.withRelativeAtMost(AIM);
        work.add(passCost);
        if (judge.meetsRows(point, aim)) {
            return point;
        }
        double[] previous = null;
        for (double noise : NOISE_LEVELS) {
            double[] start = snapped(point, noise);
            double[] mended = Arrays.equals(start, previous)
                    ? null
                    : new Mending(judge, start, LEAST_WEIGHT, work).run(aim, tolerance, passCost);
            if (mended != null && !Double.isNaN(judge.roughObjective(mended))) {
                return mended;
            }
            previous = start;
        }
        return null;
    }

    private double[] snapped(double[] point, double noise) {
        double[] snapped = point.clone();
        for (int j = 0; j < point.length; j++) {
            Variable variable = variables.get(j);
            double reach = noise * Math.min(Math.max(1, Math.abs(point[j])), variable.upper() - variable.lower());
            for (double rest : new double[] {
                variable.lower(), variable.upper(), variable.range().clamp(0)
            }) {
                snapped[j] = !variable.integer() && Math.abs(point[j] - rest) <= reach ? rest : snapped[j];
            }
        }
        return snapped;
    }

    /**
     * For a point that is right but for its last digits, in a model of any units. A large equation may hold to the
     * tolerance only where the roundings of its variables happen to cancel, so each attempt starts from other digits.
     */
    public double @Nullable [] mendDigits(double[] point, Tolerance tolerance, int attempts) {
        work.add(passCost);
        if (judge.meetsRows(point, tolerance)) {
            return point;
        }
        SplittableRandom random = new SplittableRandom(Arrays.hashCode(point));
        for (int attempt = 0; attempt < attempts; attempt++) {
            double[] start = point.clone();
            for (int j = 0; j < start.length && attempt > 0; j++) {
                Variable variable = variables.get(j);
                boolean inside = point[j] > variable.lower() && point[j] < variable.upper();
                if (!variable.integer() && (inside || attempt % 2 != 0)) {
                    double nudged = attempt == 1
                            ? new BigDecimal(point[j]).round(SHORT).doubleValue()
                            : point[j] * (1 + NUDGE * random.nextDouble(-1, 1));
                    start[j] = variable.range().clamp(nudged);
                }
            }
            double[] mended = new Mending(judge, start, 0, work).run(tolerance, tolerance, passCost);
            if (mended != null && !Double.isNaN(judge.roughObjective(mended))) {
                return mended;
            }
        }
        return null;
    }
}
