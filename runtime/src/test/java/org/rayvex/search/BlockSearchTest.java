package org.rayvex.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.rayvex.analysis.Feasibility;
import org.rayvex.model.Constraint;
import org.rayvex.model.Expr;
import org.rayvex.model.ExprWalk;
import org.rayvex.model.Exprs;
import org.rayvex.model.Formulas;
import org.rayvex.model.Model;
import org.rayvex.model.Objective;
import org.rayvex.model.Sense;
import org.rayvex.model.SumBuilder;
import org.rayvex.model.Variable;
import org.rayvex.part.PartTotal;
import org.rayvex.part.Statistics;
import org.rayvex.relax.Status;
import org.rayvex.search.heuristic.Heuristics;
import org.rayvex.source.StopSignal;

class BlockSearchTest {
    /** The six-hump camel. */
    private static final Model CAMEL =
            Formulas.minimize("4*a^2 - 2.1*a^4 + a^6/3 + a*b - 4*b^2 + 4*b^4", "-3..3 -2..2", "a + b <= 3");

    private static final double LEAST = -1.0316284535;
    private static final SearchOptions FACTORABLE =
            SearchOptions.DEFAULT.withThreads(1).withRayEnvelopes(false);

    /** Copies of a model side by side, the kth with its objective times k + 1. */
    private static Model copies(Model one, int count, Sense sense) {
        List<Variable> variables = new ArrayList<>();
        List<Constraint> rows = new ArrayList<>();
        SumBuilder objective = new SumBuilder().add(0.1 * sense.sign());
        for (int k = 0; k < count; k++) {
            int offset = variables.size();
            UnaryOperator<Expr> moved = body -> ExprWalk.substitute(body, j -> Exprs.variable(offset + j));
            variables.addAll(one.variables());
            one.constraints().forEach(row -> rows.add(row.withBody(moved.apply(row.body()))));
            objective.add(sense.sign() * (k + 1.0), moved.apply(one.objective().body()));
        }
        return new Model("copies", variables, rows, new Objective("f", sense, objective.build()));
    }

    @Test
    void manyBlocksAreCheckedTogether() {
        Model model = copies(CAMEL, 60, Sense.MINIMIZE);
        Solution solution = Solver.solve(model, FACTORABLE, StopSignal.NEVER, progress -> {});
        double optimum = 0.1 + LEAST * 1830;

        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(new Feasibility(model).objective(solution.point()))
                .isEqualTo(solution.progress().objective())
                .isCloseTo(optimum, within(0.19));
        assertThat(solution.progress().bound()).isBetween(optimum - 0.19, optimum + 1e-7);
    }

    @Test
    void runningOutOfMemoryInABlockKeepsThePointAndTheBound() {
        AtomicLong nodes = new AtomicLong();
        StopSignal failing = () -> {
            if (nodes.get() > 60 && Thread.currentThread().getName().startsWith("rayvex-search-")) {
                throw new OutOfMemoryError();
            }
            return false;
        };
        Solution solution = Solver.solve(
                copies(CAMEL, 12, Sense.MINIMIZE),
                FACTORABLE,
                failing,
                progress -> nodes.accumulateAndGet(progress.nodes(), Math::max));

        assertThat(solution.explanation()).isEqualTo("memory ran out");
        assertThat(solution.progress().objective()).isBetween(0.1 + LEAST * 78 - 1e-6, 0.11);
        assertThat(solution.progress().bound()).isBetween(-1e5, 0.1 + LEAST * 78);
    }

    /** The camel beside a small block, with a chain of 40 variables that can be 0 tied to it. */
    @Test
    void aBlockThatIsMostOfTheModelIsSearchedOnce() {
        for (Sense sense : Sense.values()) {
            Model two = copies(CAMEL, 2, sense);
            List<Variable> variables = new ArrayList<>(two.variables());
            List<Constraint> rows = new ArrayList<>(two.constraints());
            SumBuilder objective = new SumBuilder().add(1, two.objective().body());
            for (int j = 4; j < 44; j++) {
                variables.add(Variable.continuous("x" + j, -1, 1));
                rows.add(new Constraint("tie" + j, Exprs.add(Exprs.variable(j), Exprs.variable(j - 1)), -1.5, 1.5));
                objective.add(sense.sign(), Exprs.power(Exprs.variable(j), 2));
            }
            Statistics statistics = new Statistics();
            double optimum = 0.1 + 3 * LEAST;

            Solution solution = Solver.solve(
                    new Model("uneven", variables, rows, new Objective("f", sense, objective.build())),
                    FACTORABLE,
                    statistics,
                    StopSignal.NEVER,
                    progress -> assertThat(sense.sign() * progress.bound()).isLessThanOrEqualTo(optimum + 1e-8));

            assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
            assertThat(sense.sign() * solution.progress().objective()).isCloseTo(optimum, within(3e-4));
            assertThat(sense.sign() * solution.progress().bound()).isBetween(optimum - 3e-4, optimum + 1e-8);
            assertThat(sense.sign() * solution.rootBound()).isBetween(-1e5, optimum);
            // One for the whole, and one for each block.
            assertThat(statistics.totals())
                    .filteredOn(part -> part.name().equals(Heuristics.START.name()))
                    .singleElement()
                    .extracting(PartTotal::calls)
                    .isEqualTo(3L);
        }
    }

    @Test
    void theTreesAddUpAndDoNotMultiply() {
        for (Sense sense : Sense.values()) {
            Solution solution = Solver.solve(
                    copies(CAMEL, 12, sense), FACTORABLE, StopSignal.NEVER, progress -> assertThat(progress.nodes())
                            .isLessThan(10_000));
            double optimum = 0.1 + LEAST * 78;
            assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
            assertThat(sense.sign() * solution.progress().objective()).isCloseTo(optimum, within(0.009));
            assertThat(sense.sign() * solution.progress().bound()).isBetween(optimum - 0.009, optimum + 1e-8);
        }
    }
}
