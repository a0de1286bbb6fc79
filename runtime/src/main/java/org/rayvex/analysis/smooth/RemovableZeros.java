package org.rayvex.analysis.smooth;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.rayvex.model.Expr;
import org.rayvex.model.ExprWalk;
import org.rayvex.model.Exprs;
import org.rayvex.model.Interval;
import org.rayvex.model.SumBuilder;

/**
 * Cancels what makes a quotient 0/0. Each factor that vanishes on some set is written as the distance from that set times
 * a {@link Differences divided difference}, and the distances cancel. The result equals the term wherever that has a
 * value, and is its limit on the set.
 */
public final class RemovableZeros {
    /** A larger term is left as it is: a difference may be much longer than its expression. */
    static final int MOST_NODES = 200;

    /** The highest order of a zero, and the most sets in one term. */
    private static final int MOST_CANCELLATIONS = 4;

    /** The most summands whose poles may cancel each other. */
    private static final int MOST_SUMMANDS = 8;

    private final Function<Expr, Interval> ranges;

    /** @param ranges encloses an expression on the variables' bounds */
    public RemovableZeros(Function<Expr, Interval> ranges) {
        this.ranges = ranges;
    }

    /** The node without its removable singularities, given operands that have none. */
    public Expr rewrite(Expr node) {
        if (node.isTotal()) {
            return node;
        }
        if (node instanceof Expr.Sum sum) {
            return withoutOpposedPoles(sum);
        }
        boolean divides = node instanceof Expr.Product || node instanceof Expr.Quotient;
        return divides && mayDivideByZero(node) && sharesAVariable(Factors.of(node)) ? cancel(node) : node;
    }

    private boolean mayDivideByZero(Expr term) {
        Factors factors = Factors.of(term);
        return !term.isTotal()
                && factors.isProper()
                && (factors.hasCancelled()
                        || factors.exponents().entrySet().stream()
                                .anyMatch(factor -> (factor.getValue() < 0
                                                && ZeroSet.nearsZero(ranges.apply(factor.getKey())))
                                        || (factor.getKey() instanceof Expr.Sum sum
                                                && sum.operands().stream().anyMatch(this::mayDivideByZero))));
    }

    private static boolean sharesAVariable(Factors factors) {
        Set<Integer> seen = new LinkedHashSet<>();
        boolean shared = factors.hasCancelled();
        for (Expr factor : factors.exponents().keySet()) {
            for (int variable : ExprWalk.variables(factor)) {
                shared |= !seen.add(variable);
            }
        }
        return shared;
    }

    private Expr cancel(Expr term) {
        if (ExprWalk.postOrder(List.of(term)).size() > MOST_NODES) {
            return term;
        }
        Domain domain = new Domain(term, ranges);
        Expr current = term;
        for (int round = 0; round < MOST_CANCELLATIONS; round++) {
            Expr next = cancelOnce(current, domain).orElse(null);
            if (next == null) {
                break;
            }
            current = next;
        }
        return current.equals(term) ? term : domain.keptIn(current);
    }

    private Optional<Expr> cancelOnce(Expr term, Domain domain) {
        for (ZeroSet set : ZeroSet.candidates(term, ranges)) {
            Orders orders = new Orders(set, domain);
            Order order = orders.of(term, 0);
            if (orders.metPole && order.power >= 0) {
                Factors factors = Factors.of(order.rest).times(set.distance(), order.power);
                LogMean.gather(factors);
                return Optional.of(factors.build());
            }
        }
        return Optional.empty();
    }

    /** As in 1/x − 1/(eˣ − 1), among any other summands. */
    private Expr withoutOpposedPoles(Expr.Sum sum) {
        List<Integer> singular = new ArrayList<>();
        for (int i = 0; i < sum.size(); i++) {
            if (!sum.term(i).isTotal()
                    && sum.coefficient(i) != 0
                    && !divisorsAtZero(sum.term(i)).isEmpty()) {
                singular.add(i);
            }
        }
        Map<List<Integer>, List<Integer>> byDivisorVariables = new LinkedHashMap<>();
        for (int i : singular.size() > 1 ? singular : List.<Integer>of()) {
            byDivisorVariables
                    .computeIfAbsent(divisorVariables(sum.term(i)), key -> new ArrayList<>())
                    .add(i);
        }
        List<Expr> terms = new ArrayList<>(sum.operands());
        SumBuilder joined = new SumBuilder();
        for (List<Integer> group : byDivisorVariables.values()) {
            if (group.size() > 1 && group.size() <= MOST_SUMMANDS) {
                SumBuilder builder = new SumBuilder();
                group.forEach(i -> builder.add(sum.exactCoefficient(i), sum.term(i)));
                Expr poles = builder.build();
                Expr smooth = cancel(poles);
                if (!smooth.equals(poles)) {
                    joined.add(1, smooth);
                    group.forEach(i -> terms.set(i, Exprs.ZERO));
                }
            }
        }
        return terms.equals(sum.operands())
                ? sum
                : joined.add(1, Exprs.withOperands(sum, terms)).build();
    }

    private List<Expr> divisorsAtZero(Expr term) {
        return Factors.of(term).exponents().entrySet().stream()
                .filter(factor ->
                        factor.getValue() < 0 && ranges.apply(factor.getKey()).contains(0))
                .map(Map.Entry::getKey)
                .toList();
    }

    private List<Integer> divisorVariables(Expr term) {
        return ExprWalk.postOrder(divisorsAtZero(term)).stream()
                .filter(Expr.Var.class::isInstance)
                .map(node -> ((Expr.Var) node).index())
                .sorted()
                .toList();
    }

    /** distance^power · rest */
    private record Order(int power, Expr rest) {}

    /** Pulls the powers of the distance from one set out of expressions. */
    private static final class Orders {
        private final ZeroSet set;
        private final Differences differences;
        private boolean metPole;

        Orders(ZeroSet set, Domain domain) {
            this.set = set;
            differences = new Differences(set, domain);
        }

        Order of(Expr expression, int depth) {
            Factors factors = Factors.of(expression);
            if (!factors.isProper()) {
                return new Order(0, expression);
            }
            metPole |= depth == 0 && factors.cancelled().stream().anyMatch(this::isDistance);
            Factors rest = Factors.of(Exprs.constant(factors.scale()));
            int power = 0;
            for (Map.Entry<Expr, Integer> factor : factors.exponents().entrySet()) {
                Order order = ofFactor(factor.getKey(), depth);
                rest.times(order.rest, factor.getValue());
                power += order.power * factor.getValue();
                metPole |= order.power * factor.getValue() < 0;
            }
            return rest.isProper() ? new Order(power, rest.build()) : new Order(0, expression);
        }

        /** For x·y/x, in which the factors cancel as they stand. */
        private boolean isDistance(Expr factor) {
            return Canonical.upToScale(factor).equals(Canonical.upToScale(set.distance()));
        }

        private Order ofFactor(Expr factor, int depth) {
            if (!differences.moves(factor) || depth == MOST_CANCELLATIONS) {
                return new Order(0, factor);
            }
            try {
                if (!differences.vanishes(factor)) {
                    return new Order(0, factor);
                }
                Order inner = of(differences.of(factor), depth + 1);
                return new Order(inner.power + 1, inner.rest);
            } catch (Declined undefinedOnTheSet) {
                return factor instanceof Expr.Sum sum ? overCommonPole(sum, depth) : new Order(0, factor);
            }
        }

        private Order overCommonPole(Expr.Sum sum, int depth) {
            List<Order> orders =
                    sum.operands().stream().map(term -> of(term, depth)).toList();
            int lowest = orders.stream().mapToInt(Order::power).min().orElseThrow();
            if (lowest >= 0) {
                return new Order(0, sum);
            }
            SumBuilder numerator = new SumBuilder().add(sum.exactConstant(), Exprs.power(set.distance(), -lowest));
            for (int i = 0; i < sum.size(); i++) {
                Factors term = Factors.of(orders.get(i).rest).times(set.distance(), orders.get(i).power - lowest);
                numerator.add(sum.exactCoefficient(i), term.build());
            }
            Order inner = of(numerator.build(), depth + 1);
            return new Order(inner.power + lowest, inner.rest);
        }
    }
}
