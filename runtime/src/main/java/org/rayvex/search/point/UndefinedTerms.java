package org.rayvex.search.point;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.rayvex.analysis.Feasibility;
import org.rayvex.analysis.Limits;
import org.rayvex.analysis.ModelRewrite;
import org.rayvex.analysis.Ranges;
import org.rayvex.analysis.Tape;
import org.rayvex.analysis.Tolerance;
import org.rayvex.change.Watch;
import org.rayvex.model.Constraint;
import org.rayvex.model.Expr;
import org.rayvex.model.ExprWalk;
import org.rayvex.model.Exprs;
import org.rayvex.model.Interval;
import org.rayvex.model.Model;
import org.rayvex.model.Real;
import org.rayvex.model.Tolerances;
import org.rayvex.model.Variable;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.Link;

/**
 * Evaluates the terms whose variables a box has fixed, where ranges in doubles cannot: at a pole, at 0/0, or after
 * cancellation. Relaxations keep such points, because 0/0 and 0·log 0 may stand for a limit. One instance serves one thread.
 */
public final class UndefinedTerms {
    /** A fixed term whose range is wider than this, beside its values or 1, is worked out with more digits. */
    private static final double VAGUE = 1e-9;

    private record Summand(Expr expression, int[] variables) {}

    private final Formulation formulation;
    private final List<Variable> variables;
    private final Limits limits;
    private final Feasibility feasibility;
    private final List<int[]> supports;
    private final List<Summand> partial = new ArrayList<>();
    private final Watch summandWatch;
    private final Watch rowWatch;
    private final Watch definitionWatch;
    /** By further column: whether all its variables were fixed when it was last due. */
    private final boolean[] fixedTerms;

    public UndefinedTerms(Formulation formulation) {
        this.formulation = formulation;
        Model model = formulation.model();
        variables = model.variables();
        limits = new Limits(model);
        feasibility = new Feasibility(model);
        supports = model.constraints().stream()
                .map(row -> ExprWalk.variables(row.body()))
                .toList();
        for (Expr body : ModelRewrite.bodies(model)) {
            for (Expr summand : body instanceof Expr.Sum ? body.operands() : List.of(body)) {
                if (!summand.isTotal()) {
                    partial.add(new Summand(summand, ExprWalk.variables(summand)));
                }
            }
        }
        summandWatch = new Watch(partial.stream().map(Summand::variables).toList(), formulation.size());
        rowWatch = new Watch(supports, formulation.size());
        definitionWatch =
                new Watch(formulation.definitions().stream().map(Link::columns).toList(), formulation.size());
        fixedTerms = new boolean[formulation.size()];
    }

    /**
     * Whether some term is proved to be undefined on the whole box, or a row to fail. A 0 from cancellation or underflow proves
     * nothing.
     *
     * @param integral false while an integer is fractional, and branching has other work to do
     */
    public boolean isUndefinedOn(Box box, boolean integral) {
        summandWatch.catchUp(box.journal());
        if (summandWatch.anyDue(item -> isUndefined(partial.get(item), box))) {
            return true;
        }
        if (integral) {
            rowWatch.catchUp(box.journal());
        }
        return integral && rowWatch.anyDue(row -> areFixed(supports.get(row), box) && fails(row, box));
    }

    private boolean isUndefined(Summand summand, Box box) {
        return areFixed(summand.variables(), box)
                && !isPlainlyDefined(summand.expression(), box)
                && valueOn(box, summand.expression()).isEmpty();
    }

    private boolean areFixed(int[] some, Box box) {
        int count = 0;
        while (count < some.length && isFixed(some[count], box)) {
            count++;
        }
        return count == some.length;
    }

    /** Whether a row whose variables are all fixed is proved to fail, by more than the check of points allows. */
    private boolean fails(int index, Box box) {
        Constraint row = formulation.model().constraints().get(index);
        return !feasibility
                        .row(index)
                        .read(box.lowers(), Tolerance.strict(Tolerances.FEASIBILITY))
                        .passes()
                && (isPast(box, row.body(), row.exactUpper())
                        || isPast(
                                box, Exprs.negate(row.body()), row.exactLower().negate()));
    }

    private boolean isPast(Box box, Expr body, Real side) {
        return Double.isFinite(side.value())
                && valueOn(box, Exprs.subtract(body, Exprs.constant(side))).lower() > 0;
    }

    private static boolean isPlainlyDefined(Expr term, Box box) {
        return Double.isFinite(new Tape(term).value(box.lowers())) && isSharp(new Ranges(box::range).of(term));
    }

    /** Narrows the range of each term that the box has fixed to its value. Returns whether that tightened the box. */
    public boolean settleLimits(Box box) {
        definitionWatch.catchUp(box.journal());
        boolean tightened = false;
        for (int item = definitionWatch.next(0);
                item != Watch.NONE && !box.isEmpty();
                item = definitionWatch.next(item + 1)) {
            int column = variables.size() + item;
            boolean fixed = true;
            for (int argument : formulation.definition(column).arguments()) {
                fixed = fixed && (argument < variables.size() ? isFixed(argument, box) : fixedTerms[argument]);
            }
            if (fixed || fixedTerms[column]) {
                definitionWatch.touch(column);
            }
            definitionWatch.settle(item);
            fixedTerms[column] = fixed;
            if (fixed && !isSharp(box.range(column))) {
                double width = box.width(column);
                Interval value = valueOn(box, formulation.meaning(column));
                // A part may have no value where the whole has a limit.
                box.tighten(column, value.isEmpty() ? Interval.ALL : value);
                tightened |= box.isEmpty() || box.width(column) < width / 2;
            }
        }
        return tightened;
    }

    private static boolean isSharp(Interval range) {
        return range.isBounded() && range.width() <= VAGUE * Math.max(1, range.magnitude());
    }

    /** A box holds a variable that is declared to be 0.1 between two doubles. */
    private boolean isFixed(int j, Box box) {
        return box.width(j) == 0 || isDeclaredFixed(j);
    }

    private boolean isDeclaredFixed(int j) {
        return variables.get(j).exactLower().equals(variables.get(j).exactUpper());
    }

    private Interval valueOn(Box box, Expr term) {
        IntFunction<Real> exact = j -> isDeclaredFixed(j) ? variables.get(j).exactLower() : Real.binary(box.lower(j));
        double[] point = new double[variables.size()];
        Arrays.stream(ExprWalk.variables(term))
                .forEach(j -> point[j] = exact.apply(j).value());
        return limits.encloseAt(term, point, exact);
    }
}
