package org.rayvex.relax.terms;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.rayvex.envelope.Analysis;
import org.rayvex.model.Expr;
import org.rayvex.model.ExprWalk;
import org.rayvex.model.Exprs;
import org.rayvex.relax.link.Side;

/** Knows one kind of term with many arguments by its form. {@link TermFinder} lists them. */
interface Structure {
    /** Sets of a sum's nonlinear summands that may be one such term together. */
    List<List<Expr>> groupsIn(Expr.Sum sum);

    /** Empty if the term, which is one summand or such a group, is not of this kind. */
    Optional<FoundTerm.Attempt> read(Expr term, Set<Side> sides);

    /** Whether the summands of a group are worth cuts of their own, beside the group's. */
    default boolean leavesSummandsOpen() {
        return true;
    }

    /** An attempt whose planes are about the tied arguments. The term's other variables follow them, for its function. */
    static FoundTerm.Attempt attempt(
            Expr term,
            List<Expr> tied,
            Function<Side, Analysis> analysis,
            Set<Side> sides,
            Supports supports,
            Domains domains) {
        Map<Expr, Integer> positions = new LinkedHashMap<>();
        tied.forEach(argument -> positions.put(argument, positions.size()));
        Expr function = ExprWalk.substitute(term, index -> {
            Expr.Var variable = (Expr.Var) Exprs.variable(index);
            return supports.isFixed(variable)
                    ? Exprs.constant(supports.value(variable))
                    : Exprs.variable(positions.computeIfAbsent(variable, missing -> positions.size()));
        });
        List<Expr> arguments = List.copyOf(positions.keySet());
        Map<Side, Analysis> analyses = new EnumMap<>(Side.class);
        sides.forEach(side -> analyses.put(side, analysis.apply(side)));
        return new FoundTerm.Attempt(
                new Reading(function, arguments), domains.boxOf(arguments), FoundTerm.Outcome.ANALYSED, analyses);
    }
}
