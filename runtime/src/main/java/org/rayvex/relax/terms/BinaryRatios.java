package org.rayvex.relax.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rayvex.envelope.structure.BinaryRatio;
import org.rayvex.model.Expr;
import org.rayvex.model.ExprWalk;
import org.rayvex.model.Exprs;
import org.rayvex.model.Power;
import org.rayvex.model.Real;
import org.rayvex.model.SumBuilder;
import org.rayvex.relax.link.Side;

/** Finds ratios of affine forms in binaries: as one quotient, as a product with a reciprocal, or summand by summand. */
final class BinaryRatios implements Structure {
    /** A ratio of fewer is an ordinary term, or soon branched on. */
    private static final int FEWEST_BINARIES = 4;

    /** Each constraint costs a search for its multiplier in every cut. */
    private static final int MOST_ROWS = 4;

    private record Fraction(Expr numerator, Expr denominator) {}

    private final BinaryForms forms;
    private final Supports supports;
    private final Domains domains;
    private final Map<Expr, Optional<Expr>> denominators = new HashMap<>();

    BinaryRatios(BinaryForms forms, Supports supports, Domains domains) {
        this.supports = supports;
        this.forms = forms;
        this.domains = domains;
    }

    private static @Nullable Fraction fractionOf(Expr node) {
        if (node instanceof Expr.Quotient quotient) {
            return new Fraction(quotient.numerator(), quotient.denominator());
        }
        if (node instanceof Expr.Call call && call.operator().equals(new Power(-1))) {
            return new Fraction(Exprs.ONE, call.argument());
        }
        for (int k = 0; k < 2 && node instanceof Expr.Product && node.operands().size() == 2; k++) {
            Fraction reciprocal = fractionOf(node.operands().get(k));
            if (reciprocal != null && reciprocal.numerator.equals(Exprs.ONE)) {
                return new Fraction(node.operands().get(1 - k), reciprocal.denominator);
            }
        }
        return null;
    }

    private @Nullable Fraction withPositiveDenominator(@Nullable Fraction fraction) {
        return fraction != null
                        && denominatorOf(fraction).isPresent()
                        && domains.boxOf(List.of(fraction.denominator))
                                        .bounds(0)
                                        .upper()
                                < 0
                ? new Fraction(Exprs.negate(fraction.numerator), Exprs.negate(fraction.denominator))
                : fraction;
    }

    private Optional<Expr> denominatorOf(Fraction fraction) {
        return denominators.computeIfAbsent(fraction.denominator, written -> forms.of(written)
                .filter(form -> form.operands().size() >= FEWEST_BINARIES));
    }

    @Override
    public List<List<Expr>> groupsIn(Expr.Sum sum) {
        Map<Expr, List<Expr>> byDenominator = new LinkedHashMap<>();
        for (Expr summand : sum.operands()) {
            Fraction fraction = fractionOf(summand);
            if (fraction != null
                    && denominatorOf(fraction).isPresent()
                    && forms.of(fraction.numerator).isPresent()) {
                byDenominator
                        .computeIfAbsent(fraction.denominator, key -> new ArrayList<>())
                        .add(summand);
            }
        }
        return List.copyOf(byDenominator.values());
    }

    @Override
    public boolean leavesSummandsOpen() {
        return false;
    }

    private static @Nullable Fraction commonFraction(Expr.Sum sum) {
        Fraction first = fractionOf(sum.term(0));
        SumBuilder numerator = new SumBuilder();
        for (int i = 0; i < sum.size(); i++) {
            Fraction fraction = fractionOf(sum.term(i));
            if (first == null || fraction == null || !fraction.denominator.equals(first.denominator)) {
                return null;
            }
            numerator.add(sum.exactCoefficient(i), fraction.numerator);
        }
        return first == null ? null : new Fraction(numerator.build(), first.denominator);
    }

    @Override
    public Optional<FoundTerm.Attempt> read(Expr term, Set<Side> sides) {
        Fraction fraction =
                withPositiveDenominator(term instanceof Expr.Sum sum ? commonFraction(sum) : fractionOf(term));
        Expr bottom = fraction == null ? null : denominatorOf(fraction).orElse(null);
        Expr top = fraction == null || bottom == null
                ? null
                : forms.of(fraction.numerator).orElse(null);
        if (fraction == null || bottom == null || top == null || top instanceof Expr.Constant) {
            return Optional.empty();
        }
        int[] binaries = IntStream.concat(
                        Arrays.stream(ExprWalk.variables(top)), Arrays.stream(ExprWalk.variables(bottom)))
                .distinct()
                .sorted()
                .toArray();
        List<Expr> arguments = new ArrayList<>(
                Arrays.stream(binaries).mapToObj(Exprs::variable).toList());
        arguments.add(fraction.denominator);
        arguments.add(Exprs.power(fraction.denominator, -1));
        double[] numerator = coefficientsOf(top, binaries);
        double[] denominator = coefficientsOf(bottom, binaries);
        if (numerator == null
                || denominator == null
                || !(domains.boxOf(List.of(fraction.denominator)).bounds(0).lower() > 0)) {
            return Optional.empty();
        }
        List<double[]> rows = forms.limitsOn(binaries, MOST_ROWS).stream()
                .flatMap(limit -> Stream.ofNullable(coefficientsOf(limit, binaries)))
                .toList();
        BinaryRatio ratio = new BinaryRatio(numerator, denominator, rows);
        return Optional.of(
                Structure.attempt(term, arguments, side -> ratio.analyse(side.sign()), sides, supports, domains));
    }

    /** With the constant last. Null if a number is not known well enough. */
    private static double @Nullable [] coefficientsOf(Expr form, int[] binaries) {
        Real[] numbers = new Real[binaries.length + 1];
        Arrays.fill(numbers, Real.ZERO);
        if (form instanceof Expr.Sum sum) {
            numbers[binaries.length] = sum.exactConstant();
            for (int i = 0; i < sum.size(); i++) {
                numbers[Arrays.binarySearch(binaries, ((Expr.Var) sum.term(i)).index())] = sum.exactCoefficient(i);
            }
        } else if (form instanceof Expr.Var variable) {
            numbers[Arrays.binarySearch(binaries, variable.index())] = Real.ONE;
        } else {
            numbers[binaries.length] = Exprs.exactScaleOf(form);
        }
        boolean known = Arrays.stream(numbers)
                .allMatch(number -> Double.isFinite(number.value())
                        && number.error() <= BinaryRatio.CONSTANT_ERROR * Math.abs(number.value()));
        return known ? Arrays.stream(numbers).mapToDouble(Real::value).toArray() : null;
    }
}
