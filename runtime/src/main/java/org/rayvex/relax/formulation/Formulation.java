package org.rayvex.relax.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rayvex.lp.Row;
import org.rayvex.model.Constraint;
import org.rayvex.model.Expr;
import org.rayvex.model.Model;
import org.rayvex.model.Real;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.EnvelopeTerm;
import org.rayvex.relax.link.LinearRelation;
import org.rayvex.relax.link.Link;
import org.rayvex.relax.link.Relation;
import org.rayvex.relax.link.Side;
import org.rayvex.relax.link.SumLink;
import org.rayvex.source.SourcePosition;

/**
 * A model as: minimize a linear objective over columns, subject to linear rows and to links that define each further
 * column from earlier ones. The first columns are the model's variables. Threads may share it.
 */
public final class Formulation {
    private final Model model;
    private final Columns columns;
    private final List<Link> shortcuts;
    private final List<Row> constraints = new ArrayList<>();
    private final List<Row> rangeRows = new ArrayList<>();
    private final Row objective;
    private final Row objectiveForRanges;
    private final double objectiveConstant;
    private final Needs needs = new Needs();
    private final Box box;
    private final BitSet arguments = new BitSet();
    /** By nonlinear constraint: the position in its row of a variable that occurs in no other. */
    private final Map<Integer, Integer> balancing = new TreeMap<>();

    /**
     * @param declared the model as the user wrote it
     * @param tightened the same, with any tighter bounds that all feasible points keep
     */
    public Formulation(Model declared, Model tightened, List<EnvelopeTerm> terms) {
        model = declared;
        columns = new Columns(tightened.variables(), Divisors.variablesOf(declared, tightened.variables()));
        Linearizer linearizer = new Linearizer(
                columns,
                model.positions(),
                terms.stream()
                        .filter(term -> TermCheck.isFaithful(term, tightened.variables()))
                        .toList());
        List<LinearForm> bodies = new ArrayList<>();
        for (Constraint constraint : model.constraints()) {
            columns.position = constraint.position();
            bodies.add(linearizer.outer(constraint.body()));
        }
        columns.position = model.objective().position();
        LinearForm cost = linearizer
                .outer(model.objective().body())
                .times(Real.of(model.objective().sense().sign()));
        RowSides sides = new RowSides(model.variables(), columns, bodies, cost);
        cost = SquareForms.rewrite(cost, true, false, columns);
        require(cost, Side.BELOW);
        objective = cost.between(Real.NEGATIVE_INFINITY, Real.INFINITY);
        RangeGroups groups = new RangeGroups(columns);
        objectiveForRanges = groups.grouped(objective);
        objectiveConstant = cost.constant().enclosure().lower();
        for (int i = 0; i < bodies.size(); i++) {
            addConstraint(model.constraints().get(i), bodies.get(i), sides);
        }
        shortcuts = linearizer.shortcuts;
        List<Row> linearRows = new ArrayList<>(constraints);
        List.copyOf(columns.definitions).forEach(link -> {
            if (link instanceof SumLink sum) {
                linearRows.add(sum.row());
            }
        });
        for (Row row : linearRows) {
            Row grouped = groups.grouped(row);
            if (!grouped.equals(row)) {
                rangeRows.add(grouped);
            }
        }
        columns.definitions.forEach(link -> Arrays.stream(link.arguments()).forEach(arguments::set));
        box = initialBox();
        needs.spread(columns, shortcuts, box);
    }

    private void addConstraint(Constraint constraint, LinearForm body, RowSides sides) {
        boolean below = sides.needs(constraint, body, Side.BELOW);
        boolean above = sides.needs(constraint, body, Side.ABOVE);
        columns.position = constraint.position();
        LinearForm form = constraint.body().isAffine()
                ? body
                : SquareForms.rewrite(body, below && !above, above && !below, columns);
        if (below) {
            require(form, Side.BELOW);
        }
        if (above) {
            require(form, Side.ABOVE);
        }
        Row row = WholeRows.between(form, constraint.exactLower(), constraint.exactUpper(), columns.whole);
        for (int k = 0; k < row.size() && !constraint.body().isAffine(); k++) {
            if (sides.isBalancing(row.columns()[k]) && row.coefficients()[k] != 0) {
                balancing.put(constraints.size(), k);
            }
        }
        constraints.add(row);
    }

    private void require(LinearForm form, Side side) {
        form.terms().forEach((column, coefficient) -> {
            if (coefficient.value() != 0) {
                needs.require(column, side.times(coefficient.value()));
            }
        });
    }

    private Box initialBox() {
        double[] lower = new double[size()];
        double[] upper = new double[size()];
        boolean[] integer = new boolean[size()];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        columns.whole.stream().forEach(column -> integer[column] = true);
        Box initial = new Box(lower, upper, integer);
        for (int column = 0; column < size(); column++) {
            initial.tighten(column, columns.range(column));
        }
        initial.noteAllChanged();
        return initial;
    }

    public Model model() {
        return model;
    }

    /** The number of columns. */
    public int size() {
        return columns.size();
    }

    public int variableCount() {
        return columns.variables;
    }

    /** A new box with each column's bounds before propagation. */
    public Box newBox() {
        return box.copy();
    }

    /** The coefficients to minimize; a maximized objective is negated. */
    public Row objective() {
        return objective;
    }

    /** The same function as {@link #objective}, in the form that propagates best. */
    public Row objectiveForRanges() {
        return objectiveForRanges;
    }

    /** Rounded down, as bounds need it. */
    public double objectiveConstant() {
        return objectiveConstant;
    }

    /** One row for each of the model's constraints, in order. */
    public List<Row> constraints() {
        return constraints;
    }

    /** The constraints, then the rows that define the sums in use. */
    public List<Row> linearRows() {
        List<Row> rows = new ArrayList<>(constraints);
        for (Link link : needs.links()) {
            if (link instanceof SumLink sum) {
                rows.add(sum.row());
            }
        }
        return rows;
    }

    /** The link that defines each further column, in order. */
    public List<Link> definitions() {
        return columns.definitions;
    }

    public Link definition(int column) {
        return columns.definition(column);
    }

    /** The two factors of a product or square column, or an empty array. */
    public int[] factorsOf(int column) {
        return columns.factorsOf(column);
    }

    /** Whether some further column is defined from this one. */
    public boolean isArgument(int column) {
        return arguments.get(column);
    }

    /** Gives each variable that only balances one constraint, as z in z = f(x), the value that mends that constraint. */
    public void settleDefinedVariables(double[] point) {
        double[] values = balancing.isEmpty() ? point : lift(point);
        balancing.forEach((index, position) -> {
            Row row = constraints.get(index);
            int column = row.columns()[position];
            double activity = row.activity(values);
            double shortfall = Math.max(row.lower(), Math.min(row.upper(), activity)) - activity;
            if (Double.isFinite(shortfall)) {
                point[column] = model.variables()
                        .get(column)
                        .range()
                        .clamp(point[column] + shortfall / row.coefficients()[position]);
            }
        });
    }

    /** The links that the LP relaxes, arguments first. A column may have several. */
    public List<Link> relaxedLinks() {
        return needs.links();
    }

    /** Whether this is the one link of its column that branching enforces. */
    public boolean isLeading(Link link) {
        return needs.isLeading(link);
    }

    public Needs needs() {
        return needs;
    }

    /** Which columns are in the LP. */
    public boolean[] usedColumns() {
        boolean[] used = new boolean[size()];
        for (int column = 0; column < size(); column++) {
            used[column] = column < variableCount() || needs.isUsed(column);
        }
        linearRows().forEach(row -> Arrays.stream(row.columns()).forEach(column -> used[column] = true));
        Arrays.stream(objective.columns()).forEach(column -> used[column] = true);
        return used;
    }

    /** Everything that propagates, with scratch space of its own. */
    public List<Relation> newRelations() {
        List<Relation> relations = new ArrayList<>(columns.definitions);
        shortcuts.forEach(link -> relations.add(link.forNewThread()));
        constraints.forEach(row -> relations.add(new LinearRelation(row)));
        rangeRows.forEach(row -> relations.add(new LinearRelation(row)));
        return relations;
    }

    /** The true value of every column at a point of the model; NaN or infinite where it has none. */
    public double[] lift(double[] point) {
        double[] values = Arrays.copyOf(point, size());
        for (Link link : columns.definitions) {
            values[link.result()] = link.value(values);
        }
        return values;
    }

    /** A further column's definition, in which variable j stands for column j. */
    public Expr formula(int column) {
        return columns.formulas.get(column - variableCount());
    }

    /** The column as an expression in the model's variables. */
    public Expr meaning(int column) {
        return new Meanings(this).of(column);
    }

    /** The column in the user's names, cut short if it is long. */
    public String describe(int column) {
        return new Meanings(this).describe(column);
    }

    public SourcePosition position(int column) {
        return columns.positions.get(column);
    }
}
