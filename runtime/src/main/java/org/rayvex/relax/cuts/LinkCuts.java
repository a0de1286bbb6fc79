package org.rayvex.relax.cuts;

import java.util.ArrayList;
import java.util.List;
import org.rayvex.part.Kind;
import org.rayvex.part.Part;
import org.rayvex.part.PartName;
import org.rayvex.part.Statistics;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.EnvelopeLink;
import org.rayvex.relax.link.Link;
import org.rayvex.relax.link.Side;
import org.rayvex.relax.link.SumLink;

/** The cuts of each link that the point violates: the envelopes of single operations and of whole terms. */
final class LinkCuts implements CutGenerator {
    static final PartName FACTORABLE = PartName.essential("factorable-cuts", Kind.CUTS);
    static final PartName ENVELOPES = PartName.essential("envelope-cuts", Kind.CUTS);

    /** A link that is violated by less, relatively or absolutely, is so by the LP's rounding. */
    private static final double RELATIVE_NOISE = 1e-11;

    private static final double ABSOLUTE_NOISE = 1e-13;

    /** Before a link that costs more, it pays to ask whether time is up. */
    private static final int COSTLY = 1000;

    private final Formulation formulation;
    private final CostlyCuts costly;
    private final Part envelopes;
    private final List<Link> links = new ArrayList<>();
    private final List<Link> leadingLinks = new ArrayList<>();

    private final CutWatch watch;

    LinkCuts(Formulation formulation, CostlyCuts costly, Statistics statistics) {
        this.costly = costly;
        this.formulation = formulation;
        envelopes = statistics.part(ENVELOPES);
        for (Link shared : formulation.relaxedLinks()) {
            Link link = shared.forNewThread();
            if (formulation.isLeading(shared)) {
                leadingLinks.add(link);
            }
            if (!(link instanceof SumLink)) {
                links.add(link);
            }
        }
        watch = new CutWatch(links.stream().map(Link::columns).toList(), formulation.size());
    }

    List<Link> leadingLinks() {
        return leadingLinks;
    }

    @Override
    public void forgetPoint() {
        watch.forgetAsking();
    }

    @Override
    public void separate(CutRound round) {
        watch.askAll(round, item -> {
            Link link = links.get(item);
            return (link.cost() > COSTLY && round.stop().isRaised()) || ask(link, round);
        });
    }

    /** Returns whether the link gave a cut, or may have one that is too costly for now. */
    private boolean ask(Link link, CutRound round) {
        round.charge(10);
        double[] point = round.point();
        double value = link.value(point);
        double excess = value - point[link.result()];
        boolean hasCut = false;
        for (Side side : Side.BOTH) {
            if (!formulation.needs().isNeeded(link.result(), side) && !round.needsBothSides(link.result())) {
                continue;
            }
            boolean holds =
                    side.sign() * excess <= RELATIVE_NOISE * Math.abs(value) + ABSOLUTE_NOISE && Double.isFinite(value);
            if (link instanceof EnvelopeLink term) {
                hasCut |= (!holds || term.cutsAboveGraph(side))
                        && (!costly.allows(term, side) || envelopes.attempt(() -> cut(link, side, round)));
            } else {
                hasCut |= !holds && cut(link, side, round);
            }
        }
        return hasCut;
    }

    private static boolean cut(Link link, Side side, CutRound round) {
        link.separate(side, round.box(), round.point(), round.cuts());
        round.charge(link.cost());
        boolean added = round.addViolated() > 0;
        if (added && link.isPolyhedral(side, round.box())) {
            round.noteFacet();
        }
        return added;
    }
}
