package org.rayvex.search.heuristic;

import org.jspecify.annotations.Nullable;
import org.rayvex.lp.Basis;
import org.rayvex.search.point.PointFinder;

/** What the heuristics of one thread share. */
public final class HeuristicTools {
    private static final double MOST_NOISE = 0.7;

    private static final int LARGE_NLP = 800;

    final PointFinder finder;
    /** Its cuts hold in every neighbourhood. Only the thread that solved the root has it. */
    @Nullable
    Basis rootBasis;

    private @Nullable NeighbourhoodSearch nearby;
    private int dives;

    public HeuristicTools(PointFinder finder) {
        this.finder = finder;
    }

    boolean hasIntegers() {
        return finder.integers.length > 0;
    }

    /** Whether a local solve with the integers relaxed takes longer than a dive on LPs. */
    boolean hasLargeNlp() {
        return hasIntegers()
                && finder.variables + finder.state.formulation.constraints().size() > LARGE_NLP;
    }

    boolean hasIncumbent() {
        return finder.state.incumbent.exists();
    }

    /** The first dive follows the relaxation, and later ones stray from it, so as to differ. */
    double noise() {
        return dives++ == 0 ? 0 : MOST_NOISE * finder.random.nextDouble();
    }

    NeighbourhoodSearch nearby() {
        if (nearby == null) {
            nearby = new NeighbourhoodSearch(this);
        }
        return nearby;
    }
}
