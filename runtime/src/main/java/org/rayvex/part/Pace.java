package org.rayvex.part;

/**
 * Spaces out a pass over the whole model that may be skipped, so that it takes no more than a share of some other work. Where
 * a node changes much, or the model is small, that never holds it back. One thread uses it.
 */
public final class Pace {
    /** A pass of less work is never worth skipping. */
    private static final long TRIFLE = 50_000;

    private final double share;
    private long spent;

    public Pace(double share) {
        this.share = share;
    }

    /** Whether a pass of this cost is affordable, beside a running count of the other work. */
    public boolean isDue(long cost, long otherWork) {
        return cost <= TRIFLE || spent + cost <= share * otherWork;
    }

    public void spend(long cost) {
        spent += cost <= TRIFLE ? 0 : cost;
    }

    /** Spends the cost, if the pass is due. */
    public boolean allows(long cost, long otherWork) {
        boolean due = isDue(cost, otherWork);
        spend(due ? cost : 0);
        return due;
    }
}
