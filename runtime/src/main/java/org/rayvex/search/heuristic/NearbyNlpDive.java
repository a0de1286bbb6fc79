package org.rayvex.search.heuristic;

/** An {@link NlpDive} with most integers held at the incumbent's values. */
public record NearbyNlpDive(HeuristicTools tools) implements PrimalHeuristic {
    @Override
    public boolean applies() {
        return tools.hasIntegers() && tools.hasIncumbent();
    }

    @Override
    public long handicap() {
        return tools.hasLargeNlp() ? DIVE_ALLOWANCE : 0;
    }

    @Override
    public void search(Site site) {
        tools.nearby().diveOnNlps(site.point(), tools.noise(), DIVE_ALLOWANCE / 2);
    }
}
