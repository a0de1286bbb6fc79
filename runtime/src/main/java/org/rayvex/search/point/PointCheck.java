package org.rayvex.search.point;

import org.jspecify.annotations.Nullable;
import org.rayvex.analysis.Feasibility;
import org.rayvex.analysis.RowGauge;
import org.rayvex.analysis.Tolerance;
import org.rayvex.model.Model;
import org.rayvex.nlp.Mender;
import org.rayvex.presolve.Reduction;
import org.rayvex.search.node.Problem;

/**
 * Decides which of a search's points count. They are sifted and mended in the searched model, whose sizes are ordinary,
 * and then judged in the written one. One instance serves one thread.
 */
final class PointCheck {
    /** LPs and local solves are good for this much, so a finer tolerance is left to the mending. */
    private static final double ROUGHNESS = 1e-6;

    /** @param value the minimized objective, as written */
    record Checked(double[] point, double value) {}

    private final Model model;
    private final Reduction reduction;
    private final Feasibility searched;
    private final Mender mender;
    private final WrittenPoints written;
    private final Tolerance rough;
    private final Tolerance strict;

    @SuppressWarnings("ReferenceEquality") // Comparing whole models would cost more than it saves.
    PointCheck(Model model, Problem problem, double feasibility) {
        this.model = model;
        reduction = problem.reduction();
        searched = new Feasibility(model);
        mender = new Mender(searched);
        written = new WrittenPoints(problem.written() == model ? searched : new Feasibility(problem.written()));
        rough = Tolerance.absolute(Math.max(ROUGHNESS, feasibility)).forgivingRounding();
        strict = Tolerance.strict(feasibility).forgivingRounding();
    }

    double roughTolerance() {
        return rough.absolute();
    }

    /** The minimized objective; NaN where it is undefined. */
    double value(double[] point) {
        return model.objective().sense().sign() * searched.roughObjective(point);
    }

    /** The largest violation, or infinity if the point is too far off to be mended. */
    double roughViolation(double[] point) {
        double largest = 0;
        for (int j = 0; j < point.length; j++) {
            if (!(Math.abs(model.variables().get(j).range().clamp(point[j]) - point[j]) <= strict.absolute())) {
                return Double.POSITIVE_INFINITY;
            }
        }
        for (int i = 0; i < model.constraints().size(); i++) {
            RowGauge.Reading reading = searched.row(i).read(point, rough);
            if (!reading.passes()) {
                return Double.POSITIVE_INFINITY;
            }
            largest = Math.max(largest, reading.violation());
        }
        return largest;
    }

    /** A point near the given one that the written model accepts, up to last digits that are mended when the search ends. */
    @Nullable
    Checked accept(double[] point) {
        double[] mended = mender.snapAndMend(point, strict);
        double[] accepted =
                mended == null ? null : written.mend(reduction.back().apply(mended), strict);
        return mended == null || accepted == null ? null : new Checked(mended, written.value(accepted));
    }

    long work() {
        return mender.work() + written.work();
    }
}
