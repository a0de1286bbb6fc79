package org.rayvex.lp;

import org.rayvex.lp.engine.LpEngine;
import org.rayvex.lp.engine.Referee;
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

    private final RunningBound running;

    /** For infeasibility, so that a proof of that leaves the objective's bound to be amended. */
    private final SafeBound ray;

    private final LpEngine<Row> engine;
    private final double[] point;
    private SafeBound certificate;
    private Row objective = NO_OBJECTIVE;
    private double[] lower;
    private double[] upper;
    private long work;

    Certifier(LpEngine<Row> engine, StopSignal stop) {
        this.engine = engine;
        point = engine.point();
        running = new RunningBound(point.length, stop);
        ray = new SafeBound(point.length, stop);
        certificate = running.bound;
        lower = point;
        upper = point;
    }

    void setBox(double[] newLower, double[] newUpper) {
        lower = newLower;
        upper = newUpper;
    }

    double[] lower() {
        return lower;
    }

    double[] upper() {
        return upper;
    }

    /** The proof of the last verdict. */
    SafeBound certificate() {
        return certificate;
    }

    void setObjective(Row newObjective) {
        objective = newObjective;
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
        return ray.finish(lower, upper, point) > CLASH_MARGIN * ray.size();
    }

    @Override
    public boolean provesCutoff(double cutoff) {
        return amend(0) >= cutoff || certify(0) >= cutoff;
    }

    /** Whether the bound is within this relative distance of the point's value. */
    boolean isWithin(double share) {
        double value = objective.activity(point);
        return !(Math.abs(value - certificate.value()) > share * size(value));
    }

    private double size(double value) {
        return Math.max(engine.unitOf(objective), Double.MIN_NORMAL) + Math.abs(value);
    }

    /** Takes the best of up to three sets of multipliers: as they are, refined once, and without the tiny ones. */
    void certifyBest() {
        double value = objective.activity(point);
        double goal = value - TIGHT * size(value);
        if (amend(ROUNDING_NOISE) >= goal || certify(ROUNDING_NOISE) >= goal) {
            return;
        }
        engine.refineMultipliers(running.bound::residual);
        double refined = certify(ROUNDING_NOISE);
        if (refined < goal && certify(SIMPLEX_NOISE) < refined) {
            certify(ROUNDING_NOISE);
        }
    }

    private double amend(double negligible) {
        certificate = running.bound;
        return running.amend(objective, engine, negligible, lower, upper);
    }

    private double certify(double negligible) {
        certificate = running.bound;
        return running.compute(objective, engine, negligible, lower, upper);
    }

    long work() {
        return work + running.work();
    }
}
