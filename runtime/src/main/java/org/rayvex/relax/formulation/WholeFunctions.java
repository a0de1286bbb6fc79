package org.rayvex.relax.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rayvex.analysis.smooth.LogMean;
import org.rayvex.model.Expr;
import org.rayvex.model.Exprs;
import org.rayvex.model.Interval;
import org.rayvex.model.Operator;
import org.rayvex.model.Power;
import org.rayvex.model.Real;
import org.rayvex.model.Reals;
import org.rayvex.model.SumBuilder;
import org.rayvex.model.Tolerances;
import org.rayvex.model.operator.Operators;
import org.rayvex.relax.link.ConvexLink;
import org.rayvex.relax.link.Link;
import org.rayvex.relax.link.LogMeanLink;
import org.rayvex.relax.link.MonomialLink;
import org.rayvex.relax.link.OperatorLink;
import org.rayvex.relax.link.PiecesLink;
import org.rayvex.relax.link.Side;
import org.rayvex.relax.link.SumLink;

/** Recognizes norms, log-sum-exps, monomials and extrema of affine pieces, which relax better as a whole than one operation at a time. */
final class WholeFunctions {
    /** Relative. The links' cuts have a margin for constants that are off by this much. */
    private static final double COVERED_ERROR = 1e-14;

    /** The same for each exponent. */
    private static final double COVERED_EXPONENT_ERROR = 2 * Tolerances.ROUNDOFF;

    /** Factors are sought this many operations down. */
    private static final int DEEPEST = 4;

    private final Linearizer linearizer;
    private final Columns columns;
    private final Map<Integer, Real> exponents = new LinkedHashMap<>();

    /** The product of the multiples in the monomial's factors. */
    private Real scale = Real.ONE;

    private WholeFunctions(Linearizer linearizer, Columns columns) {
        this.linearizer = linearizer;
        this.columns = columns;
    }

    /** Adds what it finds about the node, whose form is a multiple of one column. */
    static void describe(Expr node, LinearForm form, Linearizer linearizer, Columns columns, List<Link> shortcuts) {
        WholeFunctions finder = new WholeFunctions(linearizer, columns);
        int result = form.firstColumn();
        if (node instanceof Expr.Call call && call.operator().equals(Operators.SQRT)) {
            finder.addConvexOfSum(result, Operators.SQRT, new Power(2), shortcuts);
        } else if (node instanceof Expr.Call call && call.operator().equals(Operators.LOG)) {
            finder.addConvexOfSum(result, Operators.LOG, Operators.EXP, shortcuts);
        }
        if (node instanceof Expr.Extremum extremum) {
            finder.addPieces(extremum, result, shortcuts);
        }
        LogMean.in(node).ifPresent(mean -> finder.addLogMean(mean, form, shortcuts));
        if (finder.collect(node, Real.ONE, 0) && isNearlyOne(finder.scale.dividedBy(form.firstCoefficient()))) {
            finder.addMonomial(result, shortcuts);
        }
    }

    private static boolean isNearlyOne(Real ratio) {
        return ratio.enclosure().minus(Interval.ONE).magnitude() < COVERED_ERROR;
    }

    /** sqrt(c + Σ cᵢ·xᵢ²) and log(c + Σ cᵢ·exp xᵢ), with no c negative, are convex. Each c is rounded down. */
    private void addConvexOfSum(int result, Operator outer, Operator inner, List<Link> shortcuts) {
        int total = argumentOf(result, outer);
        if (total < columns.variables
                || !(columns.definition(total) instanceof SumLink sum)
                || sum.row().outerUpper() > 0) {
            return;
        }
        int[] arguments = Arrays.stream(sum.arguments())
                .map(column -> argumentOf(column, inner))
                .toArray();
        SumBuilder summands = new SumBuilder().add(-sum.row().outerUpper());
        for (int k = 0; k < arguments.length; k++) {
            double least = sum.row().coefficient(k).lower();
            if (arguments[k] < 0 || least < 0) {
                return;
            }
            summands.add(least, Exprs.call(inner, Exprs.variable(k)));
        }
        shortcuts.add(new ConvexLink(result, arguments, Exprs.call(outer, summands.build()), Side.BELOW));
    }

    private void addPieces(Expr.Extremum extremum, int result, List<Link> shortcuts) {
        List<LinearForm> forms =
                extremum.operands().stream().map(linearizer::inner).toList();
        int[] uses = forms.stream()
                .flatMapToInt(form -> Arrays.stream(form.columns()))
                .toArray();
        int[] arguments = Arrays.stream(uses).distinct().sorted().toArray();
        if (arguments.length < uses.length
                && arguments.length <= PiecesLink.MOST_COLUMNS
                && arguments[arguments.length - 1] < result) {
            List<PiecesLink.Piece> pieces = forms.stream()
                    .map(form -> new PiecesLink.Piece(
                            form.constant().enclosure(),
                            Arrays.stream(arguments)
                                    .mapToObj(column -> form.coefficient(column).enclosure())
                                    .toArray(Interval[]::new)))
                    .toList();
            shortcuts.add(new PiecesLink(result, arguments, pieces, extremum.isMaximum()));
        }
    }

    private void addLogMean(LogMean mean, LinearForm form, List<Link> shortcuts) {
        int[] arguments = {linearizer.column(Exprs.withoutScale(mean.a())), linearizer.column(mean.b())};
        int result = form.firstColumn();
        if (form.firstCoefficient().isOne()
                && Exprs.scaleOf(mean.a()) > 0
                && Arrays.stream(arguments)
                        .allMatch(x -> x < result && columns.range(x).lower() >= 0)) {
            shortcuts.add(new LogMeanLink(result, arguments, Exprs.exactScaleOf(mean.a())));
        }
    }

    /** The x of a column that is operator(x), or -1. */
    private int argumentOf(int column, Operator operator) {
        return column >= columns.variables
                        && columns.definition(column) instanceof OperatorLink link
                        && link.operator().equals(operator)
                ? link.arguments()[0]
                : -1;
    }

    /** Gathers the exponent of each base; false if a base may be negative or a power cancels. */
    private boolean collect(Expr node, Real exponent, int depth) {
        if (depth < DEEPEST && node instanceof Expr.Product) {
            return node.operands().stream().allMatch(factor -> collect(factor, exponent, depth + 1));
        }
        if (depth < DEEPEST && node instanceof Expr.Quotient quotient) {
            return collect(quotient.numerator(), exponent, depth + 1)
                    && collect(quotient.denominator(), exponent.negate(), depth + 1);
        }
        if (depth < DEEPEST && node instanceof Expr.Call call && call.operator() instanceof Power power) {
            return collect(call.argument(), exponent.times(power.exactExponent()), depth + 1);
        }
        if (depth == 0) {
            return false;
        }
        if (node.equals(Exprs.ONE)) {
            return true;
        }
        LinearForm form = linearizer.inner(node);
        boolean multiple = form.isMultiple() && form.firstCoefficient().value() > 0;
        int base = multiple ? form.firstColumn() : columns.of(form);
        scale = multiple ? scale.times(Reals.power(form.firstCoefficient(), exponent)) : scale;
        return exponents.putIfAbsent(base, exponent) == null
                && exponent.error() <= COVERED_EXPONENT_ERROR * Math.abs(exponent.value());
    }

    private void addMonomial(int result, List<Link> shortcuts) {
        int[] bases = exponents.keySet().stream().mapToInt(Integer::intValue).toArray();
        double[] powers = exponents.values().stream().mapToDouble(Real::value).toArray();
        if (bases.length < 2 || Arrays.stream(bases).anyMatch(base -> base >= result)) {
            return;
        }
        boolean nonnegative =
                Arrays.stream(bases).allMatch(base -> columns.range(base).lower() >= 0);
        Side side = nonnegative ? tangentSide(exponents.values()) : null;
        if (side != null) {
            List<Expr> factors = new ArrayList<>();
            for (Real exponent : exponents.values()) {
                factors.add(Exprs.power(Exprs.variable(factors.size()), exponent));
            }
            shortcuts.add(new ConvexLink(result, bases, Exprs.product(factors), side));
        }
        // The logarithmic cut checks at each node that the bases are positive, unless an even power hides a sign.
        boolean bilinear = bases.length == 2 && Math.abs(powers[0]) == 1 && Math.abs(powers[1]) == 1;
        if (!bilinear && Arrays.stream(bases).noneMatch(columns::isBinary)) {
            shortcuts.add(new MonomialLink(result, bases, powers));
        }
    }

    /**
     * On the positive orthant a monomial is concave if its exponents are positive and sum to at most 1, and convex if all
     * are negative, or all but one and they sum to at least 1 (Maranas and Floudas, 1995).
     */
    private static @Nullable Side tangentSide(Collection<Real> powers) {
        long positive = powers.stream().filter(power -> power.value() > 0).count();
        Real sum = powers.stream().reduce(Real.ZERO, Real::plus);
        if (positive == powers.size() && (sum.isOne() || Real.ONE.exceeds(sum))) {
            return Side.ABOVE;
        }
        return positive == 0 || (positive == 1 && (sum.isOne() || sum.exceeds(Real.ONE))) ? Side.BELOW : null;
    }
}
