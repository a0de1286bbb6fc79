package org.rayvex.search;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.rayvex.relax.Status;
import org.rayvex.search.node.Incumbent;
import org.rayvex.search.node.SearchState;
import org.rayvex.source.DeepTask;

/** One search of a {@link Race}. It runs on threads of its own, and only during its turns. */
final class Entrant {
    private static final long REPORT_MILLIS = 100;

    /** A point may owe this share of its value, or of 1, to the feasibility tolerance. */
    private static final double TOLERANCE_GAIN = 1e-3;

    final Search search;
    private final SearchState state;
    private final FutureTask<Solution> result;
    private final long inherited;

    /** By work: the bound at the end of that turn. */
    private final TreeMap<Long, Double> bounds = new TreeMap<>();

    private boolean started;
    private boolean contradicted;

    /** @param inherited the work of another search whose results it starts from */
    Entrant(Search search, long inherited) {
        this.search = search;
        this.inherited = inherited;
        state = search.state();
        result = new FutureTask<>(() -> {
            try {
                return search.run(progress -> {});
            } finally {
                state.turns.end();
            }
        });
    }

    /** Runs for that much more work, and to the end of the dive. */
    void takeTurn(long work, Runnable report) throws InterruptedException {
        state.turns.allow(state.turns.work() + Math.max(1, work));
        if (!started) {
            started = true;
            Thread thread = new Thread(null, result, "rayvex-search", DeepTask.STACK_BYTES);
            thread.setDaemon(true);
            thread.start();
        }
        while (!state.turns.await(REPORT_MILLIS)) {
            report.run();
        }
        bounds.put(work(), bound());
    }

    boolean isOver() {
        return state.turns.isOver();
    }

    /** Whether it has ended with a proof, or with a fault that must be reported. */
    boolean isDecisive() {
        return contradicted || (isOver() && (finish().status() != Status.LIMIT || search.hasFailed()));
    }

    long work() {
        return inherited + state.turns.work();
    }

    long ownWork() {
        return state.turns.work();
    }

    double bound() {
        return Math.min(state.openNodes.bound(), state.incumbent.value());
    }

    /** NaN without a point or a bound. */
    double relativeGap() {
        double value = state.incumbent.value();
        return (value - bound()) / Math.max(Math.abs(value), Math.abs(bound()));
    }

    /** Its bound when it had done that much work, by interpolation between its turns. */
    double boundAt(long work) {
        Map.Entry<Long, Double> before = bounds.floorEntry(work);
        Map.Entry<Long, Double> after = bounds.higherEntry(work);
        if (before == null || after == null) {
            return Objects.requireNonNull(before == null ? after : before).getValue();
        }
        double share = (double) (work - before.getKey()) / (after.getKey() - before.getKey());
        double rise = after.getValue() - before.getValue();
        return Double.isFinite(rise) ? before.getValue() + share * rise : before.getValue();
    }

    /**
     * Whether it would have the better bound if it got all further work, by the time that the work of both has doubled. It is
     * taken to stay as many times as fast as it has been in reaching its bound.
     */
    boolean wouldCatchUpWith(Entrant other) {
        double bound = boundAt(work());
        long further = ownWork() + other.ownWork();
        return other.boundAt((long) ((double) (other.work() + further) / (work() + further) * work())) <= bound;
    }

    Incumbent incumbent() {
        return state.incumbent;
    }

    void learnFrom(Entrant other) {
        double[] point;
        double value;
        synchronized (other.incumbent()) {
            point = other.incumbent().point();
            value = other.incumbent().value();
        }
        double proved = Math.min(state.openNodes.bound(), incumbent().cutoff());
        contradicted |=
                started && Double.isFinite(proved) && value < proved - TOLERANCE_GAIN * Math.max(1, Math.abs(value));
        if (incumbent().offer(point, value)) {
            state.openNodes.reopenStuck();
        }
    }

    /** Whether the other search has found a checked point well past a bound that this one has proved. */
    boolean isContradicted() {
        return contradicted;
    }

    void abandon() {
        search.abandon();
        state.turns.allow(Long.MAX_VALUE);
    }

    /** Ends the search if it is still open. It must have had a turn. */
    Solution finish() {
        abandon();
        boolean interrupted = Thread.interrupted();
        try {
            while (true) {
                try {
                    return result.get();
                } catch (InterruptedException again) {
                    interrupted = true;
                }
            }
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof RuntimeException cause
                    ? cause
                    : new IllegalStateException(failure.getCause());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
