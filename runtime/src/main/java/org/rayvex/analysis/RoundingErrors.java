package org.rayvex.analysis;

import org.rayvex.model.Expr;
import org.rayvex.model.Interval;
import org.rayvex.model.Real;

/** Bounds how far the values that a {@link Tape} has computed are from the exact ones. It holds scratch space. */
final class RoundingErrors {
    /** A sum of this many terms is compensated. Its plain error bound would send every point to the slow arithmetic. */
    static final int LONG_SUM = 64;

    /** Twice the relative error of one rounding, which covers the rounding of the bounds themselves. */
    private static final double UNIT = 0x1p-52;

    /** The error of a result that has underflowed. */
    private static final double UNDERFLOW = Double.MIN_NORMAL;

    private final Expr[] nodes;
    private final int[][] operands;
    private final double[] errors;

    /** For each sum, the largest relative error of its constants. */
    private final double[] vagueness;

    RoundingErrors(Expr[] nodes, int[][] operands) {
        this.nodes = nodes;
        this.operands = operands;
        errors = new double[nodes.length];
        vagueness = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            if (nodes[i] instanceof Expr.Sum sum) {
                vagueness[i] = vagueness(sum.exactConstant());
                for (int k = 0; k < sum.size(); k++) {
                    vagueness[i] = Math.max(vagueness[i], vagueness(sum.exactCoefficient(k)));
                }
            }
        }
    }

    private static double vagueness(Real number) {
        return number.isDecimal() ? UNIT : number.error() / Math.abs(number.value());
    }

    /** The error of the last value; infinite if the exact expression may have no value. Each variable is a decimal. */
    double ofLast(double[] values) {
        for (int i = 0; i < nodes.length; i++) {
            errors[i] = errorOf(i, values);
            if (!(errors[i] < Double.POSITIVE_INFINITY)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return errors[nodes.length - 1];
    }

    private double errorOf(int i, double[] values) {
        Expr node = nodes[i];
        int[] slots = operands[i];
        if (node instanceof Expr.Var) {
            return (int) values[i] == values[i] ? 0 : Math.ulp(values[i]);
        }
        if (node instanceof Expr.Constant constant) {
            return constant.exact().error();
        }
        if (node instanceof Expr.Sum sum) {
            return ofSum(sum, slots, values, vagueness[i]);
        }
        if (node instanceof Expr.Product) {
            return ofProduct(slots, values);
        }
        Interval first = around(slots[0], values);
        if (node instanceof Expr.Call call) {
            boolean defined = call.operator().isTotal() || call.operator().isContinuousOn(first);
            return reach(defined ? call.operator().image(first) : Interval.ALL, values[i]);
        }
        if (node instanceof Expr.Quotient) {
            Interval divisor = around(slots[1], values);
            return reach(divisor.contains(0) ? Interval.ALL : first.dividedBy(divisor), values[i]);
        }
        if (node instanceof Expr.VariablePower) {
            return reach(first.lower() > 0 ? Ranges.power(first, around(slots[1], values)) : Interval.ALL, values[i]);
        }
        if (node instanceof Expr.Extremum) {
            double largest = 0;
            for (int slot : slots) {
                largest = Math.max(largest, errors[slot]);
            }
            return largest;
        }
        throw new IllegalArgumentException("no rule for " + node);
    }

    private double ofSum(Expr.Sum sum, int[] slots, double[] values, double ofConstants) {
        double size = Math.abs(sum.constant());
        double inherited = 0;
        for (int k = 0; k < slots.length; k++) {
            double weight = Math.abs(sum.coefficient(k));
            size += weight * Math.abs(values[slots[k]]);
            inherited += weight * errors[slots[k]] + (values[slots[k]] == 0 ? 0 : UNDERFLOW);
        }
        double plain = (slots.length + 1) * UNIT;
        double relative = ofConstants + (slots.length < LONG_SUM ? plain : 2 * UNIT + plain * plain);
        return inherited + relative * (size + inherited);
    }

    private double ofProduct(int[] slots, double[] values) {
        double size = Math.abs(values[slots[0]]);
        double error = errors[slots[0]];
        for (int k = 1; k < slots.length; k++) {
            double factor = Math.abs(values[slots[k]]);
            boolean isZero = size + error == 0 || factor + errors[slots[k]] == 0;
            error = size * errors[slots[k]] + error * (factor + errors[slots[k]]);
            size *= factor;
            error += UNIT * (size + 4 * error) + (isZero ? 0 : UNDERFLOW);
        }
        return error;
    }

    private Interval around(int slot, double[] values) {
        return Interval.point(values[slot]).plus(new Interval(-errors[slot], errors[slot]));
    }

    private static double reach(Interval range, double value) {
        return range.isEmpty()
                ? Double.POSITIVE_INFINITY
                : range.minus(Interval.point(value)).magnitude();
    }
}
