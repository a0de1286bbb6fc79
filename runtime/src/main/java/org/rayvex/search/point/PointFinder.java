package org.rayvex.search.point;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rayvex.model.Interval;
import org.rayvex.model.Model;
import org.rayvex.model.Variable;
import org.rayvex.nlp.LocalSolver;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.Bounder;
import org.rayvex.search.node.SearchState;

/** Turns guesses into checked points, and offers those as incumbents. The heuristics of one thread share it. */
public final class PointFinder {
    /** A point that a solver would call feasible, and its minimized objective. */
    public record Find(double[] point, double value, double violation) {}

    /** Past this width a range says nothing about where good points lie. */
    private static final double WIDE = 1e5;

    /** A point within this share of the tolerance owes nothing to it. */
    private static final double EXACT = 1e-3;

    /** A gain below this share of the value, or of 1, is not worth giving up a point for, which may have rounder numbers. */
    private static final double NOISE = 1e-8;

    /** A range this narrow, beside its values or 1, leaves the local solver no interior. */
    private static final double PINNED = 1e-11;

    /** On a wide range, random values reach ten times as far as the given one, which counts up to this. */
    private static final double LARGEST_HINT = 1e3;

    private static final int MOST_REMEMBERED = 200_000;

    public final SearchState state;
    public final Bounder bounder;
    public final Random random;
    public final int variables;
    public final int[] integers;
    public final boolean isLinear;

    private final Model model;
    private final long freeContinuous;
    private final PointCheck check;
    private final Alarms alarms;
    private final LocalSolver localSolver;
    /** Hashes of the integer assignments that have been polished. */
    private final Set<Integer> assignments = new HashSet<>();

    private long overhead;
    private int improvements;

    public PointFinder(SearchState state, int seed) {
        this.state = state;
        model = state.formulation.model();
        variables = model.variables().size();
        integers = IntStream.range(0, variables)
                .filter(j -> model.variables().get(j).integer())
                .toArray();
        freeContinuous = model.variables().stream()
                .filter(variable -> !variable.integer() && variable.lower() < variable.upper())
                .count();
        isLinear = model.isLinear();
        check = new PointCheck(model, state.problem, state.accuracy.feasibility());
        alarms = new Alarms(state);
        localSolver = new LocalSolver(model, this::check);
        bounder = new Bounder(state);
        random = new Random(seed);
    }

    /**
     * Offers a point of a relaxation, and says whether the incumbent changed. Such a point is rough, and may owe its value
     * to the feasibility tolerance, so its polished form is preferred.
     *
     * @param mayPolish false spares that work for a point that owes nothing to the tolerance
     */
    public boolean offerRough(double[] columns, boolean mayPolish) {
        Find rough = assess(columns, state.incumbent.value());
        if (rough == null) {
            return false;
        }
        boolean exact = rough.violation() <= EXACT * state.accuracy.feasibility();
        if (!exact && rough.value() >= state.incumbent.goal()) {
            return false;
        }
        Find polished = exact && (isLinear || !mayPolish) ? null : polished(rough.point());
        double gap = Math.max(state.accuracy.absoluteGap(), state.accuracy.gap() * Math.abs(rough.value()));
        double allowedLoss = exact ? -noise(rough.value()) : gap / 2;
        if (polished != null && polished.value() <= rough.value() + allowedLoss) {
            return offer(polished) || offer(rough);
        }
        boolean taken = offer(rough);
        return (polished != null && offer(polished)) || taken;
    }

    /** Offers the point as it is, and returns it if it is feasible. */
    public @Nullable Find check(double[] point) {
        return offered(countedAssess(point));
    }

    /** Fixes the integers at their rounded values, solves locally for the rest, and offers the result. */
    public @Nullable Find polish(double[] point) {
        return offered(polished(point));
    }

    private @Nullable Find offered(@Nullable Find find) {
        if (find != null) {
            offer(find);
        }
        return find;
    }

    /** Only a point that would be the new best is worth mending and checking in full. */
    private boolean offer(Find find) {
        PointCheck.Checked checked = isGain(find.value()) ? check.accept(find.point()) : null;
        if (checked == null || !isGain(checked.value())) {
            return false;
        }
        alarms.compareWithBound(checked.value());
        boolean marked = checked.value() < state.incumbent.goal();
        boolean taken = state.incumbent.offer(checked.point(), checked.value());
        if (taken && marked) {
            improvements++;
            state.openNodes.reopenStuck();
            alarms.lookForEscape(checked.point());
        }
        return taken;
    }

    private boolean isGain(double value) {
        return value < state.incumbent.goal() || value + noise(value) < state.incumbent.value();
    }

    private static double noise(double value) {
        return NOISE * Math.max(1, Math.abs(value));
    }

    private @Nullable Find countedAssess(double[] point) {
        overhead += 60L * state.formulation.size();
        return assess(point, Double.POSITIVE_INFINITY);
    }

    /** The point, with its integers rounded, if it is below the value and nearly feasible. */
    private @Nullable Find assess(double[] columns, double valueToBeat) {
        double[] point = Arrays.copyOf(columns, variables);
        for (int j = 0; j < variables; j++) {
            Variable variable = model.variables().get(j);
            point[j] =
                    (variable.integer() ? Math.rint(point[j]) : variable.range().clamp(point[j])) + 0.0;
        }
        state.formulation.settleDefinedVariables(point);
        double value = value(point);
        double violation = value < valueToBeat ? check.roughViolation(point) : Double.POSITIVE_INFINITY;
        return Double.isFinite(violation) ? new Find(point, value, violation) : null;
    }

    /** The minimized objective; NaN where it is undefined. */
    public double value(double[] point) {
        return check.value(point);
    }

    private @Nullable Find polished(double[] point) {
        if (assignments.size() == MOST_REMEMBERED) {
            assignments.clear();
        }
        assignments.add(assignment(point));
        Box box = newBox();
        for (int j : integers) {
            double value = box.clamp(j, Math.rint(point[j]));
            box.restrict(j, value, value);
        }
        double[] solution = integers.length == 0 || bounder.propagateFeasibility(box) ? solveLocally(box, point) : null;
        return solution == null ? null : countedAssess(solution);
    }

    /** Beside integers, a lone continuous variable is as a rule the objective's, which follows from its row. */
    public boolean hasFreeContinuous() {
        return freeContinuous > (integers.length > 0 ? 1 : 0);
    }

    /** Solves locally from the point, even if it is infeasible. */
    public void offerOrPolish(double[] point) {
        if (!offerRough(point, true)) {
            polish(point);
        }
    }

    public boolean isPolished(double[] point) {
        return assignments.contains(assignment(point));
    }

    private int assignment(double[] point) {
        int hash = 0;
        for (int j : integers) {
            hash = 1_000_003 * hash + (int) Math.rint(point[j]);
        }
        return hash;
    }

    /** The model's own box, which holds the points that are no better than the incumbent too. */
    public Box newBox() {
        overhead += 2000 + 10L * state.formulation.size();
        return state.formulation.newBox();
    }

    /** A local optimum in the box, with the integers that it leaves free taken as continuous. */
    public double @Nullable [] solveLocally(Box box, double[] point) {
        double[] start = new double[variables];
        double[] lower = new double[variables];
        double[] upper = new double[variables];
        for (int j = 0; j < variables; j++) {
            Interval declared = model.variables().get(j).range();
            start[j] = declared.clamp(box.clamp(j, point[j]));
            boolean pinned = box.width(j) <= PINNED * (1 + Math.abs(start[j]));
            lower[j] = pinned ? start[j] : declared.clamp(box.lower(j));
            upper[j] = pinned ? start[j] : declared.clamp(box.upper(j));
        }
        return Arrays.equals(lower, upper)
                ? start
                : localSolver.solve(start, lower, upper, check.roughTolerance(), state.stop);
    }

    /** A random value for a variable, of about the size of the given one if its range is wide. */
    public double randomValue(Box box, int j, double near) {
        double reach = box.width(j) < WIDE ? box.width(j) : 10 * (1 + Math.min(Math.abs(near), LARGEST_HINT));
        double center = box.clamp(j, 0);
        double lower = Math.max(box.lower(j), center - reach);
        return lower + random.nextDouble() * (Math.min(box.upper(j), center + reach) - lower);
    }

    /** How often its points have beaten the incumbent by more than the gap. */
    public int improvements() {
        return improvements;
    }

    public void charge(long work) {
        overhead += work;
    }

    public long work() {
        return localSolver.work() + bounder.work() + check.work() + overhead;
    }
}
