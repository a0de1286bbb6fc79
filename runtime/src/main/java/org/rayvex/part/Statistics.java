package org.rayvex.part;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Hands out the parts' wrappers for one solve, and adds up their counts. Threads share it. */
public final class Statistics {
    private final Set<String> disabled;
    private final Map<Thread, Clock> clocks = new ConcurrentHashMap<>();
    private final Map<String, PartTotal> ended = new TreeMap<>();
    private final long startNanos = System.nanoTime();

    /** With every part switched on. */
    public Statistics() {
        this(Set.of());
    }

    /** @param disabled the names of parts to switch off; essential parts stay on */
    public Statistics(Set<String> disabled) {
        this.disabled = disabled;
    }

    public boolean isEnabled(PartName name) {
        return !name.optional() || !disabled.contains(name.name());
    }

    /** The calling thread's wrapper for a part that is not rationed. */
    public Part part(PartName name) {
        return clock().unrationed.computeIfAbsent(name, missing -> part(name, () -> 0));
    }

    /** A new one, for a part whose work shows in a running count. */
    public Part part(PartName name, LongSupplier workCounter) {
        Clock clock = clock();
        Part part = new Part(name, isEnabled(name), clock, workCounter);
        clock.parts.add(part);
        return part;
    }

    /** Runs work whose time the part that is running must not be charged for, as a solve that a script calls. */
    public <T> T aside(Supplier<T> work) {
        Clock clock = clock();
        Part outer = clock.running();
        clock.switchTo(null);
        try {
            return work.get();
        } finally {
            clock.switchTo(outer);
        }
    }

    private Clock clock() {
        return clocks.computeIfAbsent(Thread.currentThread(), thread -> new Clock());
    }

    /** The wrappers of a thread that has ended would keep its whole search in memory, so only their counts stay. */
    public synchronized void releaseEndedThreads() {
        for (Thread thread : List.copyOf(clocks.keySet())) {
            if (!thread.isAlive()) {
                count(Objects.requireNonNull(clocks.remove(thread)), ended);
            }
        }
    }

    private static void count(Clock clock, Map<String, PartTotal> byName) {
        for (Part part : clock.parts) {
            PartName name = part.name();
            byName.merge(
                    name.name(),
                    new PartTotal(name.name(), name.kind(), part.ownCalls, part.ownSuccesses, part.nanos / 1e9),
                    PartTotal::plus);
        }
    }

    /** The name of the part that the calling thread is in, or nothing. */
    public Optional<String> running() {
        return Optional.ofNullable(clock().running()).map(part -> part.name().name());
    }

    /**
     * One entry for each part that was set up, by kind and name. Where threads ran side by side, the times are scaled
     * down to shares of the wall time.
     */
    public synchronized List<PartTotal> totals() {
        Map<String, PartTotal> byName = new TreeMap<>(ended);
        clocks.values().forEach(clock -> count(clock, byName));
        double busy = byName.values().stream().mapToDouble(PartTotal::seconds).sum();
        double share = Math.min(1, (System.nanoTime() - startNanos) / Math.max(1, 1e9 * busy));
        return byName.values().stream()
                .map(part ->
                        new PartTotal(part.name(), part.kind(), part.calls(), part.successes(), share * part.seconds()))
                .sorted(Comparator.comparing(PartTotal::kind))
                .toList();
    }
}
