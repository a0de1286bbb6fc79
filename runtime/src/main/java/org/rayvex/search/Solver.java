package org.rayvex.search;

import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rayvex.analysis.Tolerance;
import org.rayvex.analysis.size.Widening;
import org.rayvex.model.Exprs;
import org.rayvex.model.Model;
import org.rayvex.model.Objective;
import org.rayvex.part.Statistics;
import org.rayvex.relax.Clash;
import org.rayvex.relax.RootRelaxation;
import org.rayvex.relax.Status;
import org.rayvex.relax.logic.MixedIntegerForm;
import org.rayvex.search.node.Problem;
import org.rayvex.search.point.EarlyVerdict;
import org.rayvex.search.point.ImprovingRay;
import org.rayvex.search.point.WrittenPoints;
import org.rayvex.source.DeepTask;
import org.rayvex.source.StopSignal;

/** Finds a global optimum, by a spatial branch and bound over the convex relaxation. */
public final class Solver {
    /** The share of the objective, or of 1, that mending a point's last digits may cost however fine the gap is. */
    private static final double LAST_DIGITS = 1e-10;

    /** The second search's points may use nearly all that the widening leaves of the tolerance. */
    private static final double REST_OF_TOLERANCE = 0.99;

    /** It gives up on finding a point after this many nodes more than twice those of the first. */
    private static final long SECOND_SEARCH_NODES = 1000;

    /** It starts again this often if its point owes too much to the widening. */
    private static final int MOST_NARROWINGS = 6;

    private final Model model;
    private final SearchOptions options;
    private final StopSignal stop;
    private final Consumer<Progress> listener;
    private final Session session;

    private Solver(
            Model model, SearchOptions options, Statistics statistics, StopSignal stop, Consumer<Progress> listener) {
        this.model = model;
        this.options = options;
        this.stop = stop;
        this.listener = listener;
        session = new Session(statistics, stop);
    }

    /** The listener is called on the caller's thread, several times a second. */
    public static Solution solve(Model model, SearchOptions options, StopSignal stop, Consumer<Progress> listener) {
        return solve(model, options, new Statistics(options.disabled()), stop, listener);
    }

    /** The same, with the parts that the statistics leave switched on, counted there. */
    public static Solution solve(
            Model model, SearchOptions options, Statistics statistics, StopSignal stop, Consumer<Progress> listener) {
        LogicSearch.Plain plain = (form, chosen, hearer) -> new Solver(form, chosen, statistics, stop, hearer).solve();
        return MixedIntegerForm.hasLogic(model)
                ? new LogicSearch(model, options, stop, plain).solve(listener)
                : plain.solve(model, options, listener);
    }

    private Solution solve() {
        Problem problem = preparedInTime();
        if (problem == null) {
            double none = model.objective().sense().sign() * Double.NEGATIVE_INFINITY;
            return new Solution(
                    Status.LIMIT, new Progress(session.seconds(), 0, Double.NaN, none), new double[0], none, "");
        }
        RootRelaxation root = problem.root();
        OptionalInt runaway = root.isRefuted() ? OptionalInt.empty() : ImprovingRay.find(root.formulation(), stop);
        Solution solution = runaway.isPresent()
                ? unboundedIfFeasible(root.formulation()
                        .model()
                        .variables()
                        .get(runaway.getAsInt())
                        .name())
                : delivered(session.search(problem, options, Long.MAX_VALUE, listener), false);
        if (solution.status() != Status.INFEASIBLE) {
            return solution;
        }
        Solution tolerant = runaway.isPresent()
                ? solution
                : withinTolerance(solution.progress().nodes());
        return !Double.isNaN(tolerant.progress().objective())
                ? tolerant
                : new Solution(
                        Status.INFEASIBLE,
                        solution.progress(),
                        new double[0],
                        solution.rootBound(),
                        Clash.explain(model, stop));
    }

    /** Null if the stop comes first. On a huge model, one pass of a presolver takes seconds. */
    private @Nullable Problem preparedInTime() {
        try {
            return DeepTask.start(() -> session.prepare(model, options))
                    .await(stop)
                    .orElse(null);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            return null;
        }
    }

    /**
     * Mends the last digits of the search's point. If even that fails, the point is withheld.
     *
     * @param widened whether no point meets the rows exactly, so that any bound holds and all of the tolerance may be used
     */
    private Solution delivered(Solution found, boolean widened) {
        Tolerance tolerance =
                widened ? Tolerance.lenient(options.feasibility()) : Tolerance.strict(options.feasibility());
        Progress progress = found.progress();
        if (Double.isNaN(progress.objective())) {
            return found;
        }
        WrittenPoints written = new WrittenPoints(model);
        double[] point = written.mendThoroughly(found.point(), tolerance);
        if (point == null) {
            Progress without = new Progress(progress.seconds(), progress.nodes(), Double.NaN, progress.bound());
            return new Solution(
                    Status.LIMIT,
                    without,
                    new double[0],
                    found.rootBound(),
                    written.shortcoming(found.point(), tolerance));
        }
        double sign = model.objective().sense().sign();
        double value = written.value(point);
        double bound = widened && found.status() == Status.OPTIMAL ? value : Math.min(sign * progress.bound(), value);
        Progress mended = new Progress(progress.seconds(), progress.nodes(), sign * value + 0.0, sign * bound + 0.0);
        boolean reopened = found.status() == Status.OPTIMAL && value - bound > allowedGap(value, progress);
        return new Solution(
                reopened ? Status.LIMIT : found.status(),
                mended,
                point,
                found.rootBound(),
                reopened ? "making the best point accurate enough cost more than the gap allows" : found.explanation());
    }

    /** The search may have closed a finer gap than was asked for only as far as rounding lets it. */
    private double allowedGap(double value, Progress closed) {
        double asked = Math.max(options.absoluteGap(), options.gap() * Math.abs(value));
        return Math.max(
                asked, Math.abs(closed.objective() - closed.bound()) + LAST_DIGITS * Math.max(1, Math.abs(value)));
    }

    private Solution unboundedIfFeasible(String runaway) {
        // The objective stays, times 0, because it may be undefined at some points.
        Objective flat = new Objective(
                "", model.objective().sense(), Exprs.scale(0, model.objective().body()));
        Model anyPoint = new Model(model.name(), model.variables(), model.constraints(), flat);

        Solution found = session.search(
                session.prepare(anyPoint, options),
                options,
                Long.MAX_VALUE,
                progress -> listener.accept(withoutValues(progress)));
        if (found.status() == Status.INFEASIBLE) {
            return found;
        }
        Progress progress = withoutValues(found.progress());
        boolean feasible = !Double.isNaN(found.progress().objective());
        String cause = EarlyVerdict.unstopped(runaway);
        if (!feasible) {
            cause += ", but no feasible point is known"
                    + (found.explanation().isEmpty() ? "" : ": " + found.explanation());
        }
        return new Solution(
                feasible ? Status.UNBOUNDED : Status.LIMIT, progress, new double[0], progress.bound(), cause);
    }

    private Progress withoutValues(Progress progress) {
        return new Progress(
                progress.seconds(),
                progress.nodes(),
                Double.NaN,
                model.objective().sense().sign() * Double.NEGATIVE_INFINITY);
    }

    /**
     * Rounded data can make a model infeasible by a hair. This searches again, with half the tolerance added to each
     * constraint, or that share of its size if it is small.
     */
    private Solution withinTolerance(long nodesSoFar) {
        double half = options.feasibility() / 2;
        Model loose = Widening.of(model, half, stop);
        SearchOptions strict = options.withAccuracy(options.gap(), options.absoluteGap(), REST_OF_TOLERANCE * half)
                .withKnownSolution(null);

        for (int round = 1; ; round++) {
            Solution found = session.search(
                    session.prepare(loose, strict), strict, 2 * nodesSoFar + SECOND_SEARCH_NODES, listener);
            Solution delivered = delivered(found, true);
            boolean withheld = found.point().length > delivered.point().length;
            if (!withheld || round == MOST_NARROWINGS || stop.isRaised()) {
                return delivered;
            }
            loose = Widening.narrowedAt(found.point(), model, loose, Tolerance.lenient(options.feasibility()));
        }
    }
}
