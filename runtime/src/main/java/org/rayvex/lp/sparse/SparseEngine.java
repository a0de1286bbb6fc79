package org.rayvex.lp.sparse;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
    private final ModelRows modelRows;
    private final BasisLoader<R> loader;
    private final Simplex simplex;
    private final PackedVector byColumn = new PackedVector();
    private final Multipliers<R> multipliers;
    private final Journal.Reader sinceReading;
    private final double[] point;

    private int[] bindingRows = new int[0];
    private int[] slackRows = new int[0];
    private double[] lower;
    private double[] upper;
    private @Nullable R objective;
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
        modelRows = new ModelRows(dictionary, rows);
        loader = new BasisLoader<>(dictionary, scaling, rows, modelRows);
        simplex = new Simplex(dictionary, rows, modelRows, this::resetBounds, stop);
        multipliers = new Multipliers<>(dictionary, scaling, rows);
        sinceReading = variables.journal.newReader();
        point = new double[used.length];
        lower = point;
        upper = point;
    }

    @Override
    public void load(double[] newLower, double[] newUpper, Vertex<R> start) {
        lower = newLower;
        upper = newUpper;
        scaling.forgetBalance();
        load(start, dictionary.factorizations() == 0);
    }

    private void load(Vertex<R> start, boolean mustRescale) {
        boolean excused = simplex.takeExcused();
        if (excused) {
            rows.resetSides();
        }
        valuesAreStale = !loader.load(lower, upper, start, !valuesAreStale && !excused, mustRescale);
        costsAreStale |= valuesAreStale;
        cold = start.binding().isEmpty();
        justLoaded = cold || !mustRescale;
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
        if (!scaling.balance(rows.all(), lower, upper)) {
            return false;
        }
        Vertex<R> last = vertex(Double.POSITIVE_INFINITY);
        List<R> cuts =
                Stream.concat(last.binding().stream(), last.slack().stream()).toList();
        load(new Vertex<>(List.of(), cuts, new BitSet(), new double[point.length]), true);
        work += 20L * Balance.PASSES * rows.size();
        return true;
    }

    @Override
    public void boxTightened() {
        valuesAreStale = !loader.tighten(lower, upper, !valuesAreStale);
    }

    private void resetBounds() {
        for (int column = 0; column < variables.firstRow; column++) {
            scaling.setBounds(column, lower[column], upper[column], variables);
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
        for (int row = variables.firstRow; row < variables.count; row++) {
            if (variables.state[row] == Variables.BASIC && hasSlack(row, slack) && !modelRows.keeps(row)) {
                variables.state[row] = Variables.ABSENT;
                variables.journal.note(row);
            }
        }
        dictionary.matrix.relist();
        work += 3L * variables.count;
    }

    private boolean hasSlack(int row, double slack) {
        return variables.infeasibility(row) < -slack;
    }

    @Override
    public Vertex<R> vertex(double slack) {
        freshenValues();
        byte[] state = variables.state;
        long[] basicColumns = new long[(variables.firstRow >> 6) + 1];
        for (int column = 0; column < variables.firstRow; column++) {
            basicColumns[column >> 6] |= state[column] == Variables.BASIC ? 1L << column : 0;
        }
        if (bindingRows.length < variables.count - variables.firstRow) {
            bindingRows = new int[state.length - variables.firstRow];
            slackRows = new int[bindingRows.length];
        }
        int binding = 0;
        int nearlyBinding = 0;
        for (int row = variables.firstRow; row < variables.count; row++) {
            if (variables.isNonbasic(row)) {
                bindingRows[binding++] = row;
            } else if (row >= rows.firstCut && state[row] == Variables.BASIC && !hasSlack(row, slack)) {
                slackRows[nearlyBinding++] = row;
            }
        }
        work += 4L * variables.count;
        return new Vertex<>(
                rows.list(bindingRows, binding),
                rows.list(slackRows, nearlyBinding),
                BitSet.valueOf(basicColumns),
                point.clone());
    }

    @Override
    public void setObjective(R newObjective) {
        objectiveIsNew = !newObjective.equals(objective);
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
            readPoint();
        }
        return outcome;
    }

    private boolean askAtPoint(BooleanSupplier question) {
        readPoint();
        return question.getAsBoolean();
    }

    private void readPoint() {
        boolean all = sinceReading.isBehind();
        int changed = Math.min(sinceReading.read(0), all ? point.length : Integer.MAX_VALUE);
        for (int k = 0; k < changed; k++) {
            int j = sinceReading.get(k);
            if (j < point.length) {
                point[j] = scaling.unscaled(j, lower[j], upper[j], variables);
            }
        }
        work += 4L * changed;
    }

    @Override
    public double[] point() {
        return point;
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
        return Units.ofRow(row, scaling.unit);
    }

    @Override
    public int columnCount() {
        return scaling.unfixedCount;
    }

    @Override
    public int rowCount() {
        int count = 0;
        for (int row = variables.firstRow; row < variables.count; row++) {
            count += variables.state[row] == Variables.ABSENT ? 0 : 1;
        }
        return count;
    }

    @Override
    public long pivots() {
        return dictionary.pivots();
    }

    @Override
    public long work() {
        return work + simplex.work() + loader.work() + rows.work() + multipliers.work();
    }
}
