package org.rayvex.search.heuristic;

/** Gives some of the incumbent's continuous variables other values, and solves locally from there. */
public record Shake(HeuristicTools tools) implements PrimalHeuristic {
    @Override
    public boolean applies() {
        return tools.hasIncumbent() && tools.finder.hasFreeContinuous();
    }

    @Override
    public void search(Site site) {
        tools.nearby().shake(site.point());
    }
}
