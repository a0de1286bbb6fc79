package org.rayvex.search.branch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rayvex.change.IndexSet;
import org.rayvex.change.Journal;
import org.rayvex.model.Tolerances;
import org.rayvex.relax.cuts.CuttingLoop;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.Link;
import org.rayvex.relax.link.ProductLink;
import org.rayvex.search.node.Branch;

/** Finds what the cutting loop's point violates, and the branches that would mend it. One instance serves one thread. */
public final class Candidates {
    /** Narrower ranges, relatively or absolutely, have too few numbers between their ends to be split. */
    private static final double RELATIVE_RESOLUTION = 1e-11;

    private static final double ABSOLUTE_RESOLUTION = 1e-14;
    /** Ranges end here: beyond it, the LP cannot tell neighbouring numbers apart. */
    private static final double FARTHEST = 1e13;

    private final Formulation formulation;
    private final CuttingLoop loop;
    private final Blame blame;
    private final Focus focus;
    private final boolean[] isInteger;
    private final Journal.Reader moves;
    /** The integer variables that were fractional at the last look. */
    private final IndexSet fractions = new IndexSet();

    public Candidates(Formulation formulation, CuttingLoop loop, Box root) {
        this.formulation = formulation;
        this.loop = loop;
        blame = new Blame(formulation, loop, root);
        focus = new Focus(loop, formulation.size());
        moves = loop.moves().newReader();
        isInteger = new boolean[formulation.size()];
        IntStream.range(0, formulation.variableCount()).forEach(column -> isInteger[column] = root.isInteger(column));
    }

    /** A nearly whole value counts as whole until nothing else is violated: see {@link #lastResort}. */
    public List<Branch> fractional() {
        int[] columns = fractionalColumns();
        Arrays.sort(columns);
        List<Branch> branches = new ArrayList<>();
        for (int column : columns) {
            branches.add(Branch.atFraction(column, loop.point()[column]));
        }
        return branches;
    }

    public boolean isIntegral() {
        return fractionalColumns().length == 0;
    }

    private int[] fractionalColumns() {
        int[] known = fractions.toArray();
        fractions.clear();
        for (int column : known) {
            keepIfFractional(column);
        }
        for (int k = 0, moved = moves.read(0); k < moved; k++) {
            keepIfFractional(moves.get(k));
        }
        return fractions.toArray();
    }

    private void keepIfFractional(int column) {
        if (isFractional(column, Tolerances.INTEGRALITY)) {
            fractions.add(column);
        }
    }

    private boolean isFractional(int column, double tolerance) {
        return isInteger[column] && Math.abs(loop.point()[column] - Math.rint(loop.point()[column])) > tolerance;
    }

    /** Branches on the arguments of violated links, each sized by the share of the objective's gap that it is blamed for. */
    public List<Branch> spatial(Box box, double gap) {
        int[] few = focus.few();
        List<Branch> branches = few.length == 0 ? List.of() : spatial(few, box, gap);
        if (branches.isEmpty()) {
            branches = spatial(focus.all(), box, gap);
            focus.restart(blame.own);
        }
        return branches;
    }

    private List<Branch> spatial(int[] links, Box box, double gap) {
        blame.assign(links, box, gap);
        List<Branch> switches = switchesOfUnboundedProducts(links, box);
        if (!switches.isEmpty()) {
            return switches;
        }
        int[] columns = blame.blamed.toArray();
        Arrays.sort(columns);
        List<Branch> branches = new ArrayList<>();
        for (int column : columns) {
            if (blame.blame[column] > 0 && isDivisible(column, box)) {
                double wanted = blame.breakpoint[column];
                double at = Double.isNaN(wanted) ? splitPoint(column, box, loop.point()[column]) : wanted;
                branches.add(Branch.spatial(column, at, blame.blame[column], box));
            }
        }
        return branches;
    }

    /** z·x with x unbounded lacks a plane until z is fixed, however x is split. So a z with few values goes first. */
    private List<Branch> switchesOfUnboundedProducts(int[] links, Box box) {
        boolean hasBound = Double.isFinite(loop.bound());
        Map<Integer, Double> sizes = new TreeMap<>();
        for (int i : links) {
            Link link = loop.leadingLinks().get(i);
            for (int k = 0; k < 2 && (blame.share[i] > 0 || !hasBound) && link instanceof ProductLink; k++) {
                int column = link.arguments()[k];
                boolean isSwitch = box.isInteger(column) && box.width(column) > 0 && box.width(column) <= 2;
                if (isSwitch && Double.isInfinite(box.width(link.arguments()[1 - k]))) {
                    sizes.merge(column, blame.share[i] + Blame.LEAST, Double::sum);
                }
            }
        }
        return sizes.entrySet().stream()
                .map(entry -> Branch.spatial(entry.getKey(), box.lower(entry.getKey()), entry.getValue(), box))
                .toList();
    }

    /** Whether, at the last {@link #spatial}, more cuts promised more than a branch. */
    public boolean favoursCuts() {
        return blame.favoursCuts();
    }

    /** For a point that seems to violate nothing, though the gap is open. Empty if no variable can be split. */
    public List<Branch> lastResort(Box box) {
        List<Branch> branches = IntStream.range(0, formulation.variableCount())
                .filter(column -> isFractional(column, 0))
                .mapToObj(column -> Branch.atFraction(column, loop.point()[column]))
                .toList();
        int widest = -1;
        for (int column = 0; branches.isEmpty() && column < formulation.variableCount(); column++) {
            boolean helps = box.isInteger(column) || formulation.isArgument(column);
            if (helps
                    && isDivisible(column, box)
                    && (widest < 0 || blame.relativeWidth(column, box) > blame.relativeWidth(widest, box))) {
                widest = column;
            }
        }
        return widest < 0
                ? branches
                : List.of(Branch.spatial(widest, splitPoint(widest, box, box.center(widest)), 0, box));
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
