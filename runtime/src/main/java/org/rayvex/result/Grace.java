package org.rayvex.result;

import org.rayvex.model.Model;
import org.rayvex.source.StopSignal;

/** A moment past the time limit, in which a stopped search's point is still tidied and gets its duals. */
public final class Grace {
    private static final double SECONDS = 0.25;

    /** With more variables and rows than this, setting up would take all of that time. */
    private static final int LARGEST_MODEL = 20_000;

    private Grace() {}

    /** For work on this model, which gets the moment only if it is small. */
    public static StopSignal after(StopSignal stop, Model model) {
        return model.variables().size() + model.constraints().size() > LARGEST_MODEL ? stop : after(stop);
    }

    /** Raised that moment after this signal is first seen to be. */
    public static StopSignal after(StopSignal stop) {
        return stop.delayedBy(SECONDS);
    }
}
