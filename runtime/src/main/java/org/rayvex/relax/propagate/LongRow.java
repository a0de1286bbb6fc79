package org.rayvex.relax.propagate;

import java.util.function.LongConsumer;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.LinearRelation;
import org.rayvex.relax.link.Relation;

/** Propagates a row as {@link LinearRelation} does, at the cost of the terms that have changed. One instance serves one thread. */
final class LongRow implements Relation {
    private final LinearRelation whole;
    private final LongSide below;
    private final LongSide above;
    private final LongConsumer charge;

    LongRow(LinearRelation whole, Box anyBox, LongConsumer charge) {
        this.whole = whole;
        this.charge = charge;
        below = new LongSide(whole.row(), 1, anyBox);
        above = new LongSide(whole.row(), -1, anyBox);
    }

    @Override
    public int[] watched() {
        return whole.watched();
    }

    @Override
    public void propagate(Box box) {
        long before = below.work() + above.work();
        if (!below.propagate(whole.row().outerUpper(), box)
                || !above.propagate(-whole.row().outerLower(), box)) {
            whole.propagate(box);
            charge.accept(10L * whole.row().size());
        }
        charge.accept(below.work() + above.work() - before);
    }
}
