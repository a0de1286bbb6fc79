package org.rayvex.lp;

import org.rayvex.change.RowFold;
import org.rayvex.lp.engine.ColumnBounds;
import org.rayvex.lp.engine.LpEngine;
import org.rayvex.lp.engine.Referee;
import org.rayvex.part.Pace;
import org.rayvex.source.StopSignal;

/** Takes multipliers from an engine, and has a {@link SafeBound} check what they prove. */
final class Certifier implements Referee<Row> {
    private static final Row NO_OBJECTIVE = new Row(new int[0], new double[0], 0, 0);

    /** A ray's small entries may be noise that meets an open bound, so it is tried without those below each of these. */
    private static final double[] RAY_NOISE = {1e-11, 1e-8};
    /** Keeps rows feasible that clash only through the rounding of their decimals. */
    private static final double CLASH_MARGIN = 1e-11;
    /** A bound this close to the point's value, relatively, is not worth improving. */
    private static final double TIGHT = 1e-10;
    /** A scaled multiplier below this is rounding. */
    private static final double ROUNDING_NOISE = 1e-14;
    /** A scaled multiplier below this is within the simplex's tolerance of 0. */
    private static final double SIMPLEX_NOISE = 1e-9;

    /** The work of three bounds in full, and of the passes that follow, for each column. */
    private static final long RETRY_WORK = 500;

    private final RunningBound running;

    /** For infeasibility, so that a proof of that leaves the objective's bound to be amended. */
    private final SafeBound ray;

    private final LpEngine<Row> engine;
    private final double[] point;
    private final Pace retries = new Pace(0.1, RETRY_WORK);
    private SafeBound certificate;
    private Row objective = NO_OBJECTIVE;
    private RowFold activity;
    private ColumnBounds bounds;
    /** How far the last bound that was worked out in full stayed below the point's value. Most of that may lie in parts that no node changes. */
    private double stubbornLoss;

    private boolean resigned;
    private long work;

    Certifier(LpEngine<Row> engine, StopSignal stop) {
        this.engine = engine;
        point = engine.point();
        running = new RunningBound(point.length, stop);
        ray = new SafeBound(point.length, stop);
        certificate = running.bound;
        activity = activityOf(NO_OBJECTIVE, point);
        bounds = ColumnBounds.untracked(point, point);
    }

    void setBounds(ColumnBounds newBounds) {
        bounds = newBounds;
    }

    ColumnBounds bounds() {
        return bounds;
    }

    /** The proof of the last verdict. */
    SafeBound certificate() {
        return certificate;
    }

    void setObjective(Row newObjective) {
        activity = newObjective.equals(objective) ? activity : activityOf(newObjective, point);
        objective = newObjective;
    }

    private static RowFold activityOf(Row row, double[] point) {
        return new RowFold(row.columns(), (from, to) -> row.activity(from, to, point), Double::sum);
    }

    /** The objective's activity at the engine's point. */
    double value() {
        return activity.value(engine.pointChanges());
    }

    @Override
    public boolean contradicts(Row row) {
        ray.start(NO_OBJECTIVE);
        ray.add(row, row.activity(point) < row.lower() ? 1 : -1);
        return isContradiction();
    }

    @Override
    public boolean provesInfeasibility() {
        for (double negligible : RAY_NOISE) {
            ray.start(NO_OBJECTIVE);
            engine.ray(negligible, ray::add);
            if (isContradiction()) {
                return true;
            }
        }
        return false;
    }

    private boolean isContradiction() {
        certificate = ray;
        work += 20L * ray.rates.touchedCount();
        return ray.finish(bounds.lower(), bounds.upper(), point) > CLASH_MARGIN * ray.size();
    }

    @Override
    public boolean provesCutoff(double cutoff) {
        return amend(0) >= cutoff || certify(0) >= cutoff;
    }

    /** Whether the bound is within this relative distance of the point's value. */
    boolean isWithin(double share) {
        double value = value();
        return !(Math.abs(value - certificate.value()) > share * size(value));
    }

    private double size(double value) {
        return Math.max(engine.unitOf(objective), Double.MIN_NORMAL) + Math.abs(value);
    }

    /** Takes the best of up to three sets of multipliers: as they are, refined once, and without the tiny ones. */
    void certifyBest() {
        double value = value();
        double goal = value - TIGHT * size(value);
        resigned = false;
        if (willDo(amend(ROUNDING_NOISE), goal) || willDo(certify(ROUNDING_NOISE), goal)) {
            return;
        }
        retries.spend(point.length);
        engine.refineMultipliers(running.bound::residual);
        double refined = certify(ROUNDING_NOISE);
        if (refined < goal && certify(SIMPLEX_NOISE) < refined) {
            certify(ROUNDING_NOISE);
        }
        stubbornLoss = Double.isFinite(certificate.value()) ? value - certificate.value() : 0;
    }

    private boolean willDo(double bound, double goal) {
        resigned = bound < goal && bound >= goal - 2 * stubbornLoss && !retries.isDue(point.length, engine.work());
        return bound >= goal || resigned;
    }

    /** Whether the last bound falls short by no more than an earlier one that nothing could improve. */
    boolean isResigned() {
        return resigned;
    }

    private double amend(double negligible) {
        certificate = running.bound;
        return running.amend(objective, engine, negligible, bounds);
    }

    private double certify(double negligible) {
        certificate = running.bound;
        return running.compute(objective, engine, negligible, bounds);
    }

    long work() {
        return work + running.work();
    }
}
