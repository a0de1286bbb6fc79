package org.rayvex.source;

import java.util.concurrent.atomic.AtomicReference;

/** Tells long work to end early, for a time limit, Ctrl-C or a cancelled job. Cheap to ask, from any thread. */
@FunctionalInterface
public interface StopSignal {
    StopSignal NEVER = () -> false;

    boolean isRaised();

    /** Raised that many seconds after this one is first seen to be. */
    default StopSignal delayedBy(double seconds) {
        AtomicReference<StopSignal> delay = new AtomicReference<>(NEVER);
        return () -> isRaised()
                && delay.updateAndGet(begun -> begun.equals(NEVER) ? NEVER.orAfter(seconds) : begun)
                        .isRaised();
    }

    /** Raised once this one is, or once that many seconds have passed from now. */
    default StopSignal orAfter(double seconds) {
        long start = System.nanoTime();
        return () -> isRaised() || System.nanoTime() - start >= seconds * 1e9;
    }
}
