package org.rayvex.relax.cuts;

import static org.rayvex.model.Rounding.addDown;
import static org.rayvex.model.Rounding.addUp;
import static org.rayvex.model.Rounding.multiplyDown;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rayvex.lp.Row;
import org.rayvex.model.Interval;
import org.rayvex.model.Rational;
import org.rayvex.model.Real;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.Cuts;

/**
 * Tangent planes of the second-order cones among the quadratic rows, such as x² + y² ≤ z², x² ≤ y·z and x·y ≥ 1. In a {@link
 * Cone} with t·x ≥ 0, the Cauchy-Schwarz inequality gives Σ dᵢ·gᵢ·(lᵢ·x) ≤ √(d·Σ dᵢ·gᵢ²)·(t·x) for any numbers gᵢ.
 */
public final class ConeCuts implements CutGenerator {
    private static final int LONGEST_ROW = 200;
    private static final int MOST_AXES = 4;

    /** A point that is outside by a smaller share is so by the LP's rounding. */
    private static final double NOISE = 1e-8;

    /** An axis that the rows keep above minus this share of its size is taken for nonnegative, and the cuts pay for the rest. */
    private static final double ALMOST_ZERO = 1e-9;

    /** constant + Σ coefficients·columns, with the exact numbers enclosed. */
    private record Form(int[] columns, Interval[] coefficients, Interval constant) {
        static Form of(Map<Integer, Rational> exact, int sign) {
            int[] columns = exact.keySet().stream()
                    .mapToInt(Integer::intValue)
                    .filter(column -> column != Cone.ONE)
                    .toArray();
            IntFunction<Interval> enclosed = column ->
                    exact.getOrDefault(column, Rational.ZERO).enclosure().times(sign);
            return new Form(
                    columns,
                    Arrays.stream(columns).mapToObj(enclosed).toArray(Interval[]::new),
                    enclosed.apply(Cone.ONE));
        }

        double value(double[] point) {
            double value = constant.midpoint();
            for (int k = 0; k < columns.length; k++) {
                value += coefficients[k].midpoint() * point[columns[k]];
            }
            return value;
        }

        double least(Box box) {
            Interval range = constant;
            for (int k = 0; k < columns.length; k++) {
                range = range.plus(coefficients[k].times(box.range(columns[k])));
            }
            return range.lower();
        }

        /** Adds a multiple of its columns to the cut, and returns that multiple of its constant. */
        Interval addTo(Cuts cuts, Interval factor, Box box) {
            for (int k = 0; k < columns.length; k++) {
                Interval coefficient = coefficients[k].times(factor);
                cuts.uncertainTerm(
                        columns[k], coefficient.lower(), addUp(coefficient.upper(), -coefficient.lower()), box);
            }
            return constant.times(factor);
        }
    }

    /** One half of a cone. The axis is at least {@code floor} at every feasible point. */
    private record Nappe(Form[] forms, Interval[] weights, Form axis, Interval axisWeight, double floor) {
        int[] columns() {
            return Stream.concat(Stream.of(axis), Arrays.stream(forms))
                    .flatMapToInt(form -> Arrays.stream(form.columns()))
                    .distinct()
                    .toArray();
        }
    }

    private final Formulation formulation;
    private final boolean[] used;
    private final CutWatch watch;
    private final List<Nappe> nappes = new ArrayList<>();
    private final Map<Integer, List<Row>> linearRowsByFirstColumn = new HashMap<>();

    public ConeCuts(Formulation formulation) {
        this.formulation = formulation;
        used = formulation.usedColumns();
        Box box = formulation.newBox();
        for (Row row : formulation.constraints()) {
            for (int sign = -1; sign <= 1 && row.size() <= LONGEST_ROW; sign += 2) {
                Cone.Matrix matrix = isCandidate(row, sign, box) ? matrix(row, sign) : null;
                if (matrix != null) {
                    Cone.waysToWrite(matrix, MOST_AXES).stream()
                            .flatMap(cone -> Stream.of(nappe(cone, 1, box), nappe(cone, -1, box)))
                            .flatMap(Optional::stream)
                            .findFirst()
                            .ifPresent(nappes::add);
                }
            }
        }
        watch = new CutWatch(nappes.stream().map(Nappe::columns).toList(), formulation.size());
    }

    /** A quick test of sign·activity ≤ side: it is not convex term by term, and has few terms that bend the other way. */
    private boolean isCandidate(Row row, int sign, Box box) {
        int bent = 0;
        int linear = 0;
        for (int k = 0; k < row.size(); k++) {
            int[] factors = formulation.factorsOf(row.columns()[k]);
            if (Arrays.stream(factors).anyMatch(factor -> !used[factor])
                    || (factors.length > 0 && box.isFreeBinary(row.columns()[k]))) {
                return false;
            }
            linear += factors.length == 0 ? 1 : 0;
            bent += factors.length > 0 && (factors[0] != factors[1] || sign * row.coefficients()[k] < 0) ? 1 : 0;
        }
        return Double.isFinite(sign > 0 ? row.upper() : row.lower())
                && bent > 0
                && bent <= 20
                && linear <= 2 * bent + row.size() / 2;
    }

    /** Twice the matrix of sign·(activity - side), or null if a number is no known fraction. */
    private Cone.@Nullable Matrix matrix(Row row, int sign) {
        Cone.Matrix matrix = new Cone.Matrix();
        for (int k = -1; k < row.size(); k++) {
            Real number = k >= 0 ? row.exactCoefficient(k) : (sign > 0 ? row.exactUpper() : row.exactLower()).negate();
            Rational exact = number == null ? null : number.rational();
            if (exact == null) {
                return null;
            }
            int column = k < 0 ? Cone.ONE : row.columns()[k];
            int[] factors = k < 0 ? new int[0] : formulation.factorsOf(column);
            int[] pair = factors.length > 0 ? factors : new int[] {column, Cone.ONE};
            matrix.add(pair[0], pair[1], exact.times(Rational.of(sign)));
            matrix.add(pair[1], pair[0], exact.times(Rational.of(sign)));
        }
        return matrix;
    }

    private Optional<Nappe> nappe(Cone cone, int sign, Box box) {
        Form axis = Form.of(cone.axis().form(), sign);
        double floor = axis.least(box) >= 0 ? 0 : Math.min(0, leastByRows(axis, box));
        double size = Arrays.stream(axis.coefficients())
                .mapToDouble(Interval::magnitude)
                .sum();
        return floor < -ALMOST_ZERO * size
                ? Optional.empty()
                : Optional.of(new Nappe(
                        cone.squares().stream()
                                .map(square -> Form.of(square.form(), 1))
                                .toArray(Form[]::new),
                        cone.squares().stream()
                                .map(square -> square.weight().enclosure())
                                .toArray(Interval[]::new),
                        axis,
                        cone.axis().weight().enclosure(),
                        floor));
    }

    /** A lower bound from the box and one row on the form's own columns, whose multiple cancels one of them. */
    private double leastByRows(Form form, Box box) {
        if (linearRowsByFirstColumn.isEmpty()) {
            formulation.linearRows().stream().filter(row -> row.size() > 1).forEach(row -> linearRowsByFirstColumn
                    .computeIfAbsent(row.columns()[0], key -> new ArrayList<>())
                    .add(row));
        }
        List<Integer> columns = Arrays.stream(form.columns()).boxed().toList();
        double least = form.least(box);
        for (int k = 0; k < form.columns().length; k++) {
            for (Row row : linearRowsByFirstColumn.getOrDefault(form.columns()[k], List.of())) {
                if (Arrays.stream(row.columns()).allMatch(columns::contains)) {
                    double multiplier = form.coefficients()[k].midpoint() / row.coefficients()[0];
                    Interval[] rest = form.coefficients().clone();
                    for (int i = 0; i < row.size(); i++) {
                        int position = columns.indexOf(row.columns()[i]);
                        rest[position] = rest[position].minus(row.coefficient(i).times(multiplier));
                    }
                    Interval sides = new Interval(row.outerLower(), row.outerUpper()).times(multiplier);
                    least = Math.max(
                            least,
                            new Form(form.columns(), rest, form.constant().plus(sides)).least(box));
                }
            }
        }
        return least;
    }

    @Override
    public void separate(CutRound round) {
        watch.askAll(round, item -> {
            separate(nappes.get(item), round);
            return round.addViolated() > 0;
        });
    }

    @Override
    public void forgetPoint() {
        watch.forgetAsking();
    }

    private static void separate(Nappe nappe, CutRound round) {
        double[] values = new double[nappe.forms().length];
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            values[i] = nappe.forms()[i].value(round.point());
            squares += nappe.weights()[i].upper() * values[i] * values[i];
        }
        double height = nappe.axis().value(round.point());
        round.charge(30L * values.length);
        if (squares <= (1 + NOISE) * nappe.axisWeight().upper() * height * height) {
            return;
        }
        Interval norm = Interval.ZERO;
        Interval constant = Interval.ZERO;
        for (int i = 0; i < values.length; i++) {
            Interval weighted = nappe.weights()[i].times(values[i]);
            norm = norm.plus(weighted.times(values[i]));
            constant = constant.plus(nappe.forms()[i].addTo(round.cuts(), weighted.negate(), round.box()));
        }
        double slope = Math.nextUp(Math.sqrt(norm.times(nappe.axisWeight()).upper()));
        constant = constant.plus(nappe.axis().addTo(round.cuts(), Interval.point(slope), round.box()));
        // |t| ≤ t - 2·floor
        round.cuts()
                .atLeast(addDown(-constant.upper(), multiplyDown(2 * slope, nappe.floor())), Row.NO_OWNER, round.box());
        round.charge(200L * values.length);
    }
}
