package org.rayvex.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rayvex.lp.Basis;
import org.rayvex.relax.RootRelaxation;
import org.rayvex.relax.Status;
import org.rayvex.relax.cuts.CutSetup;
import org.rayvex.relax.cuts.RootFacts;
import org.rayvex.search.node.Node;
import org.rayvex.search.node.Problem;
import org.rayvex.search.node.SearchState;
import org.rayvex.search.point.EarlyVerdict;
import org.rayvex.search.point.Obstacle;
import org.rayvex.search.tree.MemoryGauge;
import org.rayvex.search.tree.Parts;
import org.rayvex.search.tree.Worker;
import org.rayvex.source.DeepTask;
import org.rayvex.source.StopSignal;

/** One branch and bound: starts the workers, reports while they run, and reads off the result. */
final class Search {
    private static final long REPORT_MILLIS = 100;

    /** A worker that has not heeded the stop by then, as in setting up a huge model, is left behind. Its bound is on record. */
    private static final double PATIENCE_SECONDS = 0.15;

    private final SearchState state;
    private final StopSignal stop;
    private final Session session;
    private final long nodeLimit;
    private final int threadCount;
    private final double sign;
    private final MemoryGauge memory = new MemoryGauge();
    private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();
    private volatile boolean abandoned;

    /** @param nodeLimit applies only while there is no incumbent */
    Search(Problem problem, SearchOptions options, Session session, long nodeLimit) {
        this.nodeLimit = nodeLimit;
        stop = session.stop;
        this.session = session;
        threadCount = options.threads();
        RootRelaxation root = problem.root();
        CutSetup cutSetup = new CutSetup(
                options.lp(), Parts.cutGeneratorsFor(root.formulation().model()), new RootFacts(), session.statistics);
        state = new SearchState(problem, options.accuracy(), cutSetup, threadCount, this::isOver);
        double[] known = options.knownSolution();
        if (known != null) {
            state.observeWith(new KnownSolution(state, known));
        }
        sign = root.formulation().model().objective().sense().sign();
        if (!root.isRefuted()) {
            state.openNodes.add(
                    Node.whole(state.root, Basis.near(new double[state.root.size()]), Double.NEGATIVE_INFINITY, 0));
        }
    }

    private boolean isOver() {
        return abandoned || isCutShort();
    }

    private boolean isCutShort() {
        return stop.isRaised() || (state.nodes.get() > session.mostNodes && state.incumbent.exists());
    }

    Solution run(Consumer<Progress> listener) {
        List<Thread> threads = new ArrayList<>();
        try {
            threads.add(startWorker(0));
            StopSignal overdue = stop.delayedBy(PATIENCE_SECONDS);
            for (int next = 0; next < threads.size() && !overdue.isRaised(); ) {
                threads.get(next).join(threads.size() < threadCount ? REPORT_MILLIS / 10 : REPORT_MILLIS);
                if (!threads.get(next).isAlive()) {
                    next++;
                    continue;
                }

                // Further threads start only once there is work for them, as each needs an LP of its own.
                if (threads.size() < threadCount && state.openNodes.best() != null && state.nodes.get() > 1) {
                    threads.add(startWorker(threads.size()));
                }
                abandoned |= state.nodes.get() > nodeLimit && !state.incumbent.exists();
                memory.measure();
                if (memory.isExhausted()) {
                    fail(new OutOfMemoryError());
                }
                listener.accept(progress());
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        } catch (OutOfMemoryError exhausted) {
            fail(exhausted);
        } finally {
            abandoned = true;
            state.openNodes.end();
        }
        session.statistics.releaseEndedThreads();
        return result();
    }

    private Thread startWorker(int index) {
        Thread thread = new Thread(null, () -> work(index), "rayvex-search-" + index, DeepTask.STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void work(int index) {
        try {
            if (index == 0) {
                state.observer().starting(state.root);
            }
            new Worker(state, index, memory).run();
        } catch (InterruptedException | RuntimeException | Error thrown) {
            fail(thrown);
        }
    }

    private void fail(Throwable thrown) {
        abandoned = true;
        state.openNodes.giveUp();
        fault.compareAndSet(null, thrown);
    }

    SearchState state() {
        return state;
    }

    /** Makes {@link #run} return soon. */
    void abandon() {
        abandoned = true;
    }

    boolean hasFailed() {
        return fault.get() != null;
    }

    Progress progress() {
        // The bound first: an incumbent that is read later can only be better.
        double bound = state.openNodes.bound();
        double value = state.incumbent.value();
        double objective = Double.isInfinite(value) ? Double.NaN : sign * value + 0.0;
        return new Progress(session.seconds(), state.nodes.get(), objective, sign * Math.min(bound, value) + 0.0);
    }

    private Solution withoutBound(EarlyVerdict verdict) {
        Progress last = progress();
        double none = sign * Double.NEGATIVE_INFINITY;
        boolean hasPoint = verdict.status() == Status.LIMIT && state.incumbent.exists();
        return new Solution(
                verdict.status(),
                new Progress(last.seconds(), last.nodes(), hasPoint ? last.objective() : Double.NaN, none),
                hasPoint ? state.problem.reduction().back().apply(state.incumbent.point()) : new double[0],
                none,
                String.valueOf(verdict.getMessage()));
    }

    private Solution result() {
        Throwable thrown = fault.get();
        if (thrown instanceof EarlyVerdict verdict) {
            return withoutBound(verdict);
        }
        if (thrown != null && !(thrown instanceof KnownSolution.Lost || thrown instanceof OutOfMemoryError)) {
            throw new IllegalStateException("the search failed: " + thrown, thrown);
        }
        Progress progress = progress();
        Status status = Status.LIMIT;
        if (thrown == null && sign * progress.bound() >= state.incumbent.goal()) {
            status = state.incumbent.exists() ? Status.OPTIMAL : Status.INFEASIBLE;
        }
        String explanation = status != Status.LIMIT
                ? ""
                : thrown instanceof KnownSolution.Lost lost
                        ? String.valueOf(lost.getMessage())
                        : thrown != null ? "memory ran out" : Obstacle.explain(state, this::isCutShort);
        double[] point = state.incumbent.point();
        return new Solution(
                status,
                progress,
                !state.incumbent.exists()
                        ? point
                        : state.problem.reduction().back().apply(point),
                sign * state.rootBound,
                explanation);
    }
}
