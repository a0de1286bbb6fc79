package org.rayvex.search.heuristic;

import java.util.Arrays;

/** Solves a continuous model locally from a random point of the node's box. */
public record MultiStart(HeuristicTools tools) implements PrimalHeuristic {
    @Override
    public boolean applies() {
        return !tools.hasIntegers();
    }

    @Override
    public void search(Site site) {
        double[] start = new double[tools.finder.variables];
        Arrays.setAll(start, j -> tools.finder.randomValue(site.box(), j, site.point()[j]));
        tools.finder.polish(start);
    }
}
