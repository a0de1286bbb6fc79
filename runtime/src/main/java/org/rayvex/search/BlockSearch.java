package org.rayvex.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rayvex.analysis.Feasibility;
import org.rayvex.analysis.Tolerance;
import org.rayvex.model.Model;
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

    /** Of the allowed gap. The rest covers a total that moves as blocks improve. */
    private static final double GAP_SHARE = 0.8;

    /** A check passes over the whole model, so a round has only about this many. */
    private static final int CHECKS_PER_ROUND = 10;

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
        point = whole.reduction().forth().apply(first.point()).clone();
        bounds = new double[blocks.size()];
        gaps = new double[blocks.size()];
        Arrays.fill(bounds, Double.NEGATIVE_INFINITY);
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    }

    /** The nodes that a search of the whole deserves first. Each branch mends one block, so many blocks get the root alone. */
    static long nodesForWhole(List<Block> blocks) {
        return blocks.size() < FIRST_NODES ? FIRST_NODES : 1;
    }

    /** @param ofWhole searches the whole, which takes over if a block cannot be closed, and says why */
    Solution run(Supplier<Solution> ofWhole) {
        for (long turn = FIRST_NODES; !isOver(); turn = Math.min(turn, Long.MAX_VALUE / GROWTH) * GROWTH) {
            double share =
                    GAP_SHARE * options.accuracy().allowedGap(best.progress().objective()) / blocks.size();
            int[] open = IntStream.range(0, blocks.size())
                    .filter(k -> gaps[k] > share / GAP_SHARE)
                    .toArray();
            boolean going = open.length > 0;
            for (int k = 0; going && k < open.length && !isOver(); k++) {
                going = search(open[k], share, open.length == 1 ? Long.MAX_VALUE : turn)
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
        return new Solution(Status.LIMIT, progress, finder.point(), best.rootBound(), other.explanation());
    }

    private boolean isOver() {
        return best.status() == Status.OPTIMAL || session.stop.isRaised();
    }

    /** False if it ended neither closed nor stopped. */
    private boolean search(int index, double gap, long mostNodes) {
        Block block = blocks.get(index);
        Model model = block.startingAt(point);
        double value = sign * new Feasibility(model).objective(block.partOf(point));
        if (!Double.isFinite(value)) {
            return false;
        }
        Solution found = session.stoppingAfter(mostNodes)
                .searchWhole(
                        session.relax(model, Reduction.none(model), options),
                        options.withAccuracy(0, gap, options.feasibility()),
                        Long.MAX_VALUE,
                        progress -> listener.accept(withNodes(progress.nodes())));
        if (found.status() == Status.INFEASIBLE || found.status() == Status.UNBOUNDED) {
            return false;
        }
        Progress progress = found.progress();
        nodes += progress.nodes();
        bounds[index] = Math.max(bounds[index], sign * progress.bound());
        if (sign * progress.objective() < value) {
            value = sign * progress.objective();
            block.place(found.point(), point);
            hasNewValues = true;
        }
        gaps[index] = value - bounds[index];
        return (found.status() == Status.OPTIMAL && gaps[index] <= gap / GAP_SHARE)
                || progress.nodes() > mostNodes
                || session.stop.isRaised();
    }

    private Progress withNodes(long further) {
        return new Progress(
                session.seconds(),
                nodes + further,
                best.progress().objective(),
                best.progress().bound());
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
        double constant = Block.constantOf(whole.reduction().model())
                .enclosure()
                .times(sign)
                .lower();
        double bound =
                Math.max(sign * best.progress().bound(), Arrays.stream(bounds).reduce(constant, Rounding::addDown));
        best = new Solution(
                value - bound <= options.accuracy().allowedGap(value) ? Status.OPTIMAL : Status.LIMIT,
                new Progress(session.seconds(), nodes, sign * value + 0.0, sign * Math.min(bound, value) + 0.0),
                chosen,
                best.rootBound(),
                "");
        listener.accept(best.progress());
        return checked != null;
    }
}
