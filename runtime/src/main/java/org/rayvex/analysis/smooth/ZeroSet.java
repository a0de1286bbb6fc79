package org.rayvex.analysis.smooth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rayvex.model.Expr;
import org.rayvex.model.ExprWalk;
import org.rayvex.model.Exprs;
import org.rayvex.model.Interval;
import org.rayvex.model.Power;
import org.rayvex.model.Real;
import org.rayvex.model.operator.Operators;

/**
 * The points at which a node, the pivot, equals an expression, the root. The pivot is treated as a variable of its own,
 * so an identity that is derived with it holds whatever it stands for.
 */
record ZeroSet(Expr pivot, Expr root) {
    /** A range that comes this near to 0, beside its size or 1, relaxes as badly as one that holds 0. */
    private static final double NEAR = 1e-3;

    private static final int MOST_PIVOTS = 3;
    private static final int MOST_SETS = 12;

    Expr distance() {
        return Exprs.subtract(pivot, root);
    }

    static boolean nearsZero(Interval range) {
        return !range.isEmpty() && range.abs().lower() <= NEAR * Math.min(1, range.magnitude());
    }

    /** Sets on which the term might be 0/0, the plainest first. */
    static List<ZeroSet> candidates(Expr term, Function<Expr, Interval> ranges) {
        List<Expr> suspects = new ArrayList<>();
        for (Expr node : ExprWalk.postOrder(List.of(term))) {
            addSuspects(node, suspects);
        }
        Map<Expr, Expr> distinct = new LinkedHashMap<>();
        for (Expr suspect : suspects) {
            for (Expr factor : Factors.of(suspect).exponents().keySet()) {
                if (nearsZero(ranges.apply(factor)) && !mayStayZero(factor, ranges)) {
                    distinct.putIfAbsent(Canonical.upToScale(factor), factor);
                }
            }
        }
        return distinct.values().stream()
                .sorted(Comparator.comparingInt(Expr::depth))
                .limit(MOST_SETS)
                .flatMap(zero -> solved(zero).stream())
                .toList();
    }

    /** Adds what is 0 where the node is 0 or 1. */
    private static void addSuspects(Expr node, List<Expr> suspects) {
        suspects.addAll(node instanceof Expr.Sum ? List.of() : node.operands());
        if (node instanceof Expr.VariablePower power) {
            suspects.add(lessOne(power.base()));
        } else if (node instanceof Expr.Call call && (Domain.isLogarithm(call) || call.operator() instanceof Power)) {
            suspects.add(lessOne(call.argument()));
        } else if (node instanceof Expr.Sum sum && sum.size() == 2 && sum.depth() > 1) {
            List<Expr> first = sum.term(0).operands();
            List<Expr> second = sum.term(1).operands();
            for (int k = 0; k < first.size() && first.size() == second.size(); k++) {
                suspects.add(Exprs.subtract(first.get(k), second.get(k)));
            }
        }
    }

    /** Zero where the expression is 1. */
    private static Expr lessOne(Expr expression) {
        return Exprs.withoutScale(expression) instanceof Expr.Quotient quotient
                ? Exprs.subtract(
                        Exprs.scale(Exprs.exactScaleOf(expression), quotient.numerator()), quotient.denominator())
                : Exprs.subtract(expression, Exprs.ONE);
    }

    /** Where max(x, 0) or floor(x) is 0 all around a point, a quotient of it has no limit there. */
    private static boolean mayStayZero(Expr zero, Function<Expr, Interval> ranges) {
        return ExprWalk.postOrder(List.of(zero)).stream()
                .anyMatch(node -> node instanceof Expr.Extremum
                        || (node instanceof Expr.Call call
                                && call.operator().domain().equals(Interval.ALL)
                                && !(call.operator() instanceof Power)
                                && !(node.equals(zero) && call.operator().equals(Operators.ABS))
                                && !call.operator().isSmoothOn(ranges.apply(call.argument()))));
    }

    /** The set on which the expression is 0, solved for each of its first few summands. */
    static List<ZeroSet> solved(Expr zero) {
        if (!(zero instanceof Expr.Sum sum)) {
            return List.of(new ZeroSet(zero, Exprs.ZERO));
        }
        List<ZeroSet> sets = new ArrayList<>();
        for (int i = 0; i < sum.size() && sets.size() < MOST_PIVOTS; i++) {
            if (!sum.exactCoefficient(i).enclosure().contains(0)) {
                Expr monic = Exprs.scale(Real.ONE.dividedBy(sum.exactCoefficient(i)), sum);
                sets.add(new ZeroSet(sum.term(i), Exprs.subtract(sum.term(i), monic)));
            }
        }
        return sets;
    }
}
