package org.rayvex.presolve.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rayvex.model.Constraint;
import org.rayvex.model.Expr;
import org.rayvex.model.ExprWalk;
import org.rayvex.model.Exprs;
import org.rayvex.model.Model;
import org.rayvex.model.Real;
import org.rayvex.model.Variable;
import org.rayvex.nlp.MinimumDegree;
import org.rayvex.presolve.Block;
import org.rayvex.presolve.Reduction;
import org.rayvex.source.StopSignal;

/**
 * Solves a nonlinear model of integers with few values, if its terms and rows tie each to few others, as along a chain or a
 * band. The variables are eliminated one by one, each leaving a table of its best cost for its neighbours' values (Bertelè and
 * Brioschi, 1972). It gives up unless every number is an exact fraction.
 */
public final class DynamicProgramming {
    /** A search is as quick on fewer. */
    private static final int FEWEST_VARIABLES = 20;

    /** Additions of fractions, which take a few tenths of a second. */
    private static final long MOST_STEPS = 2_000_000;

    private static final int STEPS_PER_EVALUATION = 50;

    /** A summand of the minimized objective, or the body of a row. */
    private record Factor(Expr body, int[] variables, @Nullable Constraint row) {}

    private final Model model;
    private final int[] counts;
    private final int[] choice;
    private final List<Factor> factors = new ArrayList<>();
    private boolean isExact = true;

    private DynamicProgramming(Model model) {
        this.model = model;
        counts = model.variables().stream()
                .mapToInt(variable -> (int) (variable.upper() - variable.lower() + 1))
                .toArray();
        choice = new int[counts.length];
        for (Expr summand : Block.summands(
                Exprs.scale(model.objective().sense().sign(), model.objective().body()))) {
            factors.add(new Factor(summand, ExprWalk.variables(summand), null));
        }
        model.constraints().forEach(row -> factors.add(new Factor(row.body(), ExprWalk.variables(row.body()), row)));
    }

    /** A {@link Presolver}: the model with its variables fixed at an optimum. */
    public static Optional<Reduction> reduce(Model model, StopSignal stop) {
        if (model.variables().size() < FEWEST_VARIABLES
                || !model.variables().stream().allMatch(DynamicProgramming::isListable)
                || model.isLinear()) {
            return Optional.empty();
        }
        return new DynamicProgramming(model).optimum(stop).map(best -> {
            List<Variable> fixed = IntStream.range(0, best.length)
                    .mapToObj(j -> model.variables().get(j).withRange(best[j], best[j]))
                    .toList();
            return new Reduction(model.withVariables(fixed), point -> point, point -> best.clone());
        });
    }

    private static boolean isListable(Variable variable) {
        return (variable.integer() || variable.lower() == variable.upper())
                && variable.exactLower().isWhole()
                && variable.exactUpper().isWhole()
                && variable.lower() <= variable.upper()
                && variable.range().magnitude() < MOST_STEPS;
    }

    private Optional<double[]> optimum(StopSignal stop) {
        double filling = factors.stream()
                .mapToDouble(factor -> STEPS_PER_EVALUATION * Table.size(factor.variables(), counts)
                        + Math.pow(factor.variables().length, 2))
                .sum();
        MinimumDegree elimination =
                filling > MOST_STEPS || factors.stream().anyMatch(factor -> factor.variables().length == 0)
                        ? null
                        : elimination();
        if (elimination == null) {
            return Optional.empty();
        }
        int[] order = elimination.order();
        int[] rank = new int[order.length];
        IntStream.range(0, order.length).forEach(k -> rank[order[k]] = k);
        // A table goes to the first of its variables to be eliminated.
        ToIntFunction<int[]> home =
                variables -> Arrays.stream(variables).map(j -> rank[j]).min().orElse(order.length);
        return filling + eliminationSteps(elimination, home) > MOST_STEPS
                ? Optional.empty()
                : eliminate(elimination, home, stop);
    }

    private double eliminationSteps(MinimumDegree elimination, ToIntFunction<int[]> home) {
        int[] order = elimination.order();
        return Stream.concat(factors.stream().map(Factor::variables), Arrays.stream(elimination.columns()))
                .mapToInt(home)
                .filter(k -> k < order.length)
                .mapToDouble(k -> counts[order[k]] * Table.size(elimination.columns()[order[k]], counts))
                .sum();
    }

    private Optional<double[]> eliminate(MinimumDegree elimination, ToIntFunction<int[]> home, StopSignal stop) {
        int[] order = elimination.order();
        List<List<Table>> buckets = Stream.<List<Table>>generate(ArrayList::new)
                .limit(order.length + 1L)
                .toList();
        for (Factor factor : factors) {
            buckets.get(home.applyAsInt(factor.variables()))
                    .add(Table.of(factor.variables(), counts, choice, () -> cost(factor)));
        }
        for (int k = 0; k < order.length && isExact && !stop.isRaised(); k++) {
            int variable = order[k];
            List<Table> own = buckets.get(k);
            int[] neighbours = elimination.columns()[variable];
            buckets.get(home.applyAsInt(neighbours))
                    .add(Table.of(neighbours, counts, choice, () -> chooseBest(variable, own)));
        }
        if (!isExact || stop.isRaised() || Table.total(buckets.get(order.length), choice) == null) {
            return Optional.empty();
        }
        for (int k = order.length - 1; k >= 0; k--) {
            chooseBest(order[k], buckets.get(k));
        }
        return Optional.of(
                IntStream.range(0, order.length).mapToDouble(this::value).toArray());
    }

    private @Nullable MinimumDegree elimination() {
        IntStream.Builder firsts = IntStream.builder();
        IntStream.Builder seconds = IntStream.builder();
        for (Factor factor : factors) {
            for (int first : factor.variables()) {
                for (int second : factor.variables()) {
                    firsts.add(first);
                    seconds.add(second);
                }
            }
        }
        return MinimumDegree.of(
                counts.length, firsts.build().toArray(), seconds.build().toArray(), MOST_STEPS);
    }

    private double value(int variable) {
        return model.variables().get(variable).lower() + choice[variable];
    }

    private @Nullable Real cost(Factor factor) {
        Expr result = isExact ? ExprWalk.substitute(factor.body(), j -> Exprs.constant(value(j))) : factor.body();
        if (!(result instanceof Expr.Constant constant) || constant.exact().rational() == null) {
            isExact = false;
            return null;
        }
        Constraint row = factor.row();
        if (row == null) {
            return constant.exact();
        }
        isExact &= isComparable(row.exactLower()) && isComparable(row.exactUpper());
        return row.exactLower().exceeds(constant.exact()) || constant.exact().exceeds(row.exactUpper())
                ? null
                : Real.ZERO;
    }

    private static boolean isComparable(Real number) {
        return Double.isInfinite(number.value()) || number.rational() != null;
    }

    /** Gives the variable its best value for the others' choice, and returns that cost; null if it has no value. */
    private @Nullable Real chooseBest(int variable, List<Table> tables) {
        Real least = null;
        int best = 0;
        for (choice[variable] = 0; choice[variable] < counts[variable]; choice[variable]++) {
            Real total = Table.total(tables, choice);
            isExact &= total == null || isComparable(total);
            if (total != null && (least == null || least.exceeds(total))) {
                least = total;
                best = choice[variable];
            }
        }
        choice[variable] = best;
        return least;
    }
}
