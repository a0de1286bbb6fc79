package org.rayvex.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.rayvex.analysis.Tape;
import org.rayvex.model.Constraint;
import org.rayvex.model.Expr;
import org.rayvex.model.ExprWalk;
import org.rayvex.model.Exprs;
import org.rayvex.model.Model;
import org.rayvex.model.Objective;
import org.rayvex.model.RandomModels;
import org.rayvex.model.Sense;
import org.rayvex.model.Variable;
import org.rayvex.relax.Status;

/** A grid misses equations and missing bounds. These models are built around a point, which no bound may pass. */
class PlantedSolutionTest {
    private static final int MODELS = Integer.getInteger("rayvex.trials", 100);

    @Test
    void noBoundPassesThePlantedPoint() {
        List<String> faults = new ArrayList<>();
        int proved = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            Random random = new Random(seed * 15485863L);
            RandomModels models = new RandomModels(random);
            List<Variable> variables = new ArrayList<>();
            for (int count = 2 + random.nextInt(5); count > 0; count--) {
                variables.add(models.variable("x" + variables.size()));
            }
            double[] point = models.point(variables);
            List<Constraint> equations = new ArrayList<>();
            for (int count = 1 + random.nextInt(variables.size()); count > 0; count--) {
                Expr body = tame(models, point);
                // The side is exact: the point would miss a rounded one.
                Expr value = ExprWalk.substitute(body, j -> Exprs.constant(point[j]));
                equations.add(new Constraint("c" + count, Exprs.subtract(body, value), 0, 0));
            }
            variables.replaceAll(variable -> random.nextInt(5) > 0 ? variable : widened(variable, random));
            Objective objective = new Objective("f", Sense.MINIMIZE, tame(models, point));
            Model model = new Model("planted", variables, equations, objective);
            AtomicLong nodes = new AtomicLong();
            Solution solution = Solver.solve(
                    model,
                    SearchOptions.DEFAULT.withThreads(1),
                    () -> nodes.get() > 200,
                    progress -> nodes.set(progress.nodes()));
            double planted = new Tape(objective.body()).value(point);
            if (solution.progress().bound() > planted + 1e-6 * (1 + Math.abs(planted))) {
                faults.add("seed " + seed + ": " + solution.progress() + " passes " + planted + " at "
                        + Arrays.toString(point) + " in " + model);
            }
            proved += solution.status() == Status.OPTIMAL ? 1 : 0;
        }
        assertThat(faults).isEmpty();
        assertThat(proved).isGreaterThan(MODELS / 2);
    }

    private static Variable widened(Variable variable, Random random) {
        double far = random.nextBoolean() ? 1e6 : Double.POSITIVE_INFINITY;
        return variable.withRange(random.nextBoolean() ? variable.lower() : -far, far);
    }

    /** A sum of two terms, no part of which is near a pole at the point. */
    private static Expr tame(RandomModels models, double[] point) {
        while (true) {
            Expr sum = Exprs.add(models.expression(point.length, 2), models.expression(point.length, 1));
            if (ExprWalk.postOrder(List.of(sum)).stream()
                    .allMatch(part -> Math.abs(new Tape(part).value(point)) < 1e4)) {
                return sum;
            }
        }
    }
}
