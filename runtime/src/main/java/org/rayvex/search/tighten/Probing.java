package org.rayvex.search.tighten;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rayvex.relax.cuts.Implications;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.Bounder;
import org.rayvex.search.node.Branch;
import org.rayvex.search.node.NodeTools;

/**
 * Tries both values of each binary variable by propagation (Savelsbergh, 1994). A value that fails is removed, ranges that
 * both values narrow are narrowed, and the rest is kept as {@link Implications} for the cuts.
 */
public record Probing(NodeTools tools) implements Tightener {
    /** To spare memory, further implied ranges are not kept. */
    private static final int MOST_KEPT = 2_000_000;

    /** An implied range is kept if it is narrower by this share. */
    private static final double NARROWER = 0.01;

    @Override
    public boolean runsAt(Moment moment) {
        return moment == Moment.START;
    }

    @Override
    public double tighten(Box box, long budget) {
        Bounder bounder = tools.bounder();
        Formulation formulation = tools.state().formulation;
        boolean[] used = formulation.usedColumns();
        long limit = bounder.work() + budget;
        Map<Integer, Implications.Ranges> found = new HashMap<>();
        int kept = 0;
        int gains = 0;
        for (int column = 0; column < formulation.variableCount() && bounder.work() < limit; column++) {
            if (!box.isFreeBinary(column) || tools.state().stop.isRaised()) {
                continue;
            }
            Branch branch = Branch.atFraction(column, 0.5);
            Box down = branch.child(box, false);
            Box up = branch.child(box, true);
            boolean downOpen = bounder.propagate(down);
            boolean upOpen = bounder.propagate(up);
            bounder.charge(10L * box.size());
            if (!downOpen && !upOpen) {
                return CLOSED;
            }
            narrowToHull(box, downOpen ? down : up, upOpen ? up : down);
            gains += box.changed().isEmpty() ? 0 : 1;
            if (!box.changed().isEmpty() && !bounder.propagate(box)) {
                return CLOSED;
            }
            for (Box child : downOpen && upOpen && kept < MOST_KEPT ? List.of(down, up) : List.<Box>of()) {
                Implications.Ranges ranges = narrowed(box, child, column, used);
                found.put(Implications.literal(column, child.lower(column) == 1), ranges);
                kept += ranges.columns().length;
            }
        }
        if (!found.isEmpty()) {
            tools.state().cutSetup.facts().implications.learn(found, box.size());
        }
        return gains / (formulation.variableCount() + 1.0);
    }

    private static void narrowToHull(Box box, Box first, Box second) {
        for (int column = 0; column < box.size(); column++) {
            box.tighten(
                    column,
                    Math.min(first.lower(column), second.lower(column)),
                    Math.max(first.upper(column), second.upper(column)));
        }
    }

    private static Implications.Ranges narrowed(Box box, Box child, int binary, boolean[] used) {
        int[] columns = IntStream.range(0, box.size())
                .filter(j -> child.lower(j) > box.lower(j) || child.upper(j) < box.upper(j))
                .filter(j -> j != binary && used[j] && child.width(j) <= (1 - NARROWER) * box.width(j))
                .toArray();
        return new Implications.Ranges(
                columns,
                Arrays.stream(columns).mapToDouble(child::lower).toArray(),
                Arrays.stream(columns).mapToDouble(child::upper).toArray());
    }
}
