package org.rayvex.search.point;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.rayvex.analysis.ray.Direction;
import org.rayvex.lp.Basis;
import org.rayvex.lp.LinearProgram;
import org.rayvex.lp.LpStatus;
import org.rayvex.lp.Row;
import org.rayvex.model.Variable;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.source.StopSignal;

/** A direction, in the variables that occur only linearly, along which any feasible point stays feasible and improves for ever. */
public final class ImprovingRay {
    /** The LP's steps are at most 1, and one below this is its rounding error. */
    private static final double NOISE = 1e-13;

    private ImprovingRay() {}

    /** The variable that adds most to the improvement along such a direction, if one is found and checked exactly. */
    public static OptionalInt find(Formulation formulation, StopSignal stop) {
        double[] lower = new double[formulation.size()];
        double[] upper = new double[formulation.size()];
        for (int column = 0; column < formulation.variableCount(); column++) {
            Variable variable = formulation.model().variables().get(column);
            lower[column] = variable.lower() == Double.NEGATIVE_INFINITY && !formulation.isArgument(column) ? -1 : 0;
            upper[column] = variable.upper() == Double.POSITIVE_INFINITY && !formulation.isArgument(column) ? 1 : 0;
        }
        Row objective = formulation.objective();
        if (IntStream.range(0, objective.size())
                .allMatch(k -> part(objective, k, lower) >= 0 && part(objective, k, upper) >= 0)) {
            return OptionalInt.empty();
        }
        List<Row> cone = new ArrayList<>();
        for (Row row : formulation.constraints()) {
            cone.add(row.withSides(
                    Double.isInfinite(row.lower()) ? row.lower() : 0,
                    Double.isInfinite(row.upper()) ? row.upper() : 0));
        }
        boolean[] used = new boolean[lower.length];
        Arrays.fill(used, true);
        LinearProgram lp = new LinearProgram(used, cone, stop);
        lp.load(lower, upper, Basis.near(new double[lower.length]));
        if (lp.minimize(objective) != LpStatus.SOLVED) {
            return OptionalInt.empty();
        }
        double[] ray = Arrays.stream(lp.point())
                .map(step -> Math.abs(step) < NOISE ? 0 : step)
                .toArray();
        double[] steps = Arrays.copyOf(ray, formulation.variableCount());
        if (!(objective.activity(ray) < 0 && new Direction(formulation.model(), steps).improvesEveryPoint())) {
            return OptionalInt.empty();
        }
        int best = 0;
        for (int k = 0; k < objective.size(); k++) {
            best = part(objective, k, ray) < part(objective, best, ray) ? k : best;
        }
        return OptionalInt.of(objective.columns()[best]);
    }

    private static double part(Row row, int k, double[] ray) {
        return row.coefficients()[k] * ray[row.columns()[k]];
    }
}
