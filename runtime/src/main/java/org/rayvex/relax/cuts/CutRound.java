package org.rayvex.relax.cuts;

import java.util.List;
import java.util.function.IntPredicate;
import org.rayvex.lp.LinearProgram;
import org.rayvex.lp.Row;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.Cuts;
import org.rayvex.source.StopSignal;

/** What the generators see of one round of cutting, and where they put their cuts. One instance serves one thread. */
public final class CutRound {
    private final LinearProgram lp;
    private final RootFacts facts;
    private final StopSignal stop;
    private final IntPredicate needsBothSides;
    private final Cuts cuts = new Cuts();
    private Box box;
    private double depth;
    private int added;
    private boolean addedFacet;
    private long work;

    CutRound(LinearProgram lp, Box box, RootFacts facts, IntPredicate needsBothSides, StopSignal stop) {
        this.lp = lp;
        this.facts = facts;
        this.box = box;
        this.needsBothSides = needsBothSides;
        this.stop = stop;
    }

    void start(Box newBox, double newDepth) {
        box = newBox;
        depth = newDepth;
        added = 0;
        addedFacet = false;
    }

    public LinearProgram lp() {
        return lp;
    }

    public Box box() {
        return box;
    }

    public double[] point() {
        return lp.point();
    }

    public RootFacts facts() {
        return facts;
    }

    /** Whether the bound is wanted quickly and roughly, as in a dive or a trial branch. */
    public boolean isGlance() {
        return depth >= Effort.GLANCE.depth();
    }

    /** How far a cut must be violated, in the LP's scaled units. */
    double depth() {
        return depth;
    }

    public StopSignal stop() {
        return stop;
    }

    /** Where cuts are built. The violated ones that are left in it when a generator returns go into the LP. */
    public Cuts cuts() {
        return cuts;
    }

    /** Moves the violated cuts built so far into the LP, drops the rest, and returns how many it moved. */
    public int addViolated() {
        int before = added;
        for (Row cut : cuts.drain()) {
            double violation = lp.scaledViolation(cut);
            if (violation > depth && violation < Double.POSITIVE_INFINITY) {
                add(cut);
            }
        }
        return added - before;
    }

    /** Moves the best of the cuts built so far into the LP, and at the root into the pool too. Drops the rest. */
    public void addBest(int limit) {
        List<Row> best = CutChoice.best(cuts.drain(), this, limit);
        best.forEach(this::add);
        if (facts.isRoot(box)) {
            facts.pool.addAll(best);
        }
    }

    /** At the root: moves all the cuts built so far into the pool, and the violated ones into the LP too. */
    void poolAll() {
        List<Row> all = cuts.drain();
        facts.pool.addAll(all);
        CutChoice.best(all, this, all.size()).forEach(this::add);
    }

    /** Adds a cut that came out of {@link #cuts}. */
    public void add(Row cut) {
        lp.add(cut);
        added++;
    }

    /** Notes a cut of a kind that runs out after a few rounds, so that the loop goes on though the bound stalls. */
    public void noteFacet() {
        addedFacet = true;
    }

    /** Counts work, in the units of {@link LinearProgram#work}. */
    public void charge(long units) {
        work += units;
    }

    boolean needsBothSides(int column) {
        return needsBothSides.test(column);
    }

    int added() {
        return added;
    }

    boolean addedFacet() {
        return addedFacet;
    }

    long work() {
        return work;
    }
}
