package org.rayvex.relax.cuts;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.rayvex.change.Journal;
import org.rayvex.change.Watchers;
import org.rayvex.relax.link.Box;

/**
 * Knows which of a generator's items may have a new cut: those whose columns have other values or ranges than when they last
 * had none.
 */
final class CutWatch {
    /** A column that moved by less than this share of itself would get the same cuts again. */
    private static final double STILL = 1e-13;
    /** Only a thorough search wants shallower cuts. */
    private static final double USUAL_DEPTH = Effort.NODE.depth();

    /** By column: the items that hold it. */
    private final int[][] watchers;

    private final double[] values;
    private final double[] lowers;
    private final double[] uppers;
    private final Journal.Reader moves = new Journal.Reader();
    private final Journal.Reader tightenings = new Journal.Reader();
    /** By item: it has no cut that is deeper than this. */
    private final double[] deepest;
    /** A bit for each item that may have a cut of the usual depth. Those past the last item stay set. */
    private final long[] unsettled;
    /** By item: the last load at which it has been asked at this point. */
    private final long[] askedAt;

    private long load = 1;

    /** @param held by item: the columns that its cuts depend on */
    CutWatch(List<int[]> held, int columnCount) {
        int columns = held.isEmpty() ? 0 : columnCount;
        watchers = Watchers.of(held, columns);
        values = new double[columns];
        lowers = new double[columns];
        uppers = new double[columns];
        deepest = new double[held.size()];
        askedAt = new long[held.size()];
        Arrays.fill(deepest, Double.POSITIVE_INFINITY);
        unsettled = new long[held.size() / Long.SIZE + 1];
        Arrays.fill(unsettled, -1);
    }

    /** The LP may have lost cuts that it was given. */
    void forgetAsking() {
        load++;
    }

    /** @param ask adds an item's violated cuts to the LP, and says whether it had any, or holds one back */
    void askAll(CutRound round, IntPredicate ask) {
        if (deepest.length == 0) {
            return;
        }
        look(round);
        // A thorough search for cuts looks again in other units, in which the depths differ.
        double depth = Effort.isThorough(round.depth()) ? Double.NEGATIVE_INFINITY : round.depth();
        for (int item = next(0, depth); item < deepest.length; item = next(item + 1, depth)) {
            if (askedAt[item] != load && depth < deepest[item]) {
                askedAt[item] = load;
                deepest[item] = ask.test(item) ? Double.POSITIVE_INFINITY : round.depth();
                unsettled[item / Long.SIZE] &= deepest[item] > USUAL_DEPTH ? -1 : ~(1L << item);
            }
        }
    }

    private int next(int from, double depth) {
        int word = from / Long.SIZE;
        long bits = (depth < USUAL_DEPTH ? -1 : unsettled[word]) & -1L << from;
        while (bits == 0) {
            bits = unsettled[++word];
        }
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    }

    private void look(CutRound round) {
        moves.follow(round.lp().pointChanges());
        tightenings.follow(round.box().journal());
        if (tightenings.isBehind() || moves.isBehind()) {
            tightenings.skip();
            moves.fallBehind();
        } else {
            look(tightenings, round);
        }
        look(moves, round);
    }

    private void look(Journal.Reader changes, CutRound round) {
        double[] point = round.point();
        Box box = round.box();
        int changed = changes.read(0);
        for (int k = 0; k < changed; k++) {
            int j = changes.get(k);
            if (!(Math.abs(point[j] - values[j]) <= STILL * Math.abs(point[j]))
                    || box.lower(j) != lowers[j]
                    || box.upper(j) != uppers[j]) {
                values[j] = point[j];
                lowers[j] = box.lower(j);
                uppers[j] = box.upper(j);
                for (int item : watchers[j]) {
                    deepest[item] = Double.POSITIVE_INFINITY;
                    askedAt[item] = 0;
                    unsettled[item / Long.SIZE] |= 1L << item;
                }
            }
        }
        round.charge(2L * changed);
    }
}
