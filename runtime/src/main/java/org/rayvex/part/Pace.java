package org.rayvex.part;

/**
 * Spaces out a pass over a large model that may be skipped, so that it takes no more than a share of some other work. Where a
 * node changes much, that never holds it back. One thread uses it.
 */
public final class Pace {
    /** A pass over no more entries is never skipped. */
    private static final int SMALL = 2500;

    private final double share;
    private final long workPerEntry;
    private long spent;

    public Pace(double share, long workPerEntry) {
        this.share = share;
        this.workPerEntry = workPerEntry;
    }

    public static boolean isLarge(int entries) {
        return entries > SMALL;
    }

    /** Whether a pass over so many entries is affordable, beside a running count of the other work. */
    public boolean isDue(int entries, long otherWork) {
        return !isLarge(entries) || spent + workPerEntry * entries <= share * otherWork;
    }

    public void spend(int entries) {
        spent += isLarge(entries) ? workPerEntry * entries : 0;
    }

    /** Spends the pass's work, if it is due. */
    public boolean allows(int entries, long otherWork) {
        boolean due = isDue(entries, otherWork);
        spend(due ? entries : 0);
        return due;
    }
}
