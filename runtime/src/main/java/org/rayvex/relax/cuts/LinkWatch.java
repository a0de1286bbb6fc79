package org.rayvex.relax.cuts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.Link;
import org.rayvex.relax.link.Watchers;

/** Knows which links may have a new cut: those whose columns have other values or ranges than when they last had none. */
final class LinkWatch {
    /** A column that moved by less than this share of itself would get the same cuts again. */
    private static final double STILL = 1e-13;

    /** By column: the links that hold it. */
    private final int[][] watchers;

    private final double[] values;
    private final double[] lowers;
    private final double[] uppers;

    /** By link: it has no cut that is deeper than this. */
    private final double[] deepest;

    /** By link: whether it has been asked at this point since the LP was last loaded. */
    private final boolean[] asked;

    LinkWatch(List<Link> links, int columns) {
        watchers = Watchers.of(links.stream().map(LinkWatch::columnsOf).toList(), columns);
        values = new double[columns];
        lowers = new double[columns];
        uppers = new double[columns];
        deepest = new double[links.size()];
        asked = new boolean[links.size()];
        Arrays.fill(deepest, Double.POSITIVE_INFINITY);
    }

    /** Not {@link Link#watched}, which leaves out the columns that a link does not propagate. */
    private static int[] columnsOf(Link link) {
        return IntStream.concat(IntStream.of(link.result()), Arrays.stream(link.arguments()))
                .toArray();
    }

    /** The LP may have lost cuts that it was given. */
    void forgetAsking() {
        Arrays.fill(asked, false);
    }

    void look(double[] point, Box box) {
        double[] lower = box.lowers();
        double[] upper = box.uppers();
        for (int j = 0; j < values.length; j++) {
            if (!(Math.abs(point[j] - values[j]) <= STILL * Math.abs(point[j]))
                    || lower[j] != lowers[j]
                    || upper[j] != uppers[j]) {
                values[j] = point[j];
                lowers[j] = lower[j];
                uppers[j] = upper[j];
                for (int link : watchers[j]) {
                    deepest[link] = Double.POSITIVE_INFINITY;
                    asked[link] = false;
                }
            }
        }
    }

    boolean mayCut(int link, double depth) {
        return !asked[link] && depth < deepest[link];
    }

    /** @param newDeepest infinite if the link gave a cut, or held one back */
    void noteAsked(int link, double newDeepest) {
        asked[link] = true;
        deepest[link] = newDeepest;
    }
}
