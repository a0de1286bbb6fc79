package org.rayvex.search.tighten;

import static org.rayvex.model.Rounding.addDown;
import static org.rayvex.model.Rounding.addUp;
import static org.rayvex.model.Rounding.divideUp;

import java.util.stream.IntStream;
import org.rayvex.lp.SafeBound;
import org.rayvex.part.Pace;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.NodeTools;

/** Removes the values at which the last LP's reduced costs alone carry the objective past the cutoff. */
public final class ReducedCosts implements Tightener {
    private static final long WORK_PER_COLUMN = 10;
    /** From here on, only the ranges that shape the relaxation are narrowed: each node would change thousands of others. */
    private static final int MANY_COLUMNS = 5000;

    private final NodeTools tools;
    private final int[] columns;
    private final Pace pace = new Pace(0.2, WORK_PER_COLUMN);

    public ReducedCosts(NodeTools tools) {
        this.tools = tools;
        Formulation formulation = tools.state().formulation;
        columns = IntStream.range(0, formulation.size())
                .filter(column -> formulation.size() < MANY_COLUMNS
                        || tools.state().root.isInteger(column)
                        || formulation.needs().isNonconvexArgument(column))
                .toArray();
    }

    @Override
    public boolean runsAt(Moment moment) {
        return moment == Moment.BEFORE_BRANCHING;
    }

    @Override
    public double tighten(Box box, long budget) {
        SafeBound certificate = tools.bounder().loop.lp().certificate();
        double constant = tools.state().formulation.objectiveConstant();
        double room = addUp(addUp(tools.bounder().cutoff(), -constant), -certificate.value());
        boolean due = room >= 0
                && room < Double.POSITIVE_INFINITY
                && pace.allows(columns.length, tools.bounder().work());
        int tightened = 0;
        for (int k = 0; due && k < columns.length; k++) {
            int column = columns[k];
            double rate = certificate.reducedCost(column);
            double width = box.width(column);
            if (rate != 0 && Math.abs(rate) * width > room) {
                double reach = divideUp(room, Math.abs(rate));
                if (rate > 0 && Double.isFinite(box.lower(column))) {
                    box.tighten(column, Double.NEGATIVE_INFINITY, addUp(box.lower(column), reach));
                } else if (rate < 0 && Double.isFinite(box.upper(column))) {
                    box.tighten(column, addDown(box.upper(column), -reach), Double.POSITIVE_INFINITY);
                }
                tightened += box.width(column) < width ? 1 : 0;
            }
        }
        return box.isEmpty() ? CLOSED : tightened / (box.size() + 1.0);
    }
}
