package org.rayvex.relax.propagate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rayvex.change.IndexSet;
import org.rayvex.change.Watchers;
import org.rayvex.lp.Row;
import org.rayvex.model.Constraint;
import org.rayvex.model.Rounding;
import org.rayvex.model.Tolerances;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.LinearRelation;
import org.rayvex.relax.link.Link;
import org.rayvex.relax.link.Relation;
import org.rayvex.source.StopSignal;

/** Tightens a box by the formulation's relations until little changes. One instance serves one thread. */
public final class Propagator {
    /** Bounds can creep for ever, so each relation gets about this many turns. */
    private static final int TURNS = 12;

    /** With fewer, a whole propagation is quicker than anyone waits for a stop. */
    private static final int MANY_RELATIONS = 1000;

    private final Formulation formulation;
    private final StopSignal stop;
    private final LongSide objective;
    private final Relation[] relations;
    private final int[][] watchers;
    private final int[] costs;
    private final BitSet pending = new BitSet();
    private long work;

    public Propagator(Formulation formulation, StopSignal stop) {
        this.formulation = formulation;
        this.stop = stop;
        Box anyBox = formulation.newBox();
        objective = new LongSide(formulation.objectiveForRanges(), 1, anyBox);
        relations = formulation.newRelations().stream()
                .map(relation -> relation instanceof LinearRelation linear
                                && linear.row().size() >= LongSide.SHORTEST
                        ? new LongRow(linear, anyBox, units -> work += units)
                        : relation)
                .toArray(Relation[]::new);
        costs = new int[relations.length];
        List<int[]> watched = Arrays.stream(relations).map(Relation::watched).toList();
        watchers = Watchers.of(watched, formulation.size());
        for (int relation = 0; relation < relations.length; relation++) {
            costs[relation] = (relations[relation] instanceof Link link ? link.cost() : 40)
                    + (relations[relation] instanceof LongRow ? 0 : 10 * watched.get(relation).length);
        }
    }

    /** Propagates everything, by feasibility alone. Returns false if no feasible point is in the box. */
    public boolean propagateAll(Box box) {
        for (int i = 0; i < formulation.constraints().size(); i++) {
            if (holdsNowhere(
                    formulation.constraints().get(i),
                    formulation.model().constraints().get(i))) {
                return false;
            }
        }
        box.noteAllChanged();
        return propagate(box, Double.POSITIVE_INFINITY);
    }

    /** Whether the row's sides cross, or it has no columns and its sides exclude 0. */
    private static boolean holdsNowhere(Row row, Constraint written) {
        double shortfall = row.size() == 0 ? Math.max(row.outerLower(), -row.outerUpper()) : 0;
        shortfall = Math.max(shortfall, row.outerLower() - row.outerUpper());
        double size = Math.min(Math.abs(written.lower()), Math.abs(written.upper()));
        return row.lower() == Double.POSITIVE_INFINITY
                || row.upper() == Double.NEGATIVE_INFINITY
                || shortfall > Tolerances.forgivenShortfall(size);
    }

    /**
     * Propagates the box's changes, keeping the feasible points whose objective is at most the cutoff. Returns false if
     * there are none.
     */
    public boolean propagate(Box box, double cutoff) {
        return propagate(box, cutoff, Long.MAX_VALUE);
    }

    /** The same, but past that much work it follows no further changes. */
    public boolean propagate(Box box, double cutoff, long allowance) {
        long start = work;
        double side = Rounding.addUp(cutoff, -formulation.objectiveConstant());
        pending.clear();
        // Without a last bit that stays, the set would search for its new end each time that a relation leaves it.
        pending.set(relations.length);
        // Sweeps alternate, as links pass ranges up in the order of their columns and down against it.
        for (int turn = 0; turn < 2 * TURNS && !box.isEmpty(); turn++) {
            if (!objective.propagate(side, box)) {
                LinearRelation.propagateAtMost(formulation.objectiveForRanges(), 1, side, box);
                work += 10L * formulation.objective().size();
            }
            collectChanges(box);
            if (pending.nextSetBit(0) == relations.length || (relations.length > MANY_RELATIONS && stop.isRaised())) {
                break;
            }
            boolean up = turn % 2 == 0;
            int next = up ? pending.nextSetBit(0) : pending.previousSetBit(relations.length - 1);
            for (;
                    next >= 0 && next < relations.length && !box.isEmpty();
                    next = up ? pending.nextSetBit(next + 1) : pending.previousSetBit(next - 1)) {
                pending.clear(next);
                relations[next].propagate(box);
                work += costs[next];
                // A link that fixes a column may be able to do more with that, or find that it holds nowhere.
                if (work - start > allowance) {
                    box.changed().clear();
                }
                boolean again = !(relations[next] instanceof Link) || hasFixedColumn(box);
                collectChanges(box);
                pending.set(next, again && pending.get(next));
            }
        }
        box.changed().clear();
        return !box.isEmpty();
    }

    /** A lower bound on the objective's activity. */
    public double leastObjective(Box box) {
        return objective.least(box);
    }

    private static boolean hasFixedColumn(Box box) {
        IndexSet changed = box.changed();
        for (int k = 0; k < changed.size(); k++) {
            if (box.width(changed.get(k)) == 0) {
                return true;
            }
        }
        return false;
    }

    private void collectChanges(Box box) {
        IndexSet changed = box.changed();
        for (int k = 0; k < changed.size(); k++) {
            for (int relation : watchers[changed.get(k)]) {
                pending.set(relation);
            }
        }
        changed.clear();
    }

    /** A running count in the units of {@link org.rayvex.lp.LinearProgram#work}. */
    public long work() {
        return work + objective.work();
    }
}
