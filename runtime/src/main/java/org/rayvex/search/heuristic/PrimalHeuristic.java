package org.rayvex.search.heuristic;

import org.rayvex.lp.Basis;
import org.rayvex.relax.link.Box;

/** Looks for points, and offers them to its {@link PointFinder}. One instance serves one thread. */
public interface PrimalHeuristic {
    /** The work that one dive may take. */
    long DIVE_ALLOWANCE = 60_000_000;

    /** A node's box, which must not be changed, and its relaxation's solution. */
    record Site(Box box, Basis basis, double[] point) {
        public Site(Box box, Basis basis) {
            this(box, basis, basis.point());
        }
    }

    /** Whether it can do anything for this model, with or without an incumbent as things stand. */
    boolean applies();

    /** Work that counts against it from the start, so that cheaper ones go first. */
    default long handicap() {
        return 0;
    }

    void search(Site site);
}
