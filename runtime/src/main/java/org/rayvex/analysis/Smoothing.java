package org.rayvex.analysis;

import java.util.List;
import org.rayvex.analysis.smooth.Exponentials;
import org.rayvex.analysis.smooth.Powers;
import org.rayvex.analysis.smooth.Remainder;
import org.rayvex.analysis.smooth.RemainderSlope;
import org.rayvex.analysis.smooth.RemovableZeros;
import org.rayvex.analysis.smooth.RoundedZeros;
import org.rayvex.analysis.smooth.Softplus;
import org.rayvex.model.Expr;
import org.rayvex.model.ExprWalk;
import org.rayvex.model.Exprs;
import org.rayvex.model.Model;
import org.rayvex.model.Operator;
import org.rayvex.model.Variable;

/**
 * Gives a model the same functions in a form that has values, derivatives and ranges throughout its bounds: without
 * {@linkplain RemovableZeros removable 0/0}, and without {@linkplain Exponentials exponentials that overflow} in vain.
 */
public final class Smoothing {
    private final Ranges ranges;
    private final RemovableZeros zeros;
    private final Exponentials exponentials;

    Smoothing(List<Variable> variables) {
        ranges = rangesOn(variables);
        zeros = new RemovableZeros(ranges::of);
        exponentials = new Exponentials(ranges::of);
    }

    /** The model itself, if there is nothing to do. */
    public static Model of(Model model) {
        return isTotal(model) ? model : ModelRewrite.of(model, new Smoothing(model.variables())::rewrite);
    }

    /** For a model whose numbers went through doubles: with its {@linkplain RoundedZeros torn 0/0} whole again, or itself. */
    public static Model withoutRoundedPoles(Model model) {
        Ranges ranges = rangesOn(model.variables());
        return isTotal(model) ? model : ModelRewrite.of(model, new RoundedZeros(ranges::of)::rewrite);
    }

    private static Ranges rangesOn(List<Variable> variables) {
        return new Ranges(j -> variables.get(j).enclosure());
    }

    private static boolean isTotal(Model model) {
        return ModelRewrite.bodies(model).stream().allMatch(Expr::isTotal);
    }

    Expr of(Expr expression) {
        return ExprWalk.rewrite(expression, this::rewrite);
    }

    private Expr rewrite(Expr node) {
        Expr core = Exprs.withoutScale(node);
        Expr smooth = core.isTotal() ? core : Powers.rewrite(exponentials.rewrite(zeros.rewrite(core)), ranges::of);
        return smooth.equals(core) ? node : Exprs.scale(Exprs.exactScaleOf(node), smooth);
    }

    /** Whether only smoothing brings the operator in, so that no file can name it. */
    public static boolean introduces(Operator operator) {
        return operator instanceof Remainder || operator instanceof RemainderSlope || operator instanceof Softplus;
    }

    /** The model with those operators in terms of the language's own. */
    public static Model spelledOut(Model model) {
        return ModelRewrite.of(model, Smoothing::spelledOut);
    }

    private static Expr spelledOut(Expr node) {
        return node instanceof Expr.Call call && introduces(call.operator())
                ? ExprWalk.rewrite(call.operator().spelledOut(call.argument()).orElseThrow(), Smoothing::spelledOut)
                : node;
    }
}
