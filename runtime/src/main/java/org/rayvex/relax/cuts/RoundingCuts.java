package org.rayvex.relax.cuts;

import static org.rayvex.model.Rounding.addDown;
import static org.rayvex.model.Rounding.addUp;
import static org.rayvex.model.Rounding.divideDown;
import static org.rayvex.model.Rounding.divideUp;
import static org.rayvex.model.Rounding.multiplyDown;
import static org.rayvex.model.Rounding.multiplyUp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.rayvex.lp.Combination;
import org.rayvex.lp.Row;
import org.rayvex.model.Interval;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.Cuts;

/**
 * Mixed-integer rounding (Nemhauser and Wolsey, 1990). If Σ aⱼ·zⱼ - s ≤ b, with whole zⱼ ≥ 0 and s ≥ 0, and b has the
 * fraction f, then Σ (⌊aⱼ⌋ + max(0, fraction of aⱼ - f) / (1 - f))·zⱼ - s / (1 - f) ≤ ⌊b⌋. Any combination of rows will do
 * as the start, so the cut is valid however the multipliers were found; those of a simplex row give Gomory's cut.
 */
final class RoundingCuts {
    /** With a smaller fraction, the cut is shallow. */
    static final double LEAST_FRACTION = 0.02;
    /** A fraction near 1 is a small demand beside a big M, and its cut is what replaces that M. */
    static final double MOST_FRACTION = 1 - 1e-5;

    /** A larger side has too few digits left for its fraction. */
    private static final double LARGEST_SIDE = 1e6;

    private final Box box;
    private final double[] point;
    private final Cuts cuts;
    /** Each column's coefficient in the combination lies between these. */
    private final double[] least;

    private final double[] greatest;
    private final BitSet support = new BitSet();

    RoundingCuts(Box box, double[] point, Cuts cuts) {
        this.box = box;
        this.point = point;
        this.cuts = cuts;
        least = new double[box.size()];
        greatest = new double[box.size()];
    }

    /** A row's distance from its nearer side: sign·(activity - side) ≥ 0. */
    private record Slack(Row row, int sign, Interval side, double coefficient) {}

    /** Rounds Σ multiplier·(activity - side - sign·slack) = 0, taken as an inequality. */
    void separate(Combination combination) {
        support.stream().forEach(column -> {
            least[column] = 0;
            greatest[column] = 0;
        });
        support.clear();
        List<Slack> slacks = new ArrayList<>();
        double bound = 0;
        for (int i = 0; i < combination.rows().size(); i++) {
            Row row = combination.rows().get(i);
            double multiplier = combination.multipliers()[i];
            int sign = nearerSide(row, row.activity(point));
            Interval side = row.isExact()
                    ? Interval.point(sign > 0 ? row.lower() : row.upper())
                    : (sign > 0 ? row.exactLower() : row.exactUpper()).enclosure();
            bound = addUp(bound, side.times(multiplier).upper());
            for (int k = 0; k < row.size(); k++) {
                int column = row.columns()[k];
                support.set(column);
                double error = multiplyUp(Math.abs(multiplier), row.error(k));
                least[column] =
                        addDown(least[column], addDown(multiplyDown(multiplier, row.coefficients()[k]), -error));
                greatest[column] = addUp(greatest[column], addUp(multiplyUp(multiplier, row.coefficients()[k]), error));
            }
            if (!isEquation(row)) {
                slacks.add(new Slack(row, sign, side, -sign * multiplier));
            }
        }
        for (int column = support.nextSetBit(0); column >= 0; column = support.nextSetBit(column + 1)) {
            if (isPresent(column)) {
                double anchor = anchor(column);
                bound = addUp(
                        bound, -Math.min(multiplyDown(least[column], anchor), multiplyDown(greatest[column], anchor)));
            }
        }
        double fraction = bound - Math.floor(bound);
        if (Math.abs(bound) < LARGEST_SIDE && fraction > LEAST_FRACTION && fraction < MOST_FRACTION) {
            // A bound with few digits makes the fraction exact.
            round(Math.ceil(bound * 0x1p30) / 0x1p30, slacks);
        }
    }

    /** 1 if the row is measured from its lower side, and -1 if from its upper. */
    static int nearerSide(Row row, double activity) {
        return activity - row.lower() <= row.upper() - activity ? 1 : -1;
    }

    static boolean isEquation(Row row) {
        return row.lower() == row.upper() && (row.isExact() || row.exactLower().equals(row.exactUpper()));
    }

    private boolean isPresent(int column) {
        return least[column] != 0 || greatest[column] != 0;
    }

    /** 1 if the column is measured from its lower bound, and -1 if from its upper. */
    private int direction(int column) {
        return point[column] - box.lower(column) <= box.upper(column) - point[column] ? 1 : -1;
    }

    private double anchor(int column) {
        return direction(column) > 0 ? box.lower(column) : box.upper(column);
    }

    /** Writes the cut negated, as Σ -rounded·distance ≥ -⌊bound⌋. */
    private void round(double bound, List<Slack> slacks) {
        double fraction = bound - Math.floor(bound);
        double side = -Math.floor(bound);
        for (int column = support.nextSetBit(0); column >= 0; column = support.nextSetBit(column + 1)) {
            if (isPresent(column) && box.width(column) > 0) {
                int direction = direction(column);
                double rounded =
                        rounded(direction > 0 ? least[column] : -greatest[column], box.isInteger(column), fraction);
                cuts.term(column, -rounded * direction);
                side = addDown(side, multiplyDown(-rounded * direction, anchor(column)));
            }
        }
        for (Slack slack : slacks) {
            double weight = -slack.sign() * rounded(slack.coefficient(), isWhole(slack), fraction);
            for (int k = 0; weight != 0 && k < slack.row().size(); k++) {
                cuts.rowTerm(weight, slack.row(), k, box);
            }
            side = addDown(side, slack.side().times(weight).lower());
        }
        cuts.atLeast(side, Row.NO_OWNER, box);
    }

    private boolean isWhole(Slack slack) {
        Row row = slack.row();
        boolean whole = row.isExact() && slack.side().lower() % 1 == 0;
        for (int k = 0; whole && k < row.size(); k++) {
            whole = box.isInteger(row.columns()[k]) && row.coefficients()[k] % 1 == 0;
        }
        return whole;
    }

    /** The coefficient of a nonnegative distance, rounded down. */
    private static double rounded(double coefficient, boolean whole, double fraction) {
        if (!whole) {
            return coefficient >= 0 ? 0 : -divideUp(-coefficient, 1 - fraction);
        }
        double floor = Math.floor(coefficient);
        double excess = addDown(addDown(coefficient, -floor), -fraction);
        return addDown(floor, excess > 0 ? divideDown(excess, 1 - fraction) : 0);
    }
}
