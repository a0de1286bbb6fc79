package org.rayvex.analysis;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rayvex.model.Expr;

/**
 * One expression, flattened for repeated evaluation without allocation. Points are indexed like the expression's
 * variables. A tape holds scratch space, so each thread needs its own.
 */
public final class Tape {
    private final Expr[] nodes;
    private final int[][] operands;
    private final double[] values;
    private final double[] adjoints;
    private @Nullable RoundingErrors errors;

    public Tape(Expr expression) {
        FlatExpressions flat = FlatExpressions.of(List.of(expression));
        nodes = flat.nodes();
        operands = flat.operands();
        values = new double[nodes.length];
        adjoints = new double[nodes.length];
    }

    /** The value, or NaN where any part is undefined or overflows. Limits such as 0/0 are not taken. */
    public double value(double[] point) {
        for (int i = 0; i < nodes.length; i++) {
            values[i] = evaluate(nodes[i], operands[i], point);
            if (!Double.isFinite(values[i])) {
                return Double.NaN;
            }
        }
        return values[nodes.length - 1];
    }

    /** Bounds the error of the last {@link #value}, which must have been a number. It may be infinite. */
    double error() {
        if (errors == null) {
            errors = new RoundingErrors(nodes, operands);
        }
        return errors.ofLast(values);
    }

    /** An operand of the whole expression, at the last {@link #value}. */
    double operandValue(int position) {
        return values[operands[nodes.length - 1][position]];
    }

    /** Returns the value and, unless that is NaN, adds the gradient to {@code gradient}. It may be infinite. */
    public double addGradient(double[] point, double[] gradient) {
        double value = value(point);
        if (Double.isNaN(value)) {
            return value;
        }
        Arrays.fill(adjoints, 0);
        adjoints[nodes.length - 1] = 1;
        for (int i = nodes.length - 1; i >= 0; i--) {
            if (nodes[i] instanceof Expr.Var variable) {
                gradient[variable.index()] += adjoints[i];
            } else {
                passBack(i);
            }
        }
        return value;
    }

    private double evaluate(Expr node, int[] slots, double[] point) {
        if (node instanceof Expr.Var variable) {
            return point[variable.index()];
        }
        if (node instanceof Expr.Sum sum) {
            if (slots.length >= RoundingErrors.LONG_SUM) {
                return compensatedSum(sum, slots);
            }
            double total = sum.constant();
            for (int k = 0; k < slots.length; k++) {
                total += sum.coefficient(k) * values[slots[k]];
            }
            return total;
        }
        if (node instanceof Expr.Product) {
            return productWithout(slots, -1);
        }
        if (node instanceof Expr.Call call) {
            return call.operator().value(values[slots[0]]);
        }
        if (node instanceof Expr.Quotient) {
            return values[slots[0]] / values[slots[1]];
        }
        if (node instanceof Expr.Constant constant) {
            return constant.value();
        }
        if (node instanceof Expr.Extremum extremum) {
            return values[winner(extremum, slots)];
        }
        if (node instanceof Expr.VariablePower) {
            return Math.pow(values[slots[0]], values[slots[1]]);
        }
        throw new IllegalArgumentException("no rule for " + node);
    }

    /** Adds back what each addition has lost (Ogita, Rump and Oishi, 2005). */
    private double compensatedSum(Expr.Sum sum, int[] slots) {
        double total = sum.constant();
        double lost = 0;
        for (int k = 0; k < slots.length; k++) {
            double term = sum.coefficient(k) * values[slots[k]];
            double next = total + term;
            double taken = next - total;
            lost += (total - (next - taken)) + (term - taken);
            total = next;
        }
        return total + lost;
    }

    private void passBack(int slot) {
        Expr node = nodes[slot];
        int[] slots = operands[slot];
        double adjoint = adjoints[slot];
        if (node instanceof Expr.Sum sum) {
            for (int k = 0; k < slots.length; k++) {
                adjoints[slots[k]] += adjoint * sum.coefficient(k);
            }
        } else if (node instanceof Expr.Product) {
            for (int k = 0; k < slots.length; k++) {
                adjoints[slots[k]] += adjoint * productWithout(slots, k);
            }
        } else if (node instanceof Expr.Call call) {
            adjoints[slots[0]] += adjoint * call.operator().derivative(values[slots[0]]);
        } else if (node instanceof Expr.Quotient) {
            adjoints[slots[0]] += adjoint / values[slots[1]];
            adjoints[slots[1]] -= adjoint * values[slot] / values[slots[1]];
        } else if (node instanceof Expr.Extremum extremum) {
            adjoints[winner(extremum, slots)] += adjoint;
        } else if (node instanceof Expr.VariablePower) {
            double base = values[slots[0]];
            double exponent = values[slots[1]];
            adjoints[slots[0]] += adjoint * exponent * Math.pow(base, exponent - 1);
            adjoints[slots[1]] += values[slot] == 0 ? 0 : adjoint * values[slot] * Math.log(base);
        } else if (slots.length > 0) {
            throw new IllegalArgumentException("no rule for " + node);
        }
    }

    private double productWithout(int[] slots, int skipped) {
        double product = 1;
        for (int k = 0; k < slots.length; k++) {
            product *= k == skipped ? 1 : values[slots[k]];
        }
        return product;
    }

    private int winner(Expr.Extremum extremum, int[] slots) {
        int best = slots[0];
        for (int slot : slots) {
            if (extremum.isMaximum() ? values[slot] > values[best] : values[slot] < values[best]) {
                best = slot;
            }
        }
        return best;
    }
}
