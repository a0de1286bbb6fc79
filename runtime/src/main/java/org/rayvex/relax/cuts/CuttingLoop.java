package org.rayvex.relax.cuts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.rayvex.change.Journal;
import org.rayvex.lp.Basis;
import org.rayvex.lp.LinearProgram;
import org.rayvex.lp.LpChoice;
import org.rayvex.lp.LpStatus;
import org.rayvex.lp.Row;
import org.rayvex.part.Kind;
import org.rayvex.part.Part;
import org.rayvex.part.PartName;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.Link;
import org.rayvex.source.StopSignal;

/** Solves the convex relaxation on a box by outer approximation: solve, cut, and again. One instance serves one thread. */
public final class CuttingLoop {
    /** How far from the origin an unbounded LP is searched for cuts, in turn. */
    private static final double[] REACHES = {1e1, 1e3, 1e5, 1e7, 1e9};

    /** Keeps a bound of 0 from asking for endless rounds. */
    private static final double LEAST_GAP = 1e-6;

    /** The work that may go into raising a bound that is enough already. */
    private static final long POLISHING_WORK = 50_000_000;
    /** Rows with more scaled slack leave the LP, depending on whether it has more rows than columns. */
    private static final double SLACK_WHEN_CROWDED = 1e-3;

    private static final double SLACK_WHEN_ROOMY = 0.3;

    private final LinearProgram lp;
    private final Part engine;
    private final Separation separation;
    private final CostlyCuts costly;
    private final StopSignal stop;
    private final double[] point;
    private final Journal moves;
    private final Journal.Reader sinceCopying;
    private Box box;
    private double bound;
    private boolean converged;
    private double enough = Double.POSITIVE_INFINITY;

    public CuttingLoop(Formulation formulation, StopSignal stop) {
        this(formulation, CutSetup.continuous(LpChoice.AUTO), stop);
    }

    public CuttingLoop(Formulation formulation, CutSetup setup, StopSignal stop) {
        this.stop = stop;
        lp = new LinearProgram(formulation.usedColumns(), formulation.linearRows(), stop, setup.lp());
        engine = setup.statistics().part(PartName.essential(lp.engineName(), Kind.LP));
        costly = new CostlyCuts(formulation, this::work);
        separation = new Separation(formulation, lp, setup, costly, stop);
        point = new double[formulation.size()];
        moves = new Journal(point.length);
        sinceCopying = lp.pointChanges().newReader();
        box = formulation.newBox();
    }

    /** The basis's cuts must hold on the box. Call {@link #boxTightened} after changing the box. */
    public void load(Box newBox, Basis basis) {
        box = newBox;
        engine.assist(() -> lp.load(box.bounds(), basis));
    }

    /** From this bound on, more cuts are welcome only while they are cheap. */
    public void setEnough(double newEnough) {
        enough = newEnough;
    }

    public void boxTightened() {
        lp.boxTightened();
    }

    /**
     * Minimizes the row's activity, and may end early once {@link #bound} reaches the cutoff. {@code UNBOUNDED} comes with a
     * point far out in a direction of descent.
     */
    public LpStatus minimize(Row objective, double cutoff, Effort effort) {
        LpStatus status = minimizeOnce(objective, cutoff, effort);
        for (int step = 0; status == LpStatus.UNBOUNDED && step < REACHES.length && !stop.isRaised(); step++) {
            status = cutWithin(REACHES[step], objective, cutoff, effort);
        }
        return status;
    }

    /** The same, but gives up at once on an unbounded LP. */
    public LpStatus minimizeOnce(Row objective, double cutoff, Effort effort) {
        bound = Double.NEGATIVE_INFINITY;
        return cut(objective, cutoff, effort, true);
    }

    /** An unbounded LP has no point to cut off, so a made-up box supplies some. No bound is taken from that box. */
    private LpStatus cutWithin(double reach, Row objective, double cutoff, Effort effort) {
        double[] lower = box.lowers().clone();
        double[] upper = box.uppers().clone();
        for (int column = 0; column < lower.length; column++) {
            double anchor = box.clamp(column, 0);
            lower[column] = Math.max(lower[column], anchor - reach * (1 + Math.abs(anchor)));
            upper[column] = Math.min(upper[column], anchor + reach * (1 + Math.abs(anchor)));
        }
        lp.load(lower, upper, looseBasis());
        boolean solved = cut(objective, Double.POSITIVE_INFINITY, effort, false) == LpStatus.SOLVED;
        double[] farPoint = point.clone();
        lp.load(box.bounds(), looseBasis());
        LpStatus status = cut(objective, cutoff, effort, true);
        if (status == LpStatus.UNBOUNDED && solved) {
            System.arraycopy(farPoint, 0, point, 0, point.length);
            moves.noteAll();
            sinceCopying.fallBehind();
        }
        return status;
    }

    private Basis looseBasis() {
        return new Basis(List.of(), rows(), new BitSet(), new double[point.length]);
    }

    private LpStatus cut(Row objective, double cutoff, Effort effort, boolean trueBox) {
        Supplier<LpStatus> cutting = () -> cutUntilStalled(objective, cutoff, effort, trueBox);
        LpStatus status = cutting.get();
        return status == LpStatus.SOLVED && trueBox ? costly.improve(cutting, lp::value, cutoff, effort) : status;
    }

    private LpStatus cutUntilStalled(Row objective, double cutoff, Effort effort, boolean trueBox) {
        separation.forgetPoint();
        converged = false;
        double reached = Double.NEGATIVE_INFINITY;
        double first = Double.NaN;
        int idleRounds = 0;
        boolean rescaled = false;
        long start = work();
        for (int round = 0; ; round++) {
            LpStatus status = engine.call(() -> lp.minimize(objective, cutoff), end -> end != LpStatus.UNFINISHED);
            if (status == LpStatus.INFEASIBLE) {
                return status;
            }
            if (trueBox) {
                bound = Math.max(bound, lp.certificate().value());
            }
            if (trueBox && bound >= cutoff) {
                return LpStatus.CUT_OFF;
            }
            copyPoint();
            if (status != LpStatus.SOLVED) {
                return status;
            }
            double value = lp.value();
            first = round == 0 ? value : first;
            double gap = Math.min(cutoff - value, 0.1 * Math.abs(value) + Math.min(value - first, 1) + LEAST_GAP);
            idleRounds = value - reached > effort.worthwhile() * gap ? 0 : idleRounds + 1;
            reached = value;
            boolean stalled = idleRounds >= effort.patience() && !separation.addedFacet();
            if (round >= effort.rounds() || stalled || (bound >= enough && work() - start > POLISHING_WORK)) {
                return status;
            }
            if (idleRounds == 0 || lp.rowCount() > 3 * lp.columnCount() + 50) {
                lp.dropSlackRows(lp.rowCount() > lp.columnCount() + 20 ? SLACK_WHEN_CROWDED : SLACK_WHEN_ROOMY);
            }
            if (separation.addCuts(CutGenerator.Timing.EVERY_ROUND, box, effort.depth()) == 0) {
                // Units that were fitted to a far point may hide a violation here, so look again in new ones.
                converged = effort.isThorough() && rescaled;
                if (converged || !effort.isThorough()) {
                    return status;
                }
                lp.reload();
                separation.forgetPoint();
                rescaled = true;
            } else {
                rescaled = false;
            }
        }
    }

    private void copyPoint() {
        double[] latest = lp.point();
        for (int k = 0, changed = sinceCopying.read(0); k < changed; k++) {
            int column = sinceCopying.get(k);
            if (point[column] != latest[column]) {
                point[column] = latest[column];
                moves.note(column);
            }
        }
    }

    /** Adds the cuts that are kept for a stalled bound to a solved LP. Returns whether there were any. */
    public boolean addCutsForStall() {
        return separation.addCuts(CutGenerator.Timing.WHEN_STALLED, box, Effort.NODE.depth()) > 0;
    }

    /** A safe lower bound on the last objective's activity. */
    public double bound() {
        return bound;
    }

    /** Whether the last point violates no cut that the links offer. */
    public boolean isConverged() {
        return converged;
    }

    /** The array is reused. */
    public double[] point() {
        return point;
    }

    /** Notes the columns in which {@link #point} changes. */
    public Journal moves() {
        return moves;
    }

    public LinearProgram lp() {
        return lp;
    }

    /** The rows now in the LP. */
    public List<Row> rows() {
        Basis basis = lp.basis(Double.POSITIVE_INFINITY);
        List<Row> rows = new ArrayList<>(basis.binding());
        rows.addAll(basis.slack());
        return rows;
    }

    /** This thread's copy of the link that enforces each used column, arguments first. */
    public List<Link> leadingLinks() {
        return separation.leadingLinks();
    }

    public long work() {
        return lp.work() + separation.work();
    }
}
