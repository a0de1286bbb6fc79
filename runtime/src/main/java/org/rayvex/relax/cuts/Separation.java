package org.rayvex.relax.cuts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rayvex.lp.LinearProgram;
import org.rayvex.part.PartType;
import org.rayvex.part.Statistics;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.Link;
import org.rayvex.source.StopSignal;

/** Asks the generators for the cuts that an LP's point violates. One instance serves one thread. */
final class Separation {
    private static final int LONGEST_REST = 50;

    /** A generator that may rest gets this share of the LP's work, and more at the root. */
    private static final double SHARE = 0.15;

    private static final long ROOT_ALLOWANCE = 100_000_000;
    private static final long ROOT_WORK_PER_COLUMN = 100_000;

    private final LinkCuts linkCuts;
    private final List<PartType.Instance<CutGenerator>> generators = new ArrayList<>();
    private final BitSet twoSided = new BitSet();
    private final CutRound round;

    /** By generator: its calls in a row that found nothing, and the calls that it still sits out for that. */
    private final int[] failures;

    private final int[] rests;

    Separation(Formulation formulation, LinearProgram lp, CutSetup setup, CostlyCuts costly, StopSignal stop) {
        Statistics statistics = setup.statistics();
        round = new CutRound(lp, formulation.newBox(), setup.facts(), twoSided::get, stop);
        linkCuts = new LinkCuts(formulation, costly, statistics);
        generators.add(new PartType.Instance<>(statistics.part(LinkCuts.FACTORABLE, round::work), linkCuts));
        generators.addAll(PartType.instances(setup.generators(), formulation, statistics, round::work));
        failures = new int[generators.size()];
        rests = new int[generators.size()];
        for (PartType.Instance<CutGenerator> generator : generators) {
            IntStream.range(0, formulation.size())
                    .filter(generator.code()::involves)
                    .forEach(twoSided::set);
        }
    }

    List<Link> leadingLinks() {
        return linkCuts.leadingLinks();
    }

    void forgetPoint() {
        generators.forEach(generator -> generator.code().forgetPoint());
    }

    /** Adds violated cuts to the LP, and returns how many. */
    int addCuts(CutGenerator.Timing timing, Box box, double depth) {
        round.start(box, depth);
        for (int i = 0; i < generators.size(); i++) {
            PartType.Instance<CutGenerator> generator = generators.get(i);
            if (generator.code().timing() == timing && isAffordable(generator, box) && --rests[i] < 0) {
                boolean found = generator.part().attempt(() -> ask(generator.code()));
                failures[i] = found ? 0 : failures[i] + 1;
                boolean mayRest = generator.code().mayRest() && !round.facts().isRoot(box);
                rests[i] = mayRest ? Math.min(failures[i] / 2, LONGEST_REST) : 0;
            }
        }
        return round.added();
    }

    private boolean isAffordable(PartType.Instance<CutGenerator> generator, Box box) {
        return !generator.code().mayRest()
                || generator
                                .part()
                                .workLeft(SHARE * round.lp().work()
                                        + (round.facts().isRoot(box)
                                                ? Math.max(ROOT_ALLOWANCE, ROOT_WORK_PER_COLUMN * box.size())
                                                : 0))
                        > 0;
    }

    private boolean ask(CutGenerator generator) {
        int before = round.added();
        generator.separate(round);
        round.addViolated();
        return round.added() > before;
    }

    /** Whether the last round added a cut of a kind that runs out after a few rounds. */
    boolean addedFacet() {
        return round.addedFacet();
    }

    long work() {
        return round.work();
    }
}
