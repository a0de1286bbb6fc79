package org.rayvex.analysis.smooth;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rayvex.model.Expr;
import org.rayvex.model.Exprs;
import org.rayvex.model.SumBuilder;
import org.rayvex.model.operator.Operators;

/**
 * Splits expressions exactly as f = f₀ + (pivot − root)·Df, where f₀ is f on a {@link ZeroSet}. The divided difference Df
 * follows rules like those of a derivative, and never divides by the distance.
 */
final class Differences {
    private final ZeroSet set;
    private final Domain domain;
    private final Map<Expr, Boolean> moving = new HashMap<>();
    private final Map<Expr, Expr> restricted = new HashMap<>();
    private final Map<Expr, Expr> divided = new HashMap<>();

    Differences(ZeroSet set, Domain domain) {
        this.set = set;
        this.domain = domain;
    }

    /** Whether the pivot occurs in it. */
    boolean moves(Expr node) {
        Boolean known = moving.get(node);
        if (known == null) {
            known = node.equals(set.pivot()) || node.operands().stream().anyMatch(this::moves);
            moving.put(node, known);
        }
        return known;
    }

    boolean vanishes(Expr node) throws Declined {
        return Canonical.of(onSet(node)).equals(Exprs.ZERO);
    }

    /** f₀, if it has a value wherever the term does. */
    Expr onSet(Expr node) throws Declined {
        if (!moves(node) || node.equals(set.pivot())) {
            return moves(node) ? set.root() : node;
        }
        Expr known = restricted.get(node);
        if (known == null) {
            List<Expr> operands = new ArrayList<>();
            for (Expr operand : node.operands()) {
                operands.add(onSet(operand));
            }
            known = simplified(rebuilt(node, operands));
            restricted.put(node, known);
        }
        return known;
    }

    private Expr rebuilt(Expr node, List<Expr> operands) throws Declined {
        if (node instanceof Expr.Quotient) {
            require(domain.isNonzero(operands.get(1)));
            Expr above = Canonical.of(operands.get(0));
            Expr below = Canonical.of(operands.get(1));
            if (Canonical.upToScale(above).equals(Canonical.upToScale(below))) {
                return Exprs.constant(
                        Canonical.leadingCoefficient(above).dividedBy(Canonical.leadingCoefficient(below)));
            }
        } else if (node instanceof Expr.VariablePower) {
            require(domain.isPositive(operands.get(0)));
            if (operands.get(0).equals(Exprs.ONE)) {
                return Exprs.ONE;
            }
        } else if (node instanceof Expr.Call call
                && call.operator() instanceof Remainder remainder
                && operands.get(0).equals(Exprs.constant(remainder.centre()))) {
            return Exprs.constant(remainder.atCentre());
        }
        Expr rebuilt = Exprs.withOperands(node, operands);
        require(!(node instanceof Expr.Call && rebuilt instanceof Expr.Call call) || domain.holds(call));
        return rebuilt;
    }

    /** Recognizes constants in disguise, such as b·(1/b) and 0·log b. */
    private static Expr simplified(Expr expression) {
        Factors factors = Factors.of(Canonical.of(expression));
        return factors.exponents().isEmpty() ? Exprs.constant(factors.scale()) : expression;
    }

    /** Df. */
    Expr of(Expr node) throws Declined {
        if (!moves(node) || node.equals(set.pivot())) {
            return moves(node) ? Exprs.ONE : Exprs.ZERO;
        }
        Expr known = divided.get(node);
        if (known == null) {
            known = divide(node);
            divided.put(node, known);
        }
        return known;
    }

    private Expr divide(Expr node) throws Declined {
        if (node instanceof Expr.Sum sum) {
            SumBuilder total = new SumBuilder();
            for (int i = 0; i < sum.size(); i++) {
                total.add(sum.exactCoefficient(i), of(sum.term(i)));
            }
            return total.build();
        }
        if (node instanceof Expr.Product) {
            return ofProduct(node.operands());
        }
        if (node instanceof Expr.Quotient quotient) {
            Expr drift = product(List.of(onSet(node), of(quotient.denominator())));
            return Exprs.divide(Exprs.subtract(of(quotient.numerator()), drift), quotient.denominator());
        }
        if (node instanceof Expr.VariablePower power) {
            require(domain.isPositive(power.base()));
            Expr logarithm = Exprs.multiply(power.exponent(), Exprs.call(Operators.LOG, power.base()));
            return of(Exprs.call(Operators.EXP, logarithm));
        }
        if (node instanceof Expr.Call call) {
            return ofCall(call);
        }
        throw new Declined();
    }

    /** The factors move to the set one at a time. */
    private Expr ofProduct(List<Expr> factors) throws Declined {
        SumBuilder total = new SumBuilder();
        List<Expr> parts = new ArrayList<>(factors);
        for (int k = 0; k < factors.size(); k++) {
            parts.set(k, of(factors.get(k)));
            total.add(1, product(parts));
            parts.set(k, onSet(factors.get(k)));
        }
        return total.build();
    }

    private Expr ofCall(Expr.Call call) throws Declined {
        Expr argument = call.argument();
        try {
            return product(List.of(new Secants(domain).of(call.operator(), argument, onSet(argument)), of(argument)));
        } catch (Declined noRule) {
            require(!(call.operator() instanceof Remainder));
            return of(call.operator().spelledOut(argument).orElseThrow(() -> noRule));
        }
    }

    private static Expr product(List<Expr> factors) {
        return factors.contains(Exprs.ZERO) ? Exprs.ZERO : Exprs.product(factors);
    }

    static void require(boolean condition) throws Declined {
        if (!condition) {
            throw new Declined();
        }
    }
}
