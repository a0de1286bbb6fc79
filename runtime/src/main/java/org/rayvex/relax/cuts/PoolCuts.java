package org.rayvex.relax.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rayvex.lp.Row;
import org.rayvex.part.Pace;

/** Gives a node back the root's cuts that it violates. A cut that is seldom violated is seldom checked. */
public final class PoolCuts implements CutGenerator {
    /** After this many checks in vain a cut is checked at every second node, after twice as many at every third, and so on. */
    private static final int PATIENCE = 8;

    private int[] misses = new int[0];
    private final Pace pace = new Pace(0.2, 10);
    private int visits;
    private boolean due;

    @Override
    public void forgetPoint() {
        due = true;
    }

    @Override
    public void separate(CutRound round) {
        List<Row> pool = round.facts().pool;
        if (!due
                || round.isGlance()
                || pool.isEmpty()
                || !pace.allows(pool.size(), round.lp().work())) {
            return;
        }
        due = false;
        visits++;
        misses = misses.length < pool.size() ? Arrays.copyOf(misses, pool.size()) : misses;
        List<Row> violated = new ArrayList<>();
        for (int i = 0; i < pool.size(); i++) {
            if ((visits + i) % (1 + misses[i] / PATIENCE) == 0) {
                Row cut = pool.get(i);
                round.charge(10 + 2L * cut.size());
                boolean deep = round.lp().scaledViolation(cut) > CutChoice.LEAST_DEPTH;
                misses[i] = deep ? 0 : misses[i] + 1;
                if (deep) {
                    violated.add(cut);
                }
            }
        }
        CutChoice.best(violated, round, 30 + round.lp().columnCount() / 10).forEach(round::add);
    }
}
