package org.rayvex.search.heuristic;

/** An {@link LpDive} with most integers held at the incumbent's values. */
public record NearbyLpDive(HeuristicTools tools) implements PrimalHeuristic {
    @Override
    public boolean applies() {
        return tools.hasIntegers() && tools.hasIncumbent();
    }

    @Override
    public void search(Site site) {
        tools.nearby().diveOnLps(site.point(), tools.noise() / 2, DIVE_ALLOWANCE / 2);
    }
}
