package org.rayvex.search.tree;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import org.jspecify.annotations.Nullable;

/** Tells the search when the heap is filling up with nodes. */
public final class MemoryGauge {
    private static final double SHORT = 0.5;

    /** With less room than this after a collection, the JVM does little but collect. */
    private static final double FULL = 0.95;

    private volatile boolean isShort;

    /** Asks the JVM, which is too slow to do at every node. */
    public void measure() {
        Runtime runtime = Runtime.getRuntime();
        long limit = (long) (SHORT * runtime.maxMemory());
        isShort = runtime.totalMemory() - runtime.freeMemory() > limit && longLivedBytes() > limit;
    }

    /** Young garbage is left out: for a pool that has been collected since, its use after that counts. */
    private static long longLivedBytes() {
        long bytes = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            MemoryUsage usage = pool.isUsageThresholdSupported() ? pool.getUsage() : pool.getCollectionUsage();
            bytes += pool.getType() == MemoryType.HEAP && usage != null ? usage.getUsed() : 0;
        }
        return bytes;
    }

    /** Whether the search must end, so that there is time and room left to deliver its result. */
    public boolean isExhausted() {
        return isShort
                && ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
                        .anyMatch(pool -> isFull(pool.getUsage()) && isFull(pool.getCollectionUsage()));
    }

    private static boolean isFull(@Nullable MemoryUsage usage) {
        return usage != null && usage.getMax() > 0 && usage.getUsed() > FULL * usage.getMax();
    }

    public boolean isShort() {
        return isShort;
    }
}
