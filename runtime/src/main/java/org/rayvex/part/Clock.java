package org.rayvex.part;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Gives each moment of one thread to the part that is running. */
final class Clock {
    final List<Part> parts = new CopyOnWriteArrayList<>();
    /** The parts that are not rationed, of which one wrapper serves all calls. */
    final Map<PartName, Part> unrationed = new HashMap<>();

    private @Nullable Part running;
    private long since;

    @Nullable
    Part running() {
        return running;
    }

    void switchTo(@Nullable Part next) {
        long now = System.nanoTime();
        if (running != null) {
            running.nanos += now - since;
        }
        running = next;
        since = now;
    }
}
