package org.rayvex.search.heuristic;

/** A {@link SmallSearch} with most integers held at the incumbent's values. */
public record NearbySearch(HeuristicTools tools) implements PrimalHeuristic {
    @Override
    public boolean applies() {
        return tools.hasIntegers() && tools.hasIncumbent();
    }

    @Override
    public void search(Site site) {
        tools.nearby().search(DIVE_ALLOWANCE / 2);
    }
}
