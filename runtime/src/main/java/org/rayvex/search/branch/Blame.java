package org.rayvex.search.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rayvex.change.IndexSet;
import org.rayvex.lp.Row;
import org.rayvex.lp.SafeBound;
import org.rayvex.relax.cuts.CuttingLoop;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.Link;
import org.rayvex.relax.link.Side;
import org.rayvex.relax.link.SumLink;

/** Shares a node's gap out among the columns whose ranges let the relaxation's point violate links. One instance serves one thread. */
final class Blame {
    /** A link that is violated by less than this share of its value holds, up to rounding. */
    private static final double LINK_NOISE = 1e-12;
    /** Likewise for a row, absolutely. */
    private static final double ROW_NOISE = 1e-9;
    /** Cuts will mend a violation on a convex side, so it earns only this share of the blame. */
    private static final double CONVEX_WEIGHT = 1e-4;
    /** Keeps a fixed column's width from being 0. */
    private static final double LEAST_WIDTH = 1e-9;
    /** Likewise for a closed gap. */
    static final double LEAST = 1e-12;

    private static final int NO_LINK = -1;

    /** By column. */
    final double[] blame;
    /** By blamed column: where a link wants it split, or NaN. */
    final double[] breakpoint;
    /** The columns that may have either. */
    final IndexSet blamed = new IndexSet();
    /** By link that was looked at: its violation beside its range. */
    final double[] share;
    /** By link that was looked at: the blame for its own violation. */
    final double[] own;

    private final Formulation formulation;
    private final CuttingLoop loop;
    private final Box root;
    private final List<Link> links;
    private final int[] linkOf;
    private final double[] price;
    private final boolean[] matters;
    /** The links that have blame to pass on. */
    private final BitSet passing = new BitSet();

    private final BitSet violated = new BitSet();
    private double convexLoss;
    private double nonconvexLoss;

    Blame(Formulation formulation, CuttingLoop loop, Box root) {
        this.formulation = formulation;
        this.loop = loop;
        this.root = root;
        links = loop.leadingLinks();
        blame = new double[formulation.size()];
        breakpoint = new double[formulation.size()];
        Arrays.fill(breakpoint, Double.NaN);
        share = new double[links.size()];
        own = new double[links.size()];
        price = new double[formulation.size()];
        matters = new boolean[formulation.size()];
        linkOf = new int[formulation.size()];
        Arrays.fill(linkOf, NO_LINK);
        IntStream.range(0, links.size()).forEach(i -> linkOf[links.get(i).result()] = i);
    }

    /** Starts from the links at these positions, which may be all. */
    void assign(int[] chosen, Box box, double gap) {
        double[] point = loop.point();
        if (chosen.length == links.size()) {
            readPrices();
            markWhatMatters(point);
        } else {
            estimatePrices(chosen);
        }
        convexLoss = 0;
        nonconvexLoss = 0;
        double shares = 0;
        for (int i : chosen) {
            measure(i, box, point);
            shares += share[i];
        }
        // Prices miss what a degenerate LP hides, so every violation gets some of the blame.
        double unpriced = 0.05 * Math.min(gap, nonconvexLoss) + 0.01 * gap + LEAST;
        forgetBlame();
        for (int i : chosen) {
            own[i] = share[i] == 0 ? 0 : own[i] + unpriced * share[i] / shares;
            if (share[i] != 0) {
                violated.set(i);
            }
        }
        passing.or(violated);
        for (int i = passing.length() - 1; i >= 0; i = passing.previousSetBit(i - 1)) {
            pass(links.get(i), violated.get(i) ? own[i] : 0, box, point);
        }
    }

    private void forgetBlame() {
        for (int k = 0; k < blamed.size(); k++) {
            blame[blamed.get(k)] = 0;
            breakpoint[blamed.get(k)] = Double.NaN;
        }
        blamed.clear();
        violated.clear();
        passing.clear();
    }

    /** Works out the link's share, and what its violation costs the bound. */
    private void measure(int i, Box box, double[] point) {
        Link link = links.get(i);
        int result = link.result();
        double excess = link instanceof SumLink || !matters[result] ? 0 : link.value(point) - point[result];
        Side side = excess < 0 ? Side.ABOVE : Side.BELOW;
        double size = 1 + Math.abs(point[result]);
        double violation = Double.isFinite(excess) ? Math.abs(excess) : size;
        share[i] = 0;
        if (violation > LINK_NOISE * size && (formulation.needs().isNeeded(result, side) || !Double.isFinite(excess))) {
            boolean convex = Double.isFinite(excess) && link.isConvex(side, box);
            double weight = convex ? CONVEX_WEIGHT : 1;
            convexLoss += convex ? price[result] * violation : 0;
            nonconvexLoss += convex ? 0 : price[result] * violation;
            own[i] = weight * price[result] * violation;
            share[i] = weight * Math.min(1, violation / Math.min(100 * size, root.width(result) + LEAST_WIDTH));
        }
    }

    /** Whether more cuts promise more than a branch. */
    boolean favoursCuts() {
        return convexLoss > nonconvexLoss;
    }

    /** What a column's cuts and bounds hold balances what its cost and the other rows do, so it is about half of both. */
    private void estimatePrices(int[] chosen) {
        SafeBound certificate = loop.lp().certificate();
        for (int i : chosen) {
            int result = links.get(i).result();
            price[result] = (certificate.weight(result) + Math.abs(certificate.reducedCost(result))) / 2;
            matters[result] = true;
        }
    }

    /** What a unit of each column's violation costs the bound, to first order. */
    private void readPrices() {
        SafeBound certificate = loop.lp().certificate();
        Arrays.setAll(price, column -> Math.abs(certificate.reducedCost(column)));
        for (int position = 0; position < certificate.rows().size(); position++) {
            Row row = certificate.rows().get(position);
            for (int k = 0; !loop.lp().isModelRow(row) && k < row.size(); k++) {
                if (row.columns()[k] == row.owner() || row.owner() == Row.NO_OWNER) {
                    price[row.columns()[k]] += Math.abs(certificate.multiplier(position) * row.coefficients()[k]);
                }
            }
        }
    }

    /** A link matters only under the objective or a constraint that the point's variables truly violate. */
    private void markWhatMatters(double[] point) {
        double[] lifted = formulation.lift(point);
        Arrays.fill(matters, false);
        mark(formulation.objective().columns());
        for (Row row : formulation.constraints()) {
            if (!(row.violation(lifted) <= ROW_NOISE)) {
                mark(row.columns());
            }
        }
        for (int i = links.size() - 1; i >= 0; i--) {
            if (matters[links.get(i).result()]
                    || !Double.isFinite(lifted[links.get(i).result()])) {
                matters[links.get(i).result()] = true;
                mark(links.get(i).arguments());
            }
        }
    }

    private void mark(int[] columns) {
        for (int column : columns) {
            matters[column] = true;
        }
    }

    /** Shares the link's own blame, and that of its result, among its arguments by how wide they still are. */
    private void pass(Link link, double itsOwn, Box box, double[] point) {
        double total = itsOwn + blame[link.result()];
        if (total == 0) {
            return;
        }
        int[] arguments = link.arguments();
        Side side = link.value(point) < point[link.result()] ? Side.ABOVE : Side.BELOW;
        double[] weights = new double[arguments.length];
        double sum = 0;
        for (int k = 0; k < arguments.length; k++) {
            int argument = arguments[k];
            blamed.add(argument);
            if (linkOf[argument] != NO_LINK) {
                passing.set(linkOf[argument]);
            }
            if (box.width(argument) > 0) {
                weights[k] = link instanceof SumLink linear
                        ? Math.abs(linear.row().coefficients()[k]) * Math.min(box.width(argument), 1e20)
                        : relativeWidth(argument, box);
            }
            weights[k] *= link.importance(side, k);
            sum += weights[k];
            double at = itsOwn > 0 ? link.breakpoint(argument, box, point[argument]) : Double.NaN;
            if (at > box.lower(argument) && at < box.upper(argument)) {
                breakpoint[argument] = at;
            }
        }
        for (int k = 0; sum > 0 && k < arguments.length; k++) {
            blame[arguments[k]] += total * weights[k] / sum;
        }
    }

    double relativeWidth(int column, Box box) {
        double width = box.width(column);
        double size = 1 + Math.abs(box.clamp(column, 0));
        return Double.isInfinite(width) ? 1e3 : Math.min(100, width / Math.min(root.width(column), 1e4 * size));
    }
}
