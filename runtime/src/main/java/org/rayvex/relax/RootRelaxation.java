package org.rayvex.relax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rayvex.analysis.Smoothing;
import org.rayvex.analysis.size.Widening;
import org.rayvex.envelope.find.ProofCache;
import org.rayvex.lp.Basis;
import org.rayvex.lp.LpChoice;
import org.rayvex.lp.LpStatus;
import org.rayvex.lp.Row;
import org.rayvex.lp.SafeBound;
import org.rayvex.model.Expr;
import org.rayvex.model.Model;
import org.rayvex.model.Rounding;
import org.rayvex.model.Variable;
import org.rayvex.part.Kind;
import org.rayvex.part.PartName;
import org.rayvex.part.Statistics;
import org.rayvex.relax.cuts.CutSetup;
import org.rayvex.relax.cuts.CuttingLoop;
import org.rayvex.relax.cuts.Effort;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.EnvelopeTerm;
import org.rayvex.relax.logic.MixedIntegerForm;
import org.rayvex.relax.propagate.Propagator;
import org.rayvex.relax.propagate.Tightening;
import org.rayvex.relax.terms.Levels;
import org.rayvex.relax.terms.TermFinder;
import org.rayvex.source.SourcePosition;
import org.rayvex.source.StopSignal;

/** A model's convex relaxation before any branching. It is tightened by feasibility alone, so it holds every feasible point. */
public final class RootRelaxation {
    /** Up to this many columns, other formulations are solved for comparison. */
    private static final int MOST_COMPARED = 600;

    /** The same for a search, which compares rough bounds. */
    private static final int MOST_TRIED = 2000;

    /** Bounds that differ by a smaller share may do so because cutting stopped early. */
    private static final double CLEARLY = 0.01;

    /** Converged bounds that differ by a smaller share are equal but for the LP's tolerances. */
    private static final double SAME_BOUND = 1e-7;

    /** The room that a search gives each row of an infeasible model, at the default tolerance. */
    private static final double HAIR = 5e-7;

    public static final PartName FORMULATION = PartName.essential("formulation", Kind.PRESOLVER);
    public static final PartName PROOFS = PartName.optional("envelope-proofs", Kind.PROOF);

    private final @Nullable Model tightened;
    private final List<EnvelopeTerm> terms;
    private final Formulation formulation;
    private final Box box;
    private final boolean refuted;
    private final LpChoice lp;
    private final StopSignal stop;
    private List<Row> cuts = List.of();
    private @Nullable Bound bound;

    /** Of the solved relaxation: all columns, and the multipliers of its rows. */
    private double[] point = new double[0];

    private final IdentityHashMap<Row, Double> multipliers = new IdentityHashMap<>();

    /** @param tightened null if propagation proves the model infeasible */
    private RootRelaxation(
            Model model, @Nullable Model tightened, List<EnvelopeTerm> terms, LpChoice lp, StopSignal stop) {
        this.lp = lp;
        this.tightened = tightened;
        this.terms = terms;
        this.stop = stop;
        formulation = new Formulation(model, tightened == null ? model : tightened, terms);
        box = formulation.newBox();
        refuted = tightened == null || !new Propagator(formulation, stop).propagateAll(box);
    }

    /**
     * With the integer variables taken as continuous, so that a linear model gives its LP relaxation. Only a term's
     * envelope may rely on its own arguments being whole.
     */
    public static RootRelaxation of(Model model, boolean rayEnvelopes, StopSignal stop) {
        return of(model, rayEnvelopes, LpChoice.AUTO, stop);
    }

    public static RootRelaxation of(Model model, boolean rayEnvelopes, LpChoice lp, StopSignal stop) {
        Model form = MixedIntegerForm.relaxation(model, false, stop);
        List<Variable> continuous =
                form.variables().stream().map(old -> old.withInteger(false)).toList();
        RootRelaxation factorable = keepingIntegers(form.withVariables(continuous), false, lp, new Statistics(), stop);
        if (factorable.refuted) {
            // A search finds points in a model that is infeasible only by a hair, so its relaxation must hold them.
            Model wider = Widening.of(form.withVariables(continuous), HAIR, stop);
            RootRelaxation retried = keepingIntegers(wider, false, lp, new Statistics(), stop);
            factorable = retried.refuted ? factorable : retried;
        }
        Model ranges = factorable.tightened;
        List<EnvelopeTerm> terms = rayEnvelopes && ranges != null
                ? TermFinder.find(ranges, TermFinder.wholeVariables(form), new ProofCache(), stop)
                        .envelopeTerms()
                : List.of();
        return terms.isEmpty() ? factorable : factorable.with(terms).orTighter(factorable);
    }

    /** With bounds and cuts that rely on the integer variables being whole. */
    public static RootRelaxation keepingIntegers(Model model, boolean rayEnvelopes, StopSignal stop) {
        return keepingIntegers(model, rayEnvelopes, LpChoice.AUTO, new Statistics(), stop);
    }

    public static RootRelaxation keepingIntegers(
            Model written, boolean rayEnvelopes, LpChoice lp, Statistics statistics, StopSignal stop) {
        return statistics.part(FORMULATION).call(() -> {
            Model model = Smoothing.of(written);
            Model tightened = Tightening.ifFeasible(model, stop).orElse(null);
            List<EnvelopeTerm> terms = rayEnvelopes && tightened != null && statistics.isEnabled(PROOFS)
                    ? statistics
                            .part(PROOFS)
                            .call(() -> TermFinder.find(tightened, stop).envelopeTerms(), found -> !found.isEmpty())
                    : List.of();
            return new RootRelaxation(model, tightened, terms, lp, stop);
        });
    }

    /**
     * The same model with its terms' envelopes, on the ranges that a search has narrowed its variables to. Empty if no
     * term has one.
     */
    public Optional<RootRelaxation> withEnvelopes(Box narrowed, ProofCache proofs, Statistics statistics) {
        Model ranges = tightened;
        if (ranges == null || ranges.isLinear() || narrowed.isEmpty() || !statistics.isEnabled(PROOFS)) {
            return Optional.empty();
        }
        List<Variable> narrow = new ArrayList<>();
        List<Variable> bounded = new ArrayList<>();
        for (Variable variable : ranges.variables()) {
            Variable within = variable.within(narrowed.range(narrow.size()));
            narrow.add(within);
            // Bounds as written let copies, and later solves, share their proofs.
            bounded.add(variable.range().isBounded() ? variable : within);
        }
        List<EnvelopeTerm> found = statistics
                .part(PROOFS)
                .call(
                        () -> TermFinder.findInHurry(
                                        ranges.withVariables(bounded), TermFinder.wholeVariables(ranges), proofs, stop)
                                .envelopeTerms()
                                .stream()
                                .map(new Levels(proofs, stop)::asArgument)
                                .toList(),
                        envelopes -> !envelopes.isEmpty());
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Model start = ranges.withVariables(narrow);
        return Optional.of(statistics.part(FORMULATION).call(() -> {
            List<EnvelopeTerm> kept = needsInnerColumns(start, found)
                    ? found.stream().map(EnvelopeTerm::keepingOperations).toList()
                    : found;
            return new RootRelaxation(formulation.model(), start, kept, lp, stop);
        }));
    }

    /** Whether the bound is clearly better with the columns that exact envelopes skip. */
    private boolean needsInnerColumns(Model ranges, List<EnvelopeTerm> found) {
        if (formulation.size() > MOST_TRIED || found.stream().allMatch(EnvelopeTerm::sharesOperations)) {
            return false;
        }
        List<EnvelopeTerm> cheap =
                found.stream().filter(term -> !term.isCostly()).toList();
        RootRelaxation lean = new RootRelaxation(formulation.model(), ranges, cheap, lp, stop);
        double own = lean.with(
                        cheap.stream().map(EnvelopeTerm::keepingOperations).toList())
                .quickBound();
        double rival = lean.quickBound();

        return own > rival
                && (Double.isInfinite(rival) || own - rival > CLEARLY * Math.max(Math.abs(own), Math.abs(rival)));
    }

    /** Of the minimized objective. */
    private double quickBound() {
        CuttingLoop loop = new CuttingLoop(formulation, CutSetup.continuous(lp), stop);
        return refuted || minimize(loop, Effort.ROOT) == LpStatus.INFEASIBLE
                ? Double.POSITIVE_INFINITY
                : loop.bound() + formulation.objectiveConstant();
    }

    /** An exact envelope skips the columns inside its term, which other rows may have a hold on. That must not cost the bound. */
    private RootRelaxation orTighter(RootRelaxation factorable) {
        if (refuted || formulation.size() > MOST_COMPARED) {
            return this;
        }

        if (!isWeakerThan(factorable)) {
            return this;
        }
        RootRelaxation both =
                with(terms.stream().map(EnvelopeTerm::keepingOperations).toList());
        return both.isWeakerThan(factorable) ? factorable : both;
    }

    private RootRelaxation with(List<EnvelopeTerm> otherTerms) {
        return new RootRelaxation(formulation.model(), tightened, otherTerms, lp, stop);
    }

    private boolean isWeakerThan(RootRelaxation other) {
        double sign = formulation.model().objective().sense().sign();
        double own = sign * bound().value();
        double rival = sign * other.bound().value();
        return rival > own && (Double.isInfinite(rival) || rival - own > SAME_BOUND * (1 + Math.abs(rival)));
    }

    public Formulation formulation() {
        return formulation;
    }

    /** A new copy of the columns' propagated bounds. They mean nothing if the model {@link #isRefuted}. */
    public Box box() {
        return box.copy();
    }

    /** Whether propagation alone proves the model infeasible. */
    public boolean isRefuted() {
        return refuted;
    }

    /** The cuts that hold {@link #bound} up. A cut's owner is the column it relaxes, if any. */
    public List<Row> cuts() {
        bound();
        return cuts;
    }

    /**
     * For each of these terms that has one, an estimate of its share in the gap between {@link #bound} and the optimum.
     *
     * @param found each with where it is written
     */
    public Map<Expr, Double> gapShares(Map<Expr, SourcePosition> found) {
        return bound().status() == Status.OPTIMAL
                ? new GapShares(formulation, point, found).of(row -> multipliers.getOrDefault(row, 0.0))
                : Map.of();
    }

    public Bound bound() {
        if (bound == null) {
            bound = solve();
        }
        return bound;
    }

    /** Whether propagation or the relaxation proves the model infeasible. */
    boolean isInfeasible() {
        return refuted
                || minimize(new CuttingLoop(formulation, CutSetup.continuous(lp), stop), Effort.ROOT)
                        == LpStatus.INFEASIBLE;
    }

    private LpStatus minimize(CuttingLoop loop, Effort effort) {
        loop.load(box, Basis.near(new double[box.size()]));
        return loop.minimize(formulation.objective(), Double.POSITIVE_INFINITY, effort);
    }

    private Bound solve() {
        double sign = formulation.model().objective().sense().sign();
        CuttingLoop loop = new CuttingLoop(formulation, CutSetup.continuous(lp), stop);
        LpStatus status = LpStatus.INFEASIBLE;
        if (!refuted) {
            loop.load(box, Basis.near(new double[box.size()]));
            try {
                status = loop.minimize(formulation.objective(), Double.POSITIVE_INFINITY, Effort.CONVERGE);
            } catch (OutOfMemoryError full) {
                // The LP is lost, but the bound of its last round was proved.
                double proved = sign * Rounding.addDown(loop.bound(), formulation.objectiveConstant()) + 0.0;
                return new Bound(Status.LIMIT, proved, new double[0], "memory ran out");
            }
        }
        if (!refuted) {
            cuts = loop.lp().certificate().rows().stream()
                    .filter(row -> !loop.lp().isModelRow(row))
                    .toList();
        }
        if (status == LpStatus.INFEASIBLE) {
            String clash = Clash.explain(formulation.model(), stop);
            return new Bound(Status.INFEASIBLE, sign * Double.POSITIVE_INFINITY, new double[0], clash);
        }
        double value = sign * Rounding.addDown(loop.bound(), formulation.objectiveConstant()) + 0.0;
        if (status == LpStatus.UNFINISHED || stop.isRaised()) {
            String cause = stop.isRaised() ? "" : "the relaxation is too large or too badly scaled for the LP solver";
            return new Bound(Status.LIMIT, value, new double[0], cause);
        }
        if (Double.isInfinite(value)) {
            Status outcome = status == LpStatus.UNBOUNDED ? Status.UNBOUNDED : Status.LIMIT;
            return new Bound(outcome, value, new double[0], MissingBounds.explain(formulation, box, loop.point()));
        }
        point = loop.point();
        SafeBound certificate = loop.lp().certificate();
        for (int k = 0; k < certificate.rows().size(); k++) {
            multipliers.put(certificate.rows().get(k), certificate.multiplier(k));
        }
        return new Bound(Status.OPTIMAL, value, Arrays.copyOf(loop.point(), formulation.variableCount()), "");
    }
}
