package org.rayvex.analysis.smooth;

import java.util.function.Function;
import org.rayvex.model.Expr;
import org.rayvex.model.Exprs;
import org.rayvex.model.Interval;
import org.rayvex.model.operator.Operators;

/** Reads exp(y·log x) as the power xʸ, which is how some modelling systems write it. */
public final class Powers {
    private Powers() {}

    /** The node itself unless it is such a power and x is positive throughout, as only then are both defined alike. */
    public static Expr rewrite(Expr node, Function<Expr, Interval> ranges) {
        if (!(node instanceof Expr.Call call && call.operator().equals(Operators.EXP))
                || !(Exprs.withoutScale(call.argument()) instanceof Expr.Product product)
                || product.operands().size() != 2) {
            return node;
        }
        for (int k = 0; k < 2; k++) {
            Expr exponent = product.operands().get(1 - k);
            if (exponent.isAffine()
                    && product.operands().get(k) instanceof Expr.Call log
                    && log.operator().equals(Operators.LOG)
                    && ranges.apply(log.argument()).lower() > 0) {
                return Exprs.power(log.argument(), Exprs.scale(Exprs.exactScaleOf(call.argument()), exponent));
            }
        }
        return node;
    }
}
