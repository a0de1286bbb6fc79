package org.rayvex.nlp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rayvex.analysis.Feasibility;
import org.rayvex.analysis.Tolerance;
import org.rayvex.model.Constraint;
import org.rayvex.model.Expr;
import org.rayvex.model.Exprs;
import org.rayvex.model.Model;
import org.rayvex.model.Objective;
import org.rayvex.model.Sense;
import org.rayvex.model.SumBuilder;
import org.rayvex.model.Variable;
import org.rayvex.source.SourcePosition;
import org.rayvex.source.StopSignal;

class InterimPointsTest {
    private static final int LINKS = 6000;

    /** Ratios y/x along a chain, whose neighbours share a demand and some room. */
    private static Model chain() {
        List<Variable> variables = new ArrayList<>();
        List<Constraint> rows = new ArrayList<>();
        SumBuilder cost = new SumBuilder();
        for (int i = 0; i < LINKS; i++) {
            variables.add(new Variable("x" + i, 1, 2 + i % 3, false, Double.NaN, SourcePosition.NONE));
            variables.add(new Variable("y" + i, 0.5, 3, false, Double.NaN, SourcePosition.NONE));
            Expr x = Exprs.variable(2 * i);
            Expr y = Exprs.variable(2 * i + 1);
            cost.add(1 + i % 7, Exprs.divide(y, x)).add(2 + i % 5, x);
            if (i > 0) {
                rows.add(new Constraint("demand" + i, Exprs.add(y, Exprs.variable(2 * i - 1)), 2 + i % 4, 6));
                rows.add(new Constraint("room" + i, Exprs.add(x, Exprs.variable(2 * i - 2)), 0, 3.5));
            }
        }
        return new Model("chain", variables, rows, new Objective("cost", Sense.MINIMIZE, cost.build()));
    }

    @Test
    void aLongSolveShowsAFeasiblePointBeforeItEnds() {
        Model model = chain();
        double[] lower = model.variables().stream().mapToDouble(Variable::lower).toArray();
        double[] upper = model.variables().stream().mapToDouble(Variable::upper).toArray();
        List<double[]> interim = new ArrayList<>();

        double[] last = new LocalSolver(model, interim::add).solve(lower, lower, upper, 1e-7, StopSignal.NEVER);

        Feasibility judge = new Feasibility(model);
        assertThat(interim).isNotEmpty().allSatisfy(point -> {
            assertThat(judge.meetsRows(point, Tolerance.absolute(1e-6))).isTrue();
            assertThat(judge.objective(point)).isGreaterThan(judge.objective(last));
        });
    }
}
