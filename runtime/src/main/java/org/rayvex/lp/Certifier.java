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

    final SafeBound certificate;
    private final LpEngine<Row> engine;
    private final double[] point;
    private Row objective = NO_OBJECTIVE;
    private double[] lower;
    private double[] upper;
    private long work;

    Certifier(LpEngine<Row> engine, StopSignal stop) {
        this.engine = engine;
        point = engine.point();
        certificate = new SafeBound(point.length, stop);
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

    void setObjective(Row newObjective) {
        objective = newObjective;
    }

    @Override
    public boolean contradicts(Row row) {
        certificate.start(NO_OBJECTIVE);
        certificate.add(row, row.activity(point) < row.lower() ? 1 : -1);
        return isContradiction();
    }

    @Override
    public boolean provesInfeasibility() {
        for (double negligible : RAY_NOISE) {
            certificate.start(NO_OBJECTIVE);
            engine.ray(negligible, certificate::add);
            if (isContradiction()) {
                return true;
            }
        }
        return false;
    }

    private boolean isContradiction() {
        work += 4L * point.length;
        return certificate.finish(lower, upper, point) > CLASH_MARGIN * certificate.size();
    }

    @Override
    public boolean provesCutoff(double cutoff) {
        return certify(0) >= cutoff;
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
        if (certify(ROUNDING_NOISE) >= goal) {
            return;
        }
        engine.refineMultipliers(certificate::residual);
        double refined = certify(ROUNDING_NOISE);
        if (refined < goal && certify(SIMPLEX_NOISE) < refined) {
            certify(ROUNDING_NOISE);
        }
    }

    private double certify(double negligible) {
        certificate.start(objective);
        engine.multipliers(negligible, certificate::add);
        work += 8L * point.length;
        return certificate.finish(lower, upper, point);
    }

    long work() {
        return work;
    }
}
