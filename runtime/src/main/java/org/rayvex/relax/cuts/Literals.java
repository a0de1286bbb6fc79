package org.rayvex.relax.cuts;

import static org.rayvex.model.Rounding.addDown;

import java.util.Arrays;
import org.rayvex.lp.Row;

/** Cuts on the {@linkplain Implications literals} of binary columns. */
final class Literals {
    /** A literal whose truth is this near to 0 or 1 is taken as settled by the LP. */
    private static final double SETTLED = 1e-4;

    private Literals() {}

    static boolean isFractional(int literal, double[] point) {
        double value = point[Implications.columnOf(literal)];
        return value > SETTLED && value < 1 - SETTLED;
    }

    /** Offers Σ counts·literals ≤ most. */
    static void atMost(int[] literals, int[] counts, int most, CutRound round) {
        int side = -most;
        for (int k = 0; k < literals.length; k++) {
            boolean positive = Implications.isPositive(literals[k]);
            round.cuts().term(Implications.columnOf(literals[k]), positive ? -counts[k] : counts[k]);
            side += positive ? 0 : counts[k];
        }
        round.cuts().atLeast(side, Row.NO_OWNER, round.box());
    }

    /**
     * Strengthens a·x ≥ b to a·x ≥ b + (m - b)·literal, where a·x is at least m whenever the literal holds, and offers that
     * if the point violates it. The row must be exact. On a big-M row this shrinks the M, and on a tangent it gives the perspective cut.
     */
    static void lift(Row row, int literal, CutRound round) {
        double gain = addDown(round.facts().implications.leastActivity(literal, row, round.box()), -row.lower());
        round.charge(50L * row.size());
        double truth = Implications.truth(literal, round.point());
        if (gain > 0 && Double.isFinite(gain) && row.activity(round.point()) < row.lower() + gain * truth) {
            for (int k = 0; k < row.size(); k++) {
                round.cuts().term(row.columns()[k], row.coefficients()[k]);
            }
            boolean positive = Implications.isPositive(literal);
            round.cuts()
                    .term(Implications.columnOf(literal), positive ? -gain : gain)
                    .atLeast(positive ? row.lower() : addDown(row.lower(), gain), row.owner(), round.box());
        }
    }

    /** sign·activity ≥ the side of an exact row, as a row with a lower side alone. */
    static Row oneSided(Row row, int sign) {
        double[] coefficients = Arrays.stream(row.coefficients())
                .map(coefficient -> sign * coefficient)
                .toArray();
        return new Row(row.columns(), coefficients, sign > 0 ? row.lower() : -row.upper(), Double.POSITIVE_INFINITY);
    }

    /** The fractional literals that narrow a continuous one of the columns, or are on a binary one; at most that many. */
    static int[] bearingOn(int[] columns, int limit, CutRound round) {
        int[] found = new int[limit];
        int count = 0;
        for (int column : columns) {
            int[] own = round.box().isFreeBinary(column)
                    ? new int[] {2 * column, 2 * column + 1}
                    : round.facts().implications.narrowing(column);
            for (int k = 0; k < own.length && count < limit; k++) {
                if (isFractional(own[k], round.point()) && !contains(found, count, own[k])) {
                    found[count++] = own[k];
                }
            }
            round.charge(10 + 4L * own.length);
        }
        return Arrays.copyOf(found, count);
    }

    private static boolean contains(int[] literals, int count, int literal) {
        for (int k = 0; k < count; k++) {
            if (literals[k] == literal) {
                return true;
            }
        }
        return false;
    }
}
