package org.rayvex.lp.dense;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.linear.RayvexSimplex;
import org.rayvex.change.Journal;
import org.rayvex.lp.engine.ColumnBounds;
import org.rayvex.lp.engine.LpEngine;
import org.rayvex.lp.engine.Outcome;
import org.rayvex.lp.engine.Referee;
import org.rayvex.lp.engine.Slots;
import org.rayvex.lp.engine.SparseRow;
import org.rayvex.lp.engine.Vertex;
import org.rayvex.source.StopSignal;

/** ojAlgo's dual and primal simplex on a dense tableau, which a model row enters only when it is violated. */
public final class DenseEngine<R extends SparseRow> implements LpEngine<R> {
    /** In scaled units. A row enters the tableau only once it is violated by this much. */
    private static final double VIOLATED = 2e-9;
    /** Costs are moved by about this much against stalling, and ten times more at each new try. */
    private static final double FIRST_PERTURBATION = 1e-7;

    private static final double LARGEST_PERTURBATION = 1e-4;
    /** The perturbed objective must pass the cutoff by this share before a proof is tried. */
    private static final double CUTOFF_MARGIN = 1e-5;

    private static final int ROWS_PER_ROUND = 500;

    private final List<R> modelRows;
    private final Set<R> present = Collections.newSetFromMap(new IdentityHashMap<>());
    private final ScaledLp<R> scaled;
    private final Tableau tableau;
    private final Costs costs;
    private final RayvexSimplex simplex = new RayvexSimplex();
    private final StopSignal stop;
    private final long entryLimit;
    private final double[] point;
    private final Journal pointChanges;

    private double[] lower;
    private double[] upper;
    private @Nullable R objective;
    private double objectiveUnit = 1;
    private boolean objectiveIsNew;
    private boolean valuesStale;
    private double perturbation;
    private int stepsLeft;
    private double haltingValue;
    private long work;

    public DenseEngine(boolean[] used, List<R> modelRows, StopSignal stop) {
        this.modelRows = modelRows;
        this.stop = stop;
        scaled = new ScaledLp<>(used);
        tableau = scaled.tableau;
        costs = new Costs(scaled);
        point = new double[used.length];
        pointChanges = Journal.blind(used.length);
        lower = point;
        upper = point;
        entryLimit = Runtime.getRuntime().maxMemory() / Double.BYTES / 6;
        tableau.haltWhen(() -> --stepsLeft <= 0
                || (stepsLeft % 16 == 0 && stop.isRaised())
                || (haltingValue < Double.POSITIVE_INFINITY && tableau.objectiveValue() > haltingValue));
    }

    /** Starts to load ojAlgo on another thread, which takes as long as reading a small model. */
    public static void prepare() {
        Thread loader = new Thread(RayvexSimplex::new, "rayvex-prepare-lp");
        loader.setDaemon(true);
        loader.start();
    }

    @Override
    public void load(ColumnBounds bounds, Vertex<R> start) {
        lower = bounds.lower();
        upper = bounds.upper();
        load(start);
    }

    private void load(Vertex<R> start) {
        scaled.reset(lower, upper, start.point());
        present.clear();
        for (R row : start.binding()) {
            if (hasRoom() && present.add(row) && (present.size() % 64 != 0 || !stop.isRaised())) {
                scaled.addBinding(row, start.basicColumns());
            }
        }
        start.slack().forEach(this::add);
        valuesStale = true;
        work += 4L * point.length;
    }

    @Override
    public void reload() {
        load(vertex(Double.POSITIVE_INFINITY));
    }

    @Override
    public void boxTightened() {
        scaled.setBox(lower, upper);
        valuesStale = true;
    }

    private boolean hasRoom() {
        return (long) tableau.rows() * tableau.columns() < entryLimit;
    }

    @Override
    public void add(R cut) {
        if (hasRoom() && present.add(cut)) {
            scaled.add(cut);
        }
    }

    private double scaledViolation(R row) {
        double violation = row.violation(point);
        return violation > 0 ? violation / scaled.unitOf(row) : 0;
    }

    /** Model rows go too, and come back when violated. */
    @Override
    public void dropSlackRows(double slack) {
        for (int place = tableau.rows() - 1; place >= 0; place--) {
            if (scaled.isRow(tableau.basicAt(place)) && tableau.infeasibility(place) < -slack) {
                present.remove(scaled.row(tableau.basicAt(place)));
                scaled.remove(place);
            }
        }
    }

    @Override
    public Vertex<R> vertex(double slack) {
        return scaled.vertex(slack, point);
    }

    @Override
    public void setObjective(R newObjective) {
        objectiveIsNew = !newObjective.equals(objective);
        objective = newObjective;
        if (tableau.pivots() > 500 + 5 * tableau.columns()) {
            reload();
        }
        perturbation = FIRST_PERTURBATION;
    }

    @Override
    public boolean recover() {
        if (!hasRoom()) {
            return false;
        }
        perturbation = Math.min(LARGEST_PERTURBATION, 10 * perturbation);
        reload();
        return true;
    }

    @Override
    public boolean rebalance() {
        return false;
    }

    @Override
    public Outcome solve(double cutoff, int pivotLimit, Referee<R> referee) {
        objectiveUnit = Math.max(scaled.unitOf(objective()), Double.MIN_NORMAL);
        stepsLeft = Math.min(pivotLimit, 200 + 2 * (tableau.columns() + tableau.rows() + modelRows.size()));
        while (true) {
            Outcome status = restoreFeasibility(cutoff, referee);
            if (status != Outcome.OPTIMAL) {
                return status;
            }
            costs.price(objective(), objectiveUnit);
            haltingValue = Double.POSITIVE_INFINITY;
            boolean unbounded = !costs.isDualFeasible() && simplex.primal(tableau) == RayvexSimplex.Outcome.BLOCKED;
            scaled.readPoint(lower, upper, point);
            if (stepsLeft <= 0 || stop.isRaised() || !hasRoom()) {
                return Outcome.UNFINISHED;
            }
            int before = present.size();
            if (!addModelRows(unbounded, referee)) {
                return Outcome.INFEASIBLE;
            }
            if (present.size() == before) {
                return unbounded ? Outcome.UNBOUNDED : Outcome.OPTIMAL;
            }
        }
    }

    /** The dual phase, on costs shifted to be dual feasible. */
    private Outcome restoreFeasibility(double cutoff, Referee<R> referee) {
        if (valuesStale) {
            tableau.recomputeValues();
            valuesStale = false;
        }
        double halting = (cutoff - objective().activity(scaled.origin())) / objectiveUnit;
        while (stepsLeft > 0 && !isPrimalFeasible() && !stop.isRaised()) {
            costs.price(objective(), objectiveUnit);
            // A new objective on an old basis would flip so many columns that the basis is lost.
            boolean mayFlip = !objectiveIsNew || tableau.pivots() == 0;
            boolean shifted = costs.makeDualFeasible(mayFlip, perturbation);
            haltingValue = shifted ? Double.POSITIVE_INFINITY : halting + CUTOFF_MARGIN * (1 + Math.abs(halting));
            if (simplex.dual(tableau) == RayvexSimplex.Outcome.BLOCKED) {
                int place = simplex.blockedAt();
                scaled.readPoint(lower, upper, point);
                if (referee.provesInfeasibility()) {
                    return Outcome.INFEASIBLE;
                }
                // Too slight to prove, or a rounding error: go on as if the row held.
                int variable = tableau.basicAt(place);
                double value = tableau.basicValue(place);
                tableau.setBounds(
                        variable, Math.min(value, tableau.lower(variable)), Math.max(value, tableau.upper(variable)));
                stepsLeft--;
            } else if (tableau.objectiveValue() > haltingValue) {
                costs.price(objective(), objectiveUnit);
                scaled.readPoint(lower, upper, point);
                if (referee.provesCutoff(cutoff)) {
                    return Outcome.CUT_OFF;
                }
                halting = Double.POSITIVE_INFINITY;
            } else {
                break;
            }
        }
        return Outcome.OPTIMAL;
    }

    private boolean isPrimalFeasible() {
        for (int place = 0; place < tableau.rows(); place++) {
            if (tableau.infeasibility(place) > Tableau.PRIMAL_TOLERANCE) {
                return false;
            }
        }
        return true;
    }

    private R objective() {
        return Objects.requireNonNull(objective);
    }

    /** Adds violated model rows, or all. Returns false if the box alone contradicts one. */
    private boolean addModelRows(boolean all, Referee<R> referee) {
        int room = ROWS_PER_ROUND;
        for (R row : modelRows) {
            double violation = scaledViolation(row);
            work += row.size() + 4;
            if (violation == Double.POSITIVE_INFINITY) {
                if (referee.contradicts(row)) {
                    return false;
                }
            } else if ((all || violation > VIOLATED) && !present.contains(row)) {
                add(row);
                if (--room == 0) {
                    break;
                }
            }
        }
        return true;
    }

    @Override
    public double[] point() {
        return point;
    }

    @Override
    public Journal pointChanges() {
        return pointChanges;
    }

    @Override
    public void multipliers(double negligible, Slots<R> sink) {
        int[] slot = {0};
        scaled.rowParts(
                tableau.reducedCosts(), objectiveUnit, negligible, (row, value) -> sink.put(slot[0]++, row, value));
    }

    @Override
    public void refineMultipliers(IntToDoubleFunction residual) {
        costs.refine(residual, objectiveUnit);
    }

    @Override
    public void ray(double negligible, ObjDoubleConsumer<R> sink) {
        scaled.ray(simplex.blockedAt(), negligible, sink);
    }

    @Override
    public void tableauRow(int column, double negligible, ObjDoubleConsumer<R> sink) {
        double[] expansion = new double[tableau.columns()];
        scaled.addExpansion(expansion, 1, column);
        scaled.rowParts(expansion, 1, negligible, sink);
    }

    @Override
    public double unitOf(R row) {
        return scaled.unitOf(row);
    }

    @Override
    public int columnCount() {
        return tableau.columns();
    }

    @Override
    public int rowCount() {
        return tableau.rows();
    }

    @Override
    public long pivots() {
        return tableau.exchanges();
    }

    @Override
    public long work() {
        return work + tableau.work();
    }
}
