package org.rayvex.presolve;

import java.util.Iterator;
import java.util.List;
import org.rayvex.model.Expr;
import org.rayvex.model.Interval;
import org.rayvex.model.Rational;
import org.rayvex.model.Real;

/** Eliminates the variables that one row defines. */
record Aggregation(WorkingModel model) {
    /** The factor by which a variable that is put back may magnify the errors of the other. */
    private static final double MOST_MAGNIFICATION = 1e4;

    private static final int MOST_BITS = 128;

    void sweep() {
        for (WorkingRow row : model.rows) {
            if (!row.dropped && row.isLinear() && row.linear.size() == 2 && row.isEquation() && row.isRational()) {
                Iterator<Integer> pair = row.linear.keySet().iterator();
                int first = pair.next();
                int second = pair.next();
                boolean secondFirst = weight(second) <= weight(first);
                if (!mergePair(row, secondFirst ? second : first, secondFirst ? first : second)) {
                    mergePair(row, secondFirst ? first : second, secondFirst ? second : first);
                }
            }
        }
        for (int j = 0; j < model.variables.size(); j++) {
            if (model.column(j).size() == 1 && !model.variables.get(j).integer()) {
                WorkingRow row = model.column(j).iterator().next();
                if (model.nonlinearUses.isLinear(j)) {
                    removeSingleton(row, j);
                } else {
                    uncoverSquare(row, j);
                }
            }
        }
    }

    private boolean isFree(int variable) {
        return model.variables.get(variable).range().equals(Interval.ALL);
    }

    /** How much replacing the variable would change. */
    private int weight(int variable) {
        return model.column(variable).size()
                + 1000 * model.nonlinearUses.of(variable).size();
    }

    /** a·x + b·y = c. Inside nonlinear terms x gives way only to a multiple of y, as a sum would need a column again. */
    private boolean mergePair(WorkingRow row, int x, int y) {
        Real ratio = row.coefficient(y).dividedBy(row.coefficient(x));
        Real offset = row.lower.dividedBy(row.coefficient(x));
        boolean staysWhole = !model.variables.get(x).integer()
                || (model.variables.get(y).integer() && ratio.isWhole() && offset.isWhole());
        boolean staysSimple =
                model.nonlinearUses.isLinear(x) || (offset.isZero() && model.nonlinearUses.mayReplace(x, y));
        ExactRange range =
                ExactRange.of(model.variables.get(x)).takenFrom(offset).dividedBy(ratio);
        if (!staysWhole
                || !staysSimple
                || !isModest(ratio)
                || wouldCancel(offset, x)
                || !model.narrow(y, range.lower(), range.upper())) {
            return false;
        }
        model.drop(row);
        model.eliminate(x, row.solvedFor(x, row.lower));
        return true;
    }

    /** Along a chain of equations the ratios multiply up, in size and in digits. */
    private static boolean isModest(Real ratio) {
        Rational exact = ratio.rational();
        return exact != null
                && Math.abs(Math.log(Math.abs(ratio.value()))) <= Math.log(MOST_MAGNIFICATION)
                && exact.denominator().bitLength() <= MOST_BITS;
    }

    /** Whether x = offset - ratio·y would have few correct digits in doubles, being small beside the offset. */
    private boolean wouldCancel(Real offset, int x) {
        Interval range = model.variables.get(x).range();
        return Math.abs(offset.value()) > MOST_MAGNIFICATION * (range.isBounded() ? range.magnitude() : 1);
    }

    /**
     * The objective's variable in z = f(x), or in z ≥ f(x) if it is pushed down for ever, gives way to f. That shows the
     * objective's form, and the steps between its values.
     */
    private void removeSingleton(WorkingRow row, int z) {
        double push = -model.cost(z) * row.coefficient(z).value();

        boolean defined = push != 0
                && isFree(z)
                && row.isRational()
                && row.nonlinear.isTotal()
                && model.objective.coefficient(z).rational() != null;
        Real side = push > 0 ? row.upper : row.lower;
        if (defined && side.rational() != null && (row.isEquation() || row.upper.exceeds(row.lower))) {
            model.drop(row);
            model.eliminate(z, row.solvedFor(z, side));
        }
    }

    /** Σ xᵢ·yᵢ with free y = Q·x is a quadratic form in disguise, which may well be convex. */
    private void uncoverSquare(WorkingRow row, int y) {
        List<Expr> terms = model.nonlinearUses.of(y);

        if (row.isLinear()
                && row.isEquation()
                && row.isRational()
                && isFree(y)
                && model.nonlinearUses.mayFix(y)
                && terms.size() == 1
                && terms.get(0) instanceof Expr.Product product
                && product.operands().size() == 2
                && product.operands().stream()
                        .allMatch(factor -> factor instanceof Expr.Var x && row.linear.containsKey(x.index()))) {
            model.drop(row);
            model.eliminate(y, row.solvedFor(y, row.lower));
        }
    }
}
