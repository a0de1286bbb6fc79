package org.rayvex.analysis.smooth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.rayvex.model.Expr;
import org.rayvex.model.ExprWalk;
import org.rayvex.model.Exprs;
import org.rayvex.model.Interval;
import org.rayvex.model.Real;

/**
 * Finds the 0/0 that rounding has torn apart. A modelling system writes (x − 70)/log(x/70) with 1/70 or log 70 as a double,
 * and so with a pole an ulp from the zero. This moves the curved factor by that rounding error, so that both vanish together.
 */
public final class RoundedZeros {

    /** How far apart the two roots may be, beside their size. Some systems write only 15 digits. */
    private static final double ROUNDING = 1e-13;

    private final Function<Expr, Interval> ranges;

    /** Remembered, since thousands of quotients may share one long denominator. */
    private final Map<Expr, Boolean> suspects = new HashMap<>();

    /** @param ranges encloses an expression on the variables' bounds */
    public RoundedZeros(Function<Expr, Interval> ranges) {
        this.ranges = ranges;
    }

    /** The node itself, unless it is such a quotient. */
    public Expr rewrite(Expr node) {
        if (node.isTotal() || !(node instanceof Expr.Product || node instanceof Expr.Quotient)) {
            return node;
        }
        Map<Expr, Integer> exponents = Factors.of(node).exponents();
        for (Map.Entry<Expr, Integer> plain : exponents.entrySet()) {
            if (plain.getKey() instanceof Expr.Sum sum && ranges.apply(sum).contains(0)) {
                for (Map.Entry<Expr, Integer> curved : exponents.entrySet()) {
                    Expr factor = curved.getKey();
                    boolean opposed = plain.getValue() * curved.getValue() < 0 && factor.depth() >= sum.depth();
                    Expr joined = opposed && mayVanish(factor) ? vanishingWith(sum, factor) : factor;
                    if (!joined.equals(factor)) {
                        return ExprWalk.rewrite(node, part -> part.equals(factor) ? joined : part);
                    }
                }
            }
        }
        return node;
    }

    private boolean mayVanish(Expr curved) {
        return suspects.computeIfAbsent(
                curved,
                factor -> !factor.isAffine()
                        && ranges.apply(factor).contains(0)
                        && ExprWalk.postOrder(List.of(factor)).size() <= RemovableZeros.MOST_NODES);
    }

    private Expr vanishingWith(Expr.Sum zero, Expr factor) {
        for (ZeroSet set : ZeroSet.solved(zero)) {
            boolean misses =
                    valueOn(set, 1, factor).filter(value -> !value.isZero()).isPresent();
            if (misses && changesSignBeside(set, factor)) {
                return shifted(set, factor);
            }
        }
        return factor;
    }

    private boolean changesSignBeside(ZeroSet set, Expr factor) {
        Real before = valueOn(set, 1 - ROUNDING, factor).orElse(Real.ZERO);
        Real after = valueOn(set, 1 + ROUNDING, factor).orElse(Real.ZERO);
        return before.isNonzero() && after.isNonzero() && (before.value() < 0) != (after.value() < 0);
    }

    private Expr shifted(ZeroSet set, Expr factor) {
        if (factor instanceof Expr.Call call && Domain.isLogarithm(call)) {
            return valueOn(set, 1, call.argument())
                    .map(nearOne ->
                            Exprs.call(call.operator(), Exprs.scale(Real.ONE.dividedBy(nearOne), call.argument())))
                    .orElse(factor);
        }
        Expr moving =
                factor instanceof Expr.Sum sum ? Exprs.subtract(sum, Exprs.constant(sum.exactConstant())) : factor;
        return valueOn(set, 1, moving)
                .map(level -> Exprs.subtract(moving, Exprs.constant(level)))
                .orElse(factor);
    }

    /** The expression's value where the pivot is that multiple of the root, if it is the same all over that set. */
    private Optional<Real> valueOn(ZeroSet set, double multiple, Expr expression) {
        ZeroSet beside = new ZeroSet(set.pivot(), Exprs.scale(multiple, set.root()));
        try {
            return new Differences(beside, new Domain(expression, ranges)).onSet(expression)
                            instanceof Expr.Constant value
                    ? Optional.of(value.exact())
                    : Optional.empty();
        } catch (Declined undefinedThere) {
            return Optional.empty();
        }
    }
}
