package org.rayvex.lp.sparse;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rayvex.change.Journal;
import org.rayvex.change.RowFold;
import org.rayvex.lp.engine.ColumnBounds;
import org.rayvex.lp.engine.LpEngine;
import org.rayvex.lp.engine.Outcome;
import org.rayvex.lp.engine.Referee;
import org.rayvex.lp.engine.Slots;
import org.rayvex.lp.engine.SparseRow;
import org.rayvex.lp.engine.Units;
import org.rayvex.lp.engine.Vertex;
import org.rayvex.lp.sparse.lu.PackedVector;
import org.rayvex.source.StopSignal;

/** A revised simplex on sparse factors. This class translates between the caller's units and the {@link Simplex}'s. */
public final class SparseEngine<R extends SparseRow> implements LpEngine<R> {
    /** Costs and bounds are moved by about this much against stalling, and ten times more at each new try. */
    private static final double FIRST_PERTURBATION = 1e-7;

    private static final double LARGEST_PERTURBATION = 1e-4;
    /** The scaled objective must pass the cutoff by this share before a proof is tried. */
    private static final double CUTOFF_MARGIN = 1e-6;
    /** No scaled cost, not even a fixed column's, is larger, since its rounding would drown the others. */
    private static final double LARGEST_COST = 1e3;
    /** A run that takes more steps for each variable is going round in circles. */
    private static final int STEPS_PER_VARIABLE = 5;

    private final Variables variables;
    private final Scaling scaling;
    private final RowStore<R> rows;
    private final Dictionary dictionary;
    private final PresentRows present;
    private final WantedStates<R> wanted;
    private final BasisLoader<R> loader;
    private final VertexSaver<R> saver;
    private final Simplex simplex;
    private final PackedVector byColumn = new PackedVector();
    private final Multipliers<R> multipliers;
    private final LivePoint point;
    private ColumnBounds bounds;
    private @Nullable R objective;
    private @Nullable RowFold largestCost;
    private double objectiveUnit = 1;
    private double costAtOrigin;
    private boolean costsAreStale;
    private boolean valuesAreStale;
    private boolean objectiveIsNew;
    private boolean cold;
    private boolean justLoaded;
    private double perturbation;
    private long work;

    public SparseEngine(boolean[] used, List<R> model, StopSignal stop) {
        variables = new Variables(used.length);
        scaling = new Scaling(used);
        Matrix matrix = new Matrix(variables);
        rows = new RowStore<>(model, variables, scaling, matrix);
        dictionary = new Dictionary(variables, scaling, matrix, stop);
        ModelRows modelRows = new ModelRows(dictionary, rows);
        point = new LivePoint(variables, scaling);
        present = new PresentRows(dictionary, modelRows);
        wanted = new WantedStates<>(variables, rows, modelRows);
        loader = new BasisLoader<>(dictionary, scaling, rows, present, wanted, point.values);
        saver = new VertexSaver<>(variables, rows);
        simplex = new Simplex(dictionary, rows, modelRows, this::resetBounds, stop);
        multipliers = new Multipliers<>(dictionary, scaling, rows);
        bounds = ColumnBounds.untracked(point.values, point.values);
    }

    @Override
    public void load(ColumnBounds newBounds, Vertex<R> start) {
        bounds = newBounds;
        if (scaling.forgetBalance()) {
            variables.journal.noteAll();
        }
        load(saver.paged(start), dictionary.factorizations() == 0);
    }

    private void load(SavedVertex<R> start, boolean mustRescale) {
        boolean excused = simplex.takeExcused();
        if (excused) {
            rows.resetSides();
        }
        point.restore(start.values());
        wanted.find(start);
        saver.startFrom(start, wanted.strays);
        valuesAreStale = !loader.load(bounds, start, !valuesAreStale && !excused, mustRescale);
        assert holdsOnlyCutsOf(start) : "a cut of another node has stayed";
        costsAreStale |= valuesAreStale;
        cold = start.isCold();
        justLoaded = cold || !mustRescale;
    }

    private boolean holdsOnlyCutsOf(Vertex<R> start) {
        Set<R> allowed = new HashSet<>(start.binding());
        allowed.addAll(start.slack());
        return IntStream.range(rows.firstCut, variables.count)
                .allMatch(cut -> variables.state[cut] == Variables.ABSENT || allowed.contains(rows.row(cut)));
    }

    @Override
    public void reload() {
        load(vertex(Double.POSITIVE_INFINITY), true);
    }

    @Override
    public boolean recover() {
        perturbation = Math.min(LARGEST_PERTURBATION, 10 * perturbation);
        reload();
        return true;
    }

    @Override
    public boolean rebalance() {
        if (!scaling.balance(rows.all(), bounds.lower(), bounds.upper())) {
            return false;
        }
        Vertex<R> last = vertex(Double.POSITIVE_INFINITY);
        List<R> cuts =
                Stream.concat(last.binding().stream(), last.slack().stream()).toList();
        load(saver.paged(new Vertex.Listed<>(List.of(), cuts, new BitSet(), new double[variables.firstRow])), true);
        work += 20L * Balance.PASSES * rows.size();
        return true;
    }

    @Override
    public void boxTightened() {
        valuesAreStale = !loader.tighten(bounds, !valuesAreStale);
    }

    private void resetBounds() {
        for (int column = 0; column < variables.firstRow; column++) {
            scaling.setBounds(column, bounds.lower()[column], bounds.upper()[column], variables);
        }
        rows.resetSides();
        for (int variable = 0; variable < variables.count; variable++) {
            if (variables.isNonbasic(variable)) {
                variables.putNear(variable, variables.value[variable]);
            }
        }
        work += 6L * variables.count;
        dictionary.computeValues();
    }

    @Override
    public void add(R cut) {
        int variable = rows.variable(cut);
        if (variables.state[variable] == Variables.ABSENT) {
            dictionary.enforce(variable);
        }
    }

    private void freshenValues() {
        if (valuesAreStale) {
            dictionary.computeValues();
            valuesAreStale = false;
        }
    }

    @Override
    public void dropSlackRows(double slack) {
        freshenValues();
        present.dropSlack(slack);
    }

    @Override
    public SavedVertex<R> vertex(double slack) {
        freshenValues();
        return saver.save(slack, point.save(), present.bindingCount() == 0);
    }

    @Override
    public void setObjective(R newObjective) {
        objectiveIsNew = !newObjective.equals(objective);
        if (objectiveIsNew) {
            largestCost = new RowFold(
                    newObjective.columns(),
                    (from, to) -> Units.ofTerms(newObjective, from, to, scaling.unit),
                    Math::max);
        }
        costsAreStale |= objectiveIsNew;
        objective = newObjective;
        perturbation = FIRST_PERTURBATION;
    }

    private void scaleCosts(R costs) {
        objectiveUnit = Math.max(unitOf(costs), Units.ofRow(costs, scaling.scale) / LARGEST_COST);
        objectiveUnit = objectiveUnit > 0 ? objectiveUnit : 1;
        byColumn.clear();
        for (int k = 0; k < costs.size(); k++) {
            int column = costs.columns()[k];
            if (scaling.scale[column] > 0) {
                byColumn.add(column, costs.coefficients()[k] * scaling.scale[column] / objectiveUnit);
            }
        }
        dictionary.setCosts(byColumn);
        costAtOrigin = costs.activity(scaling.origin);
        costsAreStale = false;
        work += 12L * costs.size();
    }

    @Override
    public Outcome solve(double cutoff, int pivotLimit, Referee<R> referee) {
        R costs = Objects.requireNonNull(objective);
        if (costsAreStale) {
            scaleCosts(costs);
        }
        freshenValues();
        double scaledCutoff = (cutoff - costAtOrigin) / objectiveUnit;
        Outcome outcome = simplex.run(new Simplex.Task(
                (int) Math.min(pivotLimit, 1000 + (long) STEPS_PER_VARIABLE * variables.count),
                scaledCutoff + CUTOFF_MARGIN * (1 + Math.abs(scaledCutoff)),
                cold,
                // A new objective on an old basis would flip so many columns that the basis is lost.
                justLoaded || !objectiveIsNew,
                perturbation,
                () -> askAtPoint(() -> referee.provesCutoff(cutoff)),
                () -> askAtPoint(referee::provesInfeasibility)));
        cold = false;
        justLoaded = false;
        if (outcome != Outcome.INFEASIBLE && outcome != Outcome.CUT_OFF) {
            dictionary.prices.restore();
            point.read(bounds);
        }
        return outcome;
    }

    private boolean askAtPoint(BooleanSupplier question) {
        point.read(bounds);
        return question.getAsBoolean();
    }

    @Override
    public double[] point() {
        return point.values;
    }

    @Override
    public Journal pointChanges() {
        return point.changes;
    }

    @Override
    public void multipliers(double negligible, Slots<R> sink) {
        multipliers.ofObjective(objectiveUnit, negligible, sink);
    }

    @Override
    public boolean changedMultipliers(double negligible, Slots<R> sink) {
        return multipliers.changesOfObjective(objectiveUnit, negligible, sink);
    }

    @Override
    public void refineMultipliers(IntToDoubleFunction residual) {
        multipliers.refine(objectiveUnit, residual);
    }

    @Override
    public void ray(double negligible, ObjDoubleConsumer<R> sink) {
        multipliers.ofRay(simplex.dual.leaving, simplex.dual.sign, negligible, sink);
    }

    @Override
    public void tableauRow(int column, double negligible, ObjDoubleConsumer<R> sink) {
        multipliers.ofColumn(column, negligible, sink);
    }

    @Override
    public double unitOf(R row) {
        return largestCost != null && row.equals(objective)
                ? largestCost.value(scaling.unitChanges)
                : Units.ofRow(row, scaling.unit);
    }

    @Override
    public int columnCount() {
        return scaling.unfixedCount;
    }

    @Override
    public int rowCount() {
        return present.count();
    }

    @Override
    public long pivots() {
        return dictionary.pivots();
    }

    @Override
    public long work() {
        return work
                + simplex.work()
                + loader.work()
                + rows.work()
                + multipliers.work()
                + present.work()
                + saver.work()
                + point.work();
    }
}
