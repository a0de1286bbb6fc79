package org.rayvex.part;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The wrapper that a part of the solver runs in. It counts calls, successes, work and time, and rations by work. One thread uses it. */
public final class Part {
    private final PartName name;
    private final boolean enabled;
    private final Clock clock;
    private final LongSupplier workCounter;
    private long successes;
    private long work;

    /** What the statistics show, which leaves out the runs on behalf of other parts. */
    long ownCalls;

    long ownSuccesses;
    long nanos;

    Part(PartName name, boolean enabled, Clock clock, LongSupplier workCounter) {
        this.name = name;
        this.enabled = enabled;
        this.clock = clock;
        this.workCounter = workCounter;
    }

    public PartName name() {
        return name;
    }

    /** Runs an action that says whether it achieved anything. False if the part is switched off. */
    public boolean attempt(BooleanSupplier action) {
        return enabled && call(action::getAsBoolean, Boolean::booleanValue);
    }

    /** Runs an action that cannot fail. */
    public <T> T call(Supplier<T> action) {
        return call(action, result -> true);
    }

    public <T> T call(Supplier<T> action, Predicate<T> isSuccess) {
        long workBefore = workCounter.getAsLong();
        Part outer = clock.running();
        boolean own = outer == null || !outer.answersForCallees();
        if (own) {
            ownCalls++;
            clock.switchTo(this);
        }
        try {
            T result = action.get();
            int success = isSuccess.test(result) ? 1 : 0;
            successes += success;
            ownSuccesses += own ? success : 0;
            return result;
        } finally {
            work += workCounter.getAsLong() - workBefore;
            if (own) {
                clock.switchTo(outer);
            }
        }
    }

    /** Runs work that belongs to this part and is no call of its own. */
    public void assist(Runnable action) {
        setUp(() -> {
            action.run();
            return true;
        });
    }

    /** The same, for work with a result. */
    public <T> T setUp(Supplier<T> action) {
        Part outer = clock.running();
        if (outer != null && outer.answersForCallees()) {
            return action.get();
        }
        clock.switchTo(this);
        try {
            return action.get();
        } finally {
            clock.switchTo(outer);
        }
    }

    /** The LPs of a dive or of strong branching are what these cost, and would be saved by switching them off. */
    private boolean answersForCallees() {
        return name.optional() && name.kind() != Kind.CUTS;
    }

    /** The work that it may still do, if its ration is that much in all. */
    public long workLeft(double ration) {
        return (long) Math.ceil(ration) - work;
    }

    /** Lower is better; a part that has done nothing yet goes first. */
    public double workPerSuccess() {
        return work / (1.0 + successes);
    }

    /** Includes the work of the parts that it called. */
    public long work() {
        return work;
    }
}
