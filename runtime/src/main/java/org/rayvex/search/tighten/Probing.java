package org.rayvex.search.tighten;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rayvex.change.Journal;
import org.rayvex.relax.cuts.Implications;
import org.rayvex.relax.cuts.Implications.Ranges;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.Bounder;
import org.rayvex.search.node.NodeTools;

/**
 * Tries both values of each binary variable by propagation (Savelsbergh, 1994). A value that fails is removed, ranges that
 * both values narrow are narrowed, and the rest is kept as {@link Implications} for the cuts. A try costs what it changes.
 */
public record Probing(NodeTools tools) implements Tightener {
    /** To spare memory, further implied ranges are not kept. */
    private static final int MOST_KEPT = 2_000_000;
    /** An implied range is kept if it is narrower by this share. */
    private static final double NARROWER = 0.01;
    /** The work of propagating one value, enough for its nearest consequences. */
    private static final long LEAST_ALLOWANCE = 2000;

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
        Map<Integer, Ranges> found = new HashMap<>();
        Journal.Reader changes = new Journal.Reader();
        long left = IntStream.range(0, formulation.variableCount())
                .filter(box::isFreeBinary)
                .count();
        int kept = 0;
        int gains = 0;
        for (int column = 0; column < formulation.variableCount() && bounder.work() < limit; column++) {
            if (!box.isFreeBinary(column) || tools.state().stop.isRaised()) {
                continue;
            }
            // A change may run down a long chain, and must leave work for the later variables.
            long allowance = Math.max(LEAST_ALLOWANCE, (limit - bounder.work()) / (2 * Math.max(1, left--)));
            Ranges down = tryValue(box, column, 0, changes, allowance);
            Ranges up = tryValue(box, column, 1, changes, allowance);
            if (down == null && up == null) {
                return CLOSED;
            }
            narrowToHull(
                    box,
                    down == null ? Objects.requireNonNull(up) : down,
                    up == null ? Objects.requireNonNull(down) : up);
            gains += box.changed().isEmpty() ? 0 : 1;
            if (!box.changed().isEmpty() && !bounder.propagate(box)) {
                return CLOSED;
            }
            if (down != null && up != null && kept < MOST_KEPT) {
                for (int value = 0; value < 2; value++) {
                    Ranges ranges = narrowed(box, value == 0 ? down : up, column, used);
                    found.put(Implications.literal(column, value == 1), ranges);
                    kept += ranges.columns().length;
                }
            }
        }
        if (!found.isEmpty()) {
            tools.state().cutSetup.facts().implications.learn(found, box.size());
        }
        return gains / (formulation.variableCount() + 1.0);
    }

    /** The ranges that the value narrows, or null if it fails. The box stays as it is. */
    private @Nullable Ranges tryValue(Box box, int binary, int value, Journal.Reader changes, long allowance) {
        Box trial = tools.bounder().workBox;
        trial.restore(box.save());
        changes.follow(trial.journal()).skip();
        trial.restrict(binary, value, value);
        boolean open = tools.bounder().propagateWithin(trial, allowance);
        int changed = changes.read(0);
        tools.bounder().charge(1000 + 20L * changed);
        int[] columns = IntStream.range(0, open ? changed : 0)
                .map(changes::get)
                .filter(j -> trial.lower(j) > box.lower(j) || trial.upper(j) < box.upper(j))
                .sorted()
                .toArray();
        return open
                ? new Ranges(
                        columns,
                        Arrays.stream(columns).mapToDouble(trial::lower).toArray(),
                        Arrays.stream(columns).mapToDouble(trial::upper).toArray())
                : null;
    }

    private static void narrowToHull(Box box, Ranges first, Ranges second) {
        for (int k = 0; k < first.columns().length; k++) {
            int other = Arrays.binarySearch(second.columns(), first.columns()[k]);
            if (other >= 0) {
                box.tighten(
                        first.columns()[k],
                        Math.min(first.lower()[k], second.lower()[other]),
                        Math.max(first.upper()[k], second.upper()[other]));
            }
        }
    }

    private static Ranges narrowed(Box box, Ranges tried, int binary, boolean[] used) {
        int[] columns = tried.columns();
        int[] positions = IntStream.range(0, columns.length)
                .filter(k -> tried.lower()[k] > box.lower(columns[k]) || tried.upper()[k] < box.upper(columns[k]))
                .filter(k -> columns[k] != binary
                        && used[columns[k]]
                        && tried.upper()[k] - tried.lower()[k] <= (1 - NARROWER) * box.width(columns[k]))
                .toArray();
        return new Ranges(
                Arrays.stream(positions).map(k -> columns[k]).toArray(),
                Arrays.stream(positions).mapToDouble(k -> tried.lower()[k]).toArray(),
                Arrays.stream(positions).mapToDouble(k -> tried.upper()[k]).toArray());
    }
}
