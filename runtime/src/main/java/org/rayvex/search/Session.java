package org.rayvex.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.rayvex.envelope.find.ProofCache;
import org.rayvex.model.Model;
import org.rayvex.part.PartType;
import org.rayvex.part.Statistics;
import org.rayvex.presolve.Block;
import org.rayvex.presolve.Presolver;
import org.rayvex.presolve.Reduction;
import org.rayvex.relax.RootRelaxation;
import org.rayvex.relax.Status;
import org.rayvex.search.node.Problem;
import org.rayvex.search.tree.Parts;
import org.rayvex.source.StopSignal;

/** One call of the solver, which may run several searches: what they share, and how each is prepared. */
final class Session {
    final StopSignal stop;
    final Statistics statistics;
    private final long startNanos;

    /** Its searches stop past this many nodes, once they have a point. */
    final long mostNodes;

    Session(Statistics statistics, StopSignal stop) {
        this(statistics, stop, System.nanoTime(), Long.MAX_VALUE);
    }

    private Session(Statistics statistics, StopSignal stop, long startNanos, long mostNodes) {
        this.statistics = statistics;
        this.stop = stop;
        this.startNanos = startNanos;
        this.mostNodes = mostNodes;
    }

    Session stoppingAfter(long nodes) {
        return new Session(statistics, stop, startNanos, nodes);
    }

    double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    /** Presolves the model, and relaxes what is left. */
    Problem prepare(Model model, SearchOptions options) {
        Reduction reduction = Reduction.none(model);
        for (PartType.Instance<Presolver> presolver :
                PartType.instances(Parts.PRESOLVERS, options.accuracy(), statistics, () -> 0)) {
            Model current = reduction.model();
            reduction = presolver
                    .part()
                    .call(() -> presolver.code().reduce(current, stop), Optional::isPresent)
                    .map(reduction::then)
                    .orElse(reduction);
        }
        return relax(model, reduction, options);
    }

    /** The envelopes come later, in a {@link Race}. */
    Problem relax(Model model, Reduction reduction, SearchOptions options) {
        RootRelaxation root = RootRelaxation.keepingIntegers(reduction.model(), false, options.lp(), statistics, stop);
        return new Problem(model, reduction, root);
    }

    /**
     * Searches the whole, and then its independent blocks if there are some.
     *
     * @param nodeLimit applies only while there is no incumbent
     */
    Solution search(Problem problem, SearchOptions options, long nodeLimit, Consumer<Progress> listener) {
        List<Block> blocks = statistics.isEnabled(Parts.BLOCKS) && options.knownSolution() == null
                ? statistics
                        .part(Parts.BLOCKS)
                        .call(() -> Block.of(problem.reduction().model()), found -> !found.isEmpty())
                : List.of();
        if (blocks.isEmpty()) {
            return searchWhole(problem, options, nodeLimit, listener);
        }
        SearchOptions sharing = options.proofs() == null ? options.withProofs(new ProofCache()) : options;
        long firstNodes = BlockSearch.nodesForWhole(blocks);
        Solution first = stoppingAfter(firstNodes).searchWhole(problem, sharing, nodeLimit, listener);
        boolean cutShort =
                first.status() == Status.LIMIT && first.progress().nodes() > firstNodes && first.point().length > 0;
        if (!cutShort || stop.isRaised()) {
            return first;
        }
        return new BlockSearch(this, problem, blocks, sharing, first, listener)
                .run(() -> searchWhole(problem, sharing, nodeLimit, listener));
    }

    Solution searchWhole(Problem problem, SearchOptions options, long nodeLimit, Consumer<Progress> listener) {
        return options.rayEnvelopes() && !problem.root().formulation().model().isLinear()
                ? new Race(problem, options, this, nodeLimit, listener).run()
                : new Search(problem, options, this, nodeLimit).run(listener);
    }
}
