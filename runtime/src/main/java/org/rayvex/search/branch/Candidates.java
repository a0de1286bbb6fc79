package org.rayvex.search.branch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rayvex.lp.Row;
import org.rayvex.lp.SafeBound;
import org.rayvex.model.Tolerances;
import org.rayvex.relax.cuts.CuttingLoop;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.Link;
import org.rayvex.relax.link.ProductLink;
import org.rayvex.relax.link.Side;
import org.rayvex.relax.link.SumLink;
import org.rayvex.search.node.Branch;

/** Finds what a relaxation's point violates, and the branches that would mend it. One instance serves one thread. */
public final class Candidates {
    /** A link that is violated by less than this share of its value holds, up to rounding. */
    private static final double LINK_NOISE = 1e-12;

    /** Likewise for a row, absolutely. */
    private static final double ROW_NOISE = 1e-9;

    /** Cuts will mend a violation on a convex side, so it earns only this share of the blame. */
    private static final double CONVEX_WEIGHT = 1e-4;

    /** Keep a fixed column's width, and a closed gap, from being 0. */
    private static final double LEAST_WIDTH = 1e-9;

    private static final double LEAST_BLAME = 1e-12;

    /** Narrower ranges, relatively or absolutely, have too few numbers between their ends to be split. */
    private static final double RELATIVE_RESOLUTION = 1e-11;

    private static final double ABSOLUTE_RESOLUTION = 1e-14;
    /** Ranges end here: beyond it, the LP cannot tell neighbouring numbers apart. */
    private static final double FARTHEST = 1e13;

    private final Formulation formulation;
    private final CuttingLoop loop;
    private final Box root;
    private final double[] price;
    private final double[] blame;
    private final double[] breakpoint;
    private final boolean[] matters;
    private double convexLoss;
    private double nonconvexLoss;

    public Candidates(Formulation formulation, CuttingLoop loop, Box root) {
        this.formulation = formulation;
        this.loop = loop;
        this.root = root;
        price = new double[formulation.size()];
        blame = new double[formulation.size()];
        breakpoint = new double[formulation.size()];
        matters = new boolean[formulation.size()];
    }

    /** A nearly whole value counts as whole until nothing else is violated: see {@link #lastResort}. */
    public List<Branch> fractional(Box box, double[] point) {
        return fractional(box, point, Tolerances.INTEGRALITY);
    }

    private List<Branch> fractional(Box box, double[] point, double tolerance) {
        List<Branch> branches = new ArrayList<>();
        for (int column = 0; column < formulation.variableCount(); column++) {
            if (box.isInteger(column) && Math.abs(point[column] - Math.rint(point[column])) > tolerance) {
                branches.add(Branch.atFraction(column, point[column]));
            }
        }
        return branches;
    }

    /** Branches on the arguments of violated links, each sized by the share of the objective's gap that it is blamed for. */
    public List<Branch> spatial(Box box, double[] point, double gap) {
        readPrices();
        markWhatMatters(point);
        List<Link> links = loop.leadingLinks();
        double[] loss = new double[links.size()];
        double[] share = new double[links.size()];
        double shares = 0;
        convexLoss = 0;
        nonconvexLoss = 0;
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            int result = link.result();
            double excess = link instanceof SumLink || !matters[result] ? 0 : link.value(point) - point[result];
            Side side = excess < 0 ? Side.ABOVE : Side.BELOW;
            double size = 1 + Math.abs(point[result]);
            double violation = Double.isFinite(excess) ? Math.abs(excess) : size;
            if (violation > LINK_NOISE * size
                    && (formulation.needs().isNeeded(result, side) || !Double.isFinite(excess))) {
                boolean convex = Double.isFinite(excess) && link.isConvex(side, box);
                double weight = convex ? CONVEX_WEIGHT : 1;
                convexLoss += convex ? price[result] * violation : 0;
                nonconvexLoss += convex ? 0 : price[result] * violation;
                loss[i] = weight * price[result] * violation;
                share[i] = weight * Math.min(1, violation / Math.min(100 * size, root.width(result) + LEAST_WIDTH));
                shares += share[i];
            }
        }
        List<Branch> switches = switchesOfUnboundedProducts(links, share, Double.isFinite(loop.bound()), box);
        if (!switches.isEmpty()) {
            return switches;
        }
        // Prices miss what a degenerate LP hides, so every violation gets some of the blame.
        double unpriced = 0.05 * Math.min(gap, nonconvexLoss) + 0.01 * gap + LEAST_BLAME;
        Arrays.fill(blame, 0);
        Arrays.fill(breakpoint, Double.NaN);
        for (int i = links.size() - 1; i >= 0; i--) {
            passBlame(links.get(i), share[i] == 0 ? 0 : loss[i] + unpriced * share[i] / shares, box, point);
        }
        List<Branch> branches = new ArrayList<>();
        for (int column = 0; column < blame.length; column++) {
            if (blame[column] > 0 && isDivisible(column, box)) {
                double at =
                        Double.isNaN(breakpoint[column]) ? splitPoint(column, box, point[column]) : breakpoint[column];
                branches.add(Branch.spatial(column, at, blame[column], box));
            }
        }
        return branches;
    }

    /** z·x with x unbounded lacks a plane until z is fixed, however x is split. So a z with few values goes first. */
    private static List<Branch> switchesOfUnboundedProducts(
            List<Link> links, double[] share, boolean hasBound, Box box) {
        Map<Integer, Double> sizes = new TreeMap<>();
        for (int i = 0; i < links.size(); i++) {
            for (int k = 0; k < 2 && (share[i] > 0 || !hasBound) && links.get(i) instanceof ProductLink; k++) {
                int column = links.get(i).arguments()[k];
                boolean isSwitch = box.isInteger(column) && box.width(column) > 0 && box.width(column) <= 2;
                if (isSwitch && Double.isInfinite(box.width(links.get(i).arguments()[1 - k]))) {
                    sizes.merge(column, share[i] + LEAST_BLAME, Double::sum);
                }
            }
        }
        return sizes.entrySet().stream()
                .map(entry -> Branch.spatial(entry.getKey(), box.lower(entry.getKey()), entry.getValue(), box))
                .toList();
    }

    /** Whether, at the last {@link #spatial}, more cuts promised more than a branch. */
    public boolean favoursCuts() {
        return convexLoss > nonconvexLoss;
    }

    /** For a point that seems to violate nothing, though the gap is open. Empty if no variable can be split. */
    public List<Branch> lastResort(Box box, double[] point) {
        List<Branch> branches = fractional(box, point, 0);
        int widest = -1;
        for (int column = 0; branches.isEmpty() && column < formulation.variableCount(); column++) {
            boolean helps = box.isInteger(column) || formulation.isArgument(column);
            if (helps
                    && isDivisible(column, box)
                    && (widest < 0 || relativeWidth(column, box) > relativeWidth(widest, box))) {
                widest = column;
            }
        }
        return widest < 0
                ? branches
                : List.of(Branch.spatial(widest, splitPoint(widest, box, box.center(widest)), 0, box));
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
        List<Link> links = loop.leadingLinks();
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
    private void passBlame(Link link, double own, Box box, double[] point) {
        double total = own + blame[link.result()];
        if (total == 0) {
            return;
        }
        int[] arguments = link.arguments();
        double[] weights = new double[arguments.length];
        double sum = 0;
        for (int k = 0; k < arguments.length; k++) {
            int argument = arguments[k];
            if (box.width(argument) > 0) {
                weights[k] = link instanceof SumLink linear
                        ? Math.abs(linear.row().coefficients()[k]) * Math.min(box.width(argument), 1e20)
                        : relativeWidth(argument, box);
            }
            weights[k] *= link.importance(link.value(point) < point[link.result()] ? Side.ABOVE : Side.BELOW, k);
            sum += weights[k];
            double at = own > 0 ? link.breakpoint(argument, box, point[argument]) : Double.NaN;
            if (at > box.lower(argument) && at < box.upper(argument)) {
                breakpoint[argument] = at;
            }
        }
        for (int k = 0; sum > 0 && k < arguments.length; k++) {
            blame[arguments[k]] += total * weights[k] / sum;
        }
    }

    private double relativeWidth(int column, Box box) {
        double width = box.width(column);
        double size = 1 + Math.abs(box.clamp(column, 0));
        return Double.isInfinite(width) ? 1e3 : Math.min(100, width / Math.min(root.width(column), 1e4 * size));
    }

    private static boolean isDivisible(int column, Box box) {
        double nearest = Math.abs(box.clamp(column, 0));
        return nearest < FARTHEST && box.width(column) > Math.max(RELATIVE_RESOLUTION * nearest, ABSOLUTE_RESOLUTION);
    }

    /** Between the point and the middle; on a vast range, by orders of magnitude. */
    private static double splitPoint(int column, Box box, double value) {
        double lower = box.lower(column);
        double upper = box.upper(column);
        double nearest = Math.abs(box.clamp(column, 0));
        if (upper - lower > 1e4 * (1 + nearest)) {
            if (lower < -1 && upper > 1) {
                return 0;
            }
            double size = Math.min(Math.max(2 * Math.abs(value), 10 * (1 + nearest)), 1e3 * (1 + nearest));
            return upper > -lower ? size : -size;
        }
        double margin = 0.1 * (upper - lower);
        return Math.max(lower + margin, Math.min(upper - margin, value / 2 + lower / 4 + upper / 4));
    }
}
