package org.rayvex.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.rayvex.change.Journal;
import org.rayvex.lp.engine.ColumnBounds;
import org.rayvex.lp.engine.LpEngine;
import org.rayvex.lp.engine.Outcome;
import org.rayvex.source.StopSignal;

/**
 * A minimization LP that is solved again and again, as rows come and go and the box and objective change. An {@link
 * LpEngine} picks the pivots, and no verdict of it is used unchecked: see {@link SafeBound}. One instance serves one thread.
 */
public final class LinearProgram {
    public static final int NO_PIVOT_LIMIT = Integer.MAX_VALUE;

    /** A bound that is further from the point's value, relatively, calls for fresh arithmetic. */
    private static final double ACCURATE = 1e-7;
    /** A bound that is further than this is worth a new start in other units. */
    private static final double USABLE = 1e-4;
    /** A smaller violation would pass as feasible. */
    private static final double NOTICEABLE = 1e-6;
    /** A smaller scaled entry of a simplex row is rounding. */
    private static final double NEGLIGIBLE_ENTRY = 1e-10;

    private static final int RETRIES = 5;

    private final Set<Row> modelRows = Collections.newSetFromMap(new IdentityHashMap<>());
    private final LpChoice choice;
    private final LpEngine<Row> engine;
    private final Certifier certifier;
    private final CouplingRows coupling;
    private final StopSignal stop;
    /** Such starts are costly, so they end once they have failed this much more often than helped. */
    private int rebalanceCredit = 3;
    /** Whether the next solve is the first from a basis without rows, whose point says little about sizes. */
    private boolean cold;

    private int newCuts;

    public LinearProgram(boolean[] used, List<Row> modelRows, StopSignal stop) {
        this(used, modelRows, stop, LpChoice.AUTO);
    }

    /**
     * @param used which columns may occur in rows and objectives
     * @param modelRows always hold
     */
    public LinearProgram(boolean[] used, List<Row> modelRows, StopSignal stop, LpChoice wanted) {
        this.stop = stop;
        this.modelRows.addAll(modelRows);
        choice = wanted.resolve(used, modelRows);
        engine = EngineTap.CURRENT.get().wrap(choice.newEngine(used, modelRows, stop), used, modelRows);
        certifier = new Certifier(engine, stop);
        coupling = new CouplingRows(used, modelRows, stop);
    }

    /** An LP over all columns of the box, ready for {@link #minimize}. */
    public static LinearProgram of(double[] lower, double[] upper, List<Row> rows) {
        return of(lower, upper, rows, LpChoice.AUTO);
    }

    public static LinearProgram of(double[] lower, double[] upper, List<Row> rows, LpChoice wanted) {
        boolean[] used = new boolean[lower.length];
        Arrays.fill(used, true);
        LinearProgram program = new LinearProgram(used, rows, StopSignal.NEVER, wanted);
        program.load(lower, upper, Basis.near(new double[lower.length]));
        return program;
    }

    /** Starts from the basis, with its cuts only. The box is not copied: call {@link #boxTightened} on a change. */
    public void load(ColumnBounds bounds, Basis basis) {
        certifier.setBounds(bounds);
        cold = basis.vertex().isCold();
        engine.load(bounds, basis.vertex());
    }

    public void load(double[] lower, double[] upper, Basis basis) {
        load(ColumnBounds.untracked(lower, upper), basis);
    }

    /** Sheds rounding errors, and fits the units to the box and point. */
    public void reload() {
        engine.reload();
    }

    public void boxTightened() {
        engine.boxTightened();
    }

    public void add(Row cut) {
        engine.add(cut);
        newCuts++;
    }

    /** The violation at the current point, in the units that the simplex measures it in. */
    public double scaledViolation(Row row) {
        double violation = row.violation(point());
        return violation > 0 ? violation / engine.unitOf(row) : 0;
    }

    /** Drops the cuts with more than this scaled slack. */
    public void dropSlackRows(double slack) {
        engine.dropSlackRows(slack);
    }

    /** The current basis, with the nonbinding cuts that have less than this scaled slack. */
    public Basis basis(double slack) {
        return new Basis(engine.vertex(slack));
    }

    public LpStatus minimize(Row objective) {
        return minimize(objective, Double.POSITIVE_INFINITY);
    }

    /** Minimizes the row's activity, and may end early once the safe bound reaches the cutoff. */
    public LpStatus minimize(Row objective, double cutoff) {
        if (coupling.pays(cold, newCuts)) {
            coupling.improve(certifier.bounds(), basis(Double.POSITIVE_INFINITY), objective)
                    .ifPresent(start -> load(certifier.bounds(), start));
        }
        newCuts = 0;
        LpStatus status = minimize(objective, cutoff, NO_PIVOT_LIMIT);
        if (status == LpStatus.SOLVED && !certifier.isWithin(ACCURATE) && !certifier.isResigned()) {
            engine.reload();
            status = solve(cutoff, NO_PIVOT_LIMIT);
        }
        // Out of steps: the LP is large, or the simplex stalls or drowns in rounding.
        for (int retry = 0;
                status == LpStatus.UNFINISHED && retry < RETRIES && !stop.isRaised() && engine.recover();
                retry++) {
            status = solve(cutoff, NO_PIVOT_LIMIT);
        }
        if (hasFailed(status) && rebalanceCredit > 0 && !stop.isRaised() && engine.rebalance()) {
            status = solve(cutoff, NO_PIVOT_LIMIT);
            rebalanceCredit += hasFailed(status) ? -1 : 1;
        }
        cold = false;
        return status;
    }

    /** A ray counts too, since it is not checked and may come from entries that poor units have made negligible. */
    private boolean hasFailed(LpStatus status) {
        return switch (status) {
            case INFEASIBLE, CUT_OFF -> false;
            case UNBOUNDED, UNFINISHED -> true;
            case SOLVED ->
                !certifier.isWithin(USABLE) || (cold && modelRows.stream().anyMatch(this::isMissed));
        };
    }

    /** Units that are far too large hide a violation from the simplex. */
    private boolean isMissed(Row row) {
        double violation = row.violation(point());
        double size = 0;
        for (int k = 0; violation > NOTICEABLE && k < row.size(); k++) {
            size += Math.abs(row.coefficients()[k] * point()[row.columns()[k]]);
        }
        return violation > NOTICEABLE && violation > USABLE * size;
    }

    /** One try of at most that many pivots. If they run out, the status is {@code UNFINISHED} and the safe bound holds. */
    public LpStatus minimize(Row objective, double cutoff, int pivotLimit) {
        certifier.setObjective(objective);
        engine.setObjective(objective);
        return solve(cutoff, pivotLimit);
    }

    private LpStatus solve(double cutoff, int pivotLimit) {
        Outcome outcome = engine.solve(cutoff, pivotLimit, certifier);
        if (outcome != Outcome.INFEASIBLE && outcome != Outcome.CUT_OFF) {
            certifier.certifyBest();
        }
        return switch (outcome) {
            case OPTIMAL -> LpStatus.SOLVED;
            case INFEASIBLE -> LpStatus.INFEASIBLE;
            case CUT_OFF -> LpStatus.CUT_OFF;
            case UNBOUNDED -> LpStatus.UNBOUNDED;
            case UNFINISHED -> LpStatus.UNFINISHED;
        };
    }

    /** The last solution, inside the box. The array is reused. */
    public double[] point() {
        return engine.point();
    }

    /** Notes the columns in which that array changes. */
    public Journal pointChanges() {
        return engine.pointChanges();
    }

    /** The last objective's activity at the point. It proves nothing. */
    public double value() {
        return certifier.value();
    }

    /** The proof of the last bound, or of infeasibility. The object is reused. */
    public SafeBound certificate() {
        return certifier.certificate();
    }

    /** The simplex row of a column that is not at a bound. */
    public Combination combinationFor(int column) {
        List<Row> rows = new ArrayList<>();
        DoubleStream.Builder multipliers = DoubleStream.builder();
        engine.tableauRow(column, NEGLIGIBLE_ENTRY, (row, multiplier) -> {
            rows.add(row);
            multipliers.add(multiplier);
        });
        return new Combination(rows, multipliers.build().toArray());
    }

    /** Whether this is one of the rows that always hold, and not a cut. */
    public boolean isModelRow(Row row) {
        return modelRows.contains(row);
    }

    /** The number of columns that are not fixed. */
    public int columnCount() {
        return engine.columnCount();
    }

    public int rowCount() {
        return engine.rowCount();
    }

    /** The engine at work, as {@code --lp} names it. */
    public String engineName() {
        return choice.label();
    }

    /** A running count of simplex steps. */
    public long pivots() {
        return engine.pivots();
    }

    /** A running count of arithmetic, the same in every run: very roughly nanoseconds. */
    public long work() {
        return engine.work() + certifier.work() + coupling.work();
    }
}
