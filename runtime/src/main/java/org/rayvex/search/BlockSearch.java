package org.rayvex.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rayvex.analysis.Feasibility;
import org.rayvex.analysis.Tolerance;
import org.rayvex.model.Model;
import org.rayvex.model.Real;
import org.rayvex.model.Rounding;
import org.rayvex.presolve.Block;
import org.rayvex.presolve.Reduction;
import org.rayvex.relax.Status;
import org.rayvex.search.node.Problem;
import org.rayvex.search.point.WrittenPoints;

/**
 * Searches independent blocks one by one, since one tree for all would be the product of their trees. The blocks' bounds
 * add up. Their points count once they have been put together and checked on the whole model.
 */
final class BlockSearch {
    /** The blocks take turns, each with this many nodes at first, and a multiple of it in each later round. */
    private static final long FIRST_NODES = 30;

    private static final long GROWTH = 10;
    /** Where one block has more than this share of the variables, the others get longer turns, so that it is searched once. */
    private static final double MOST_OF_MODEL = 0.9;

    private static final long LOPSIDED_NODES = 1000;

    /** Of the allowed gap. The rest covers a total that moves as blocks improve. */
    private static final double GAP_SHARE = 0.8;

    /** A check passes over the whole model, so a round has only about this many. */
    private static final int CHECKS_PER_ROUND = 10;

    private static final int NO_BLOCK = -1;

    private final Session session;
    private final Problem whole;
    private final List<Block> blocks;
    private final SearchOptions options;
    private final Consumer<Progress> listener;
    private final WrittenPoints written;
    private final double sign;

    /** The blocks' best values, in the presolved model. */
    private final double[] point;

    /** Of the minimized objective, like the next. */
    private final double[] bounds;

    private final double[] gaps;
    private Solution best;
    private double rootBound;
    private long nodes;
    private boolean hasNewValues;

    /** @param first where a search of the whole stopped, with a point */
    BlockSearch(
            Session session,
            Problem whole,
            List<Block> blocks,
            SearchOptions options,
            Solution first,
            Consumer<Progress> listener) {
        this.session = session;
        this.whole = whole;
        this.blocks = blocks;
        this.options = options;
        this.listener = listener;
        best = first;
        nodes = first.progress().nodes();
        written = new WrittenPoints(whole.written());
        sign = whole.written().objective().sense().sign();
        rootBound = sign * first.rootBound();
        point = whole.reduction().forth().apply(first.point()).clone();
        bounds = new double[blocks.size()];
        gaps = new double[blocks.size()];
        Arrays.fill(bounds, Double.NEGATIVE_INFINITY);
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    }

    /**
     * The nodes that a search of the whole deserves first. Each branch mends one block, so many blocks get the root alone. Where
     * one block is most of the model, its search would repeat that work, so a first point will do.
     */
    static long nodesForWhole(List<Block> blocks) {
        return isLopsided(blocks) ? 0 : blocks.size() < FIRST_NODES ? FIRST_NODES : 1;
    }

    private static boolean isLopsided(List<Block> blocks) {
        int all = blocks.stream().mapToInt(block -> block.variables().length).sum();
        return blocks.get(blocks.size() - 1).variables().length > MOST_OF_MODEL * all;
    }

    /** @param ofWhole searches the whole, which takes over if a block cannot be closed, and says why */
    Solution run(Supplier<Solution> ofWhole) {
        long firstTurn = isLopsided(blocks) ? LOPSIDED_NODES : FIRST_NODES;
        for (long turn = firstTurn; !isOver(); turn = Math.min(turn, Long.MAX_VALUE / GROWTH) * GROWTH) {
            double share =
                    GAP_SHARE * options.accuracy().allowedGap(best.progress().objective()) / blocks.size();
            int[] open = IntStream.range(0, blocks.size())
                    .filter(k -> gaps[k] > share / GAP_SHARE)
                    .toArray();
            boolean going = open.length > 0;
            for (int k = 0; going && k < open.length && !isOver(); k++) {
                boolean isAlone = k == open.length - 1
                        && Arrays.stream(open, 0, k).allMatch(other -> gaps[other] <= share / GAP_SHARE);
                boolean isLast = isAlone && turn == firstTurn;
                going = (isLast ? searchLast(open[k]) : searchWithin(open[k], share, isAlone ? Long.MAX_VALUE : turn))
                        && (k % (1 + blocks.size() / CHECKS_PER_ROUND) > 0 || combine());
            }
            if (!(combine() && going) && !isOver()) {
                return withBestSoFar(ofWhole.get());
            }
        }
        return best;
    }

    private Solution withBestSoFar(Solution other) {
        if (other.status() != Status.LIMIT) {
            return other;
        }
        Solution finder =
                sign * other.progress().objective() < sign * best.progress().objective() ? other : best;
        double value = finder.progress().objective();
        double bound =
                Math.max(sign * other.progress().bound(), sign * best.progress().bound());
        Progress progress = new Progress(
                session.seconds(), nodes + other.progress().nodes(), value, sign * Math.min(bound, sign * value) + 0.0);
        return new Solution(Status.LIMIT, progress, finder.point(), sign * rootBound, other.explanation());
    }

    private boolean isOver() {
        return best.status() == Status.OPTIMAL || session.stop.isRaised();
    }

    /** False if it ended neither closed nor stopped. */
    private boolean searchWithin(int index, double gap, long mostNodes) {
        Solution found = search(index, 0, options.withAccuracy(0, gap, options.feasibility()), mostNodes);
        return found != null
                && ((found.status() == Status.OPTIMAL && gaps[index] <= gap / GAP_SHARE)
                        || found.progress().nodes() > mostNodes
                        || session.stop.isRaised());
    }

    /** The last open block may use what the others leave of the gap. With their values in its objective, that follows its own. */
    private boolean searchLast(int index) {
        double ofOthers = boundWithout(index);

        double left = Math.max(
                GAP_SHARE / blocks.size(),
                GAP_SHARE
                        - gapWithout(index)
                                / options.accuracy().allowedGap(best.progress().objective()));
        Solution found = search(
                index,
                ofOthers,
                options.withAccuracy(left * options.gap(), left * options.absoluteGap(), options.feasibility()),
                Long.MAX_VALUE);
        rootBound = found == null ? rootBound : Math.max(rootBound, sign * found.rootBound());
        return found != null && (found.status() == Status.OPTIMAL || session.stop.isRaised());
    }

    /**
     * Null if the search says nothing about the block.
     *
     * @param offset is added to the block's minimized objective
     */
    private @Nullable Solution search(int index, double offset, SearchOptions accurate, long mostNodes) {
        Block block = blocks.get(index);
        Feasibility own = new Feasibility(block.model());
        double value = sign * own.objective(block.partOf(point));
        if (!Double.isFinite(value + offset)) {
            return null;
        }
        Model model = block.startingAt(point, Real.binary(sign * offset));
        // Summing the others takes a pass over them, which only a long search is worth.
        double rest =
                mostNodes == Long.MAX_VALUE ? Rounding.addDown(boundWithout(index), -offset) : Double.NEGATIVE_INFINITY;
        double restGap = mostNodes == Long.MAX_VALUE ? gapWithout(index) : Double.POSITIVE_INFINITY;
        Solution found = session.stoppingAfter(mostNodes)
                .searchWhole(
                        session.relax(model, Reduction.none(model), options),
                        accurate,
                        Long.MAX_VALUE,
                        progress -> listener.accept(withBlockAt(progress, rest, restGap)));
        if (found.status() == Status.INFEASIBLE || found.status() == Status.UNBOUNDED) {
            return null;
        }
        nodes += found.progress().nodes();
        bounds[index] =
                Math.max(bounds[index], Rounding.addDown(sign * found.progress().bound(), -offset));
        if (found.point().length > 0 && sign * own.objective(found.point()) < value) {
            value = sign * own.objective(found.point());
            block.place(found.point(), point);
            hasNewValues = true;
        }
        gaps[index] = value - bounds[index];
        return found;
    }

    /** The progress of the whole, while one block is searched. */
    private Progress withBlockAt(Progress block, double ofOthers, double gapOfOthers) {
        double joined = ofOthers + gapOfOthers + sign * block.objective();
        double value = joined < sign * best.progress().objective()
                ? joined
                : sign * best.progress().objective();
        double bound = Math.max(sign * best.progress().bound(), Rounding.addDown(ofOthers, sign * block.bound()));
        return new Progress(
                session.seconds(), nodes + block.nodes(), sign * value + 0.0, sign * Math.min(bound, value) + 0.0);
    }

    private double gapWithout(int index) {
        return IntStream.range(0, gaps.length)
                .filter(k -> k != index)
                .mapToDouble(k -> gaps[k])
                .sum();
    }

    /** The sum of the bounds of all other blocks, and the constant. */
    private double boundWithout(int index) {
        double constant = Block.constantOf(whole.reduction().model())
                .enclosure()
                .times(sign)
                .lower();
        return IntStream.range(0, bounds.length)
                .filter(k -> k != index)
                .mapToDouble(k -> bounds[k])
                .reduce(constant, Rounding::addDown);
    }

    /** Adds up the bounds and puts the points together. False if the model as written rejects that point. */
    private boolean combine() {
        double[] checked = hasNewValues
                ? written.mend(
                        whole.reduction().back().apply(point),
                        Tolerance.strict(options.feasibility()).forgivingRounding())
                : best.point();
        hasNewValues = false;
        double before = written.value(best.point());
        double now = checked == null ? before : written.value(checked);
        double[] chosen = checked != null && now < before ? checked : best.point();
        double value = now < before ? now : before;
        double bound = Math.max(sign * best.progress().bound(), boundWithout(NO_BLOCK));
        best = new Solution(
                value - bound <= options.accuracy().allowedGap(value) ? Status.OPTIMAL : Status.LIMIT,
                new Progress(session.seconds(), nodes, sign * value + 0.0, sign * Math.min(bound, value) + 0.0),
                chosen,
                sign * rootBound,
                "");
        listener.accept(best.progress());
        return checked != null;
    }
}
