package org.rayvex.relax.cuts;

import static org.rayvex.model.Rounding.addDown;
import static org.rayvex.model.Rounding.multiplyDown;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rayvex.lp.Row;
import org.rayvex.model.Interval;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;

/**
 * For binaries of which at most one is 1, and the rest a·x of a row that one of them switches: a·x ≥ m₀ + Σ (mᵢ - m₀)·bᵢ,
 * where a·x is at least mᵢ if bᵢ is 1, and at least m₀ if none is. Each mᵢ comes from the ranges that bᵢ implies and from one
 * row that it switches on. This is the big-M form with its own M for each choice (Trespalacios and Grossmann, 2015). The
 * cuts do not depend on the point, so they are made once, for the pool.
 */
public final class DisjunctionCuts implements CutGenerator {
    private static final int LONGEST_ROW = 6;
    private static final int MOST_CHOICES = 20;
    private static final int MOST_ROWS_PER_CHOICE = 80;
    private static final long MOST_WORK = 60_000_000;

    /** Σ coefficients·columns, as a key. */
    private record Direction(List<Integer> columns, List<Double> coefficients) {
        Row row() {
            return new Row(
                    columns.stream().mapToInt(Integer::intValue).toArray(),
                    coefficients.stream().mapToDouble(Double::doubleValue).toArray(),
                    0,
                    0);
        }
    }

    private final Formulation formulation;
    private final Map<Integer, List<Row>> switched = new HashMap<>();
    private boolean done;

    public DisjunctionCuts(Formulation formulation) {
        this.formulation = formulation;
    }

    @Override
    public Timing timing() {
        return Timing.WHEN_STALLED;
    }

    @Override
    public void separate(CutRound round) {
        Box box = round.box();
        if (done || !round.facts().isRoot(box)) {
            return;
        }
        done = true;
        formulation.constraints().stream()
                .filter(row -> row.size() <= LONGEST_ROW)
                .forEach(row -> index(box.exactRow(row), box));
        long start = round.work();
        for (Row row : formulation.constraints()) {
            int[] choices = Arrays.stream(row.columns())
                    .filter(column -> box.upper(column) > 0)
                    .toArray();
            if (isChoice(row, box)
                    && choices.length > 1
                    && choices.length <= MOST_CHOICES
                    && round.work() - start < MOST_WORK) {
                for (Direction direction : directions(choices, round)) {
                    offer(direction.row(), choices, row.lower() == 1, round);
                }
            }
        }
        switched.clear();
        round.poolAll();
    }

    private void index(Row row, Box box) {
        for (int sign = -1; sign <= 1 && !Arrays.stream(row.columns()).allMatch(box::isInteger); sign += 2) {
            Row side = Literals.oneSided(row, sign);
            Arrays.stream(row.columns())
                    .filter(column -> box.isFreeBinary(column) && Double.isFinite(side.lower()))
                    .forEach(binary -> switched.computeIfAbsent(binary, key -> new ArrayList<>())
                            .add(side));
        }
    }

    private List<Row> switchedBy(int binary) {
        List<Row> rows = switched.getOrDefault(binary, List.of());
        return rows.subList(0, Math.min(rows.size(), MOST_ROWS_PER_CHOICE));
    }

    private static boolean isChoice(Row row, Box box) {
        return row.isExact()
                && row.upper() == 1
                && Arrays.stream(row.coefficients()).allMatch(coefficient -> coefficient == 1)
                && Arrays.stream(row.columns())
                        .allMatch(column -> box.isInteger(column) && box.lower(column) == 0 && box.upper(column) <= 1);
    }

    /** The switched rows without the choices, and each continuous column that several choices narrow. */
    private Set<Direction> directions(int[] choices, CutRound round) {
        Set<Direction> directions = new LinkedHashSet<>();
        BitSet narrowed = new BitSet();
        for (int choice : choices) {
            for (Row row : switchedBy(choice)) {
                List<Integer> kept = IntStream.range(0, row.size())
                        .filter(k -> Arrays.stream(choices).noneMatch(other -> other == row.columns()[k]))
                        .boxed()
                        .toList();
                directions.add(new Direction(
                        kept.stream().map(k -> row.columns()[k]).toList(),
                        kept.stream().map(k -> row.coefficients()[k]).toList()));
            }
            for (int column : round.facts()
                    .implications
                    .of(Implications.literal(choice, true))
                    .columns()) {
                if (narrowed.get(column) && !round.box().isInteger(column)) {
                    directions.add(new Direction(List.of(column), List.of(1.0)));
                    directions.add(new Direction(List.of(column), List.of(-1.0)));
                }
                narrowed.set(column);
            }
        }
        return directions;
    }

    private void offer(Row direction, int[] choices, boolean exactlyOne, CutRound round) {
        double[] least = Arrays.stream(choices)
                .mapToDouble(choice -> least(direction, Implications.literal(choice, true), round))
                .toArray();
        double base = exactlyOne
                ? Arrays.stream(least).min().orElseThrow()
                : Arrays.stream(choices)
                        .mapToDouble(choice -> least(direction, Implications.literal(choice, false), round))
                        .max()
                        .orElseThrow();
        double plain = round.box().leastActivity(direction);
        // With one choice that matters, the row itself or its lifted form says as much.
        if (!Double.isFinite(base)
                || Arrays.stream(least).filter(value -> value > plain).count() < 2
                || !Arrays.stream(least).allMatch(Double::isFinite)) {
            return;
        }
        for (int k = 0; k < direction.size(); k++) {
            round.cuts().term(direction.columns()[k], direction.coefficients()[k]);
        }
        for (int i = 0; i < choices.length; i++) {
            round.cuts().term(choices[i], -addDown(least[i], -base));
        }
        round.cuts().atLeast(base, Row.NO_OWNER, round.box());
    }

    private double least(Row direction, int literal, CutRound round) {
        double least = round.facts().implications.leastActivity(literal, direction, round.box());
        for (Row row : switchedBy(Implications.columnOf(literal))) {
            for (int i = 0; i < row.size(); i++) {
                double multiplier = coefficient(direction, row.columns()[i]) / row.coefficients()[i];
                if (multiplier > 0) {
                    least = Math.max(least, leastWith(direction, row, multiplier, literal, round));
                }
            }
            round.charge(30);
        }
        return least;
    }

    /** a·x = λ·(r·x) + (a - λ·r)·x, where the row bounds the first part and the ranges the second. */
    private static double leastWith(Row direction, Row row, double multiplier, int literal, CutRound round) {
        Implications implications = round.facts().implications;
        double least = multiplyDown(multiplier, row.lower());
        for (int k = 0; k < direction.size() + row.size(); k++) {
            int column = k < direction.size() ? direction.columns()[k] : row.columns()[k - direction.size()];
            if (k < direction.size() || coefficient(direction, column) == 0) {
                Interval rest = Interval.point(coefficient(direction, column))
                        .minus(Interval.point(coefficient(row, column)).times(multiplier));
                Interval range = new Interval(
                        implications.lower(literal, column, round.box()),
                        implications.upper(literal, column, round.box()));
                least = range.isEmpty()
                        ? least
                        : addDown(least, rest.times(range).lower());
            }
        }
        round.charge(400);
        return least;
    }

    private static double coefficient(Row row, int column) {
        for (int k = 0; k < row.size(); k++) {
            if (row.columns()[k] == column) {
                return row.coefficients()[k];
            }
        }
        return 0;
    }
}
