package org.rayvex.search.node;

import org.rayvex.lp.Basis;
import org.rayvex.lp.LpStatus;
import org.rayvex.model.Rounding;
import org.rayvex.part.Kind;
import org.rayvex.part.Part;
import org.rayvex.part.PartName;
import org.rayvex.relax.cuts.CuttingLoop;
import org.rayvex.relax.cuts.Effort;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.propagate.Propagator;

/** Bounds the minimized objective on a box, over the points that are still of interest. One instance serves one thread. */
public final class Bounder {
    /** The bound of a box without such points. */
    public static final double CLOSED = Double.POSITIVE_INFINITY;

    public static final PartName PROPAGATION = PartName.essential("propagation", Kind.TIGHTENING);

    /** Small searches get by without giving up the points inside the gap, and so report a finer one. */
    private static final int EXACT_NODES = 20;

    public final CuttingLoop loop;
    /** The box for this thread's nodes and trial branches. All that follows a box finds the changes of one box cheapest. */
    public final Box workBox;

    private final SearchState state;
    private final Formulation formulation;
    private final Propagator propagator;
    private final Part propagation;
    private LpStatus status = LpStatus.UNFINISHED;
    private long overhead;
    private double lastCutoff = Double.POSITIVE_INFINITY;

    public Bounder(SearchState state) {
        this.state = state;
        workBox = state.root.copy();
        formulation = state.formulation;
        loop = new CuttingLoop(formulation, state.cutSetup, state.stop);
        propagator = new Propagator(formulation, state.stop);
        propagation = state.statistics.part(PROPAGATION);
    }

    /** The value above which points may be removed. Asking for it puts that on record for the final bound. */
    public double cutoff() {
        Incumbent incumbent = state.incumbent;
        double cutoff = state.nodes.get() <= EXACT_NODES ? incumbent.value() : incumbent.cutoff();
        if (cutoff < lastCutoff) {
            lastCutoff = cutoff;
            state.openNodes.close(incumbent.rounded(cutoff));
        }
        return cutoff;
    }

    /** Returns false if the box is closed. */
    public boolean propagate(Box box) {
        return propagate(box, cutoff(), Long.MAX_VALUE);
    }

    /** The same, within about that much work. */
    public boolean propagateWithin(Box box, long allowance) {
        return propagate(box, cutoff(), allowance);
    }

    private boolean propagate(Box box, double cutoff, long allowance) {
        boolean closed = propagation.attempt(() -> !propagator.propagate(box, cutoff, allowance));
        if (closed) {
            state.observer().pruning(box, SearchObserver.Reason.PROPAGATION);
        }
        return !closed;
    }

    /** The same, but keeps the points that are feasible and no better than the incumbent. */
    public boolean propagateFeasibility(Box box) {
        return propagate(box, Double.POSITIVE_INFINITY, Long.MAX_VALUE);
    }

    /** Propagates the box and solves its relaxation. */
    public double bound(Box box, Basis basis, Effort effort) {
        if (!propagate(box)) {
            return CLOSED;
        }
        loop.load(box, basis);
        return cutMore(box, effort);
    }

    /** The same for the box of the last call, which has been tightened since. */
    public double boundAgain(Box box, Effort effort) {
        if (!propagate(box)) {
            return CLOSED;
        }
        loop.boxTightened();
        return cutMore(box, effort);
    }

    public double cutMore(Box box, Effort effort) {
        double constant = formulation.objectiveConstant();
        loop.setEnough(Rounding.addUp(state.incumbent.goal(), -constant));
        status = loop.minimize(formulation.objective(), Rounding.addUp(cutoff(), -constant), effort);
        loop.setEnough(Double.POSITIVE_INFINITY);
        if (status == LpStatus.INFEASIBLE || status == LpStatus.CUT_OFF) {
            state.observer()
                    .pruning(
                            box,
                            status == LpStatus.CUT_OFF
                                    ? SearchObserver.Reason.CUTOFF
                                    : SearchObserver.Reason.INFEASIBLE_LP);
            return CLOSED;
        }
        double least = Math.max(loop.bound(), propagator.leastObjective(box));
        double bound = state.incumbent.rounded(Rounding.addDown(least, constant));
        state.observer().bounding(box, bound);
        return bound;
    }

    public LpStatus status() {
        return status;
    }

    /** Counts work that a caller did beside it. */
    public void charge(long work) {
        overhead += work;
    }

    public long work() {
        return loop.work() + propagator.work() + overhead;
    }
}
