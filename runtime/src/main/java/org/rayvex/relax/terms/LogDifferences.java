package org.rayvex.relax.terms;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rayvex.model.Expr;
import org.rayvex.model.Exprs;
import org.rayvex.model.Real;
import org.rayvex.model.operator.Operators;

/**
 * Pairs the summands of log(w + s) − log(w), which is the rate log(1 + s/w) of a signal s under the interference w. As one
 * term of s and w it has an exact envelope, however many variables the two are sums of.
 */
final class LogDifferences {
    /** Partners are looked for among this many, which keeps a long sum linear in time. */
    private static final int MOST_TRIED = 64;

    private LogDifferences() {}

    private static Set<Expr> partsOf(Expr logarithm) {
        Expr argument = logarithm.operands().get(0);
        return Set.copyOf(argument instanceof Expr.Sum ? argument.operands() : List.of(argument));
    }

    /** Removes each logarithm that is added, together with the nearest that is taken away with its weight and nests with it. */
    static List<SummandGroups.Part> takeFrom(Map<Expr, Real> summands) {
        List<Expr> rising = new ArrayList<>();
        List<Expr> falling = new ArrayList<>();
        summands.forEach((summand, weight) -> {
            if (summand instanceof Expr.Call call
                    && (call.operator().equals(Operators.LOG) || call.operator().equals(Operators.LOG10))
                    && call.argument().isAffine()) {
                (weight.value() > 0 ? rising : falling).add(summand);
            }
        });
        List<SummandGroups.Part> pairs = new ArrayList<>();
        Deque<Expr> free = new ArrayDeque<>(falling);
        for (Expr one : rising) {
            Real opposite = summands.getOrDefault(one, Real.ONE).negate();
            free.stream()
                    .limit(MOST_TRIED)
                    .filter(other -> opposite.equals(summands.get(other)) && areNested(one, other))
                    .min(Comparator.comparingInt(other -> differingParts(one, other)))
                    .ifPresent(other -> {
                        pairs.add(SummandGroups.combine(List.of(one, other), summands));
                        summands.remove(one);
                        summands.remove(other);
                        free.remove(other);
                    });
        }
        return pairs;
    }

    private static boolean areNested(Expr one, Expr other) {
        return partsOf(one).containsAll(partsOf(other)) || partsOf(other).containsAll(partsOf(one));
    }

    /** The size of the signal: a link's total and its own interference differ in the fewest summands. */
    private static int differingParts(Expr one, Expr other) {
        return Exprs.subtract(one.operands().get(0), other.operands().get(0))
                .operands()
                .size();
    }
}
