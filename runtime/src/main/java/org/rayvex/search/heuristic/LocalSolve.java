package org.rayvex.search.heuristic;

/** Solves a continuous model locally from the relaxation's point. */
public record LocalSolve(HeuristicTools tools) implements PrimalHeuristic {
    @Override
    public boolean applies() {
        return !tools.hasIntegers();
    }

    @Override
    public void search(Site site) {
        tools.finder.polish(site.point());
    }
}
