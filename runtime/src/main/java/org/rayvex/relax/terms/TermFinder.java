package org.rayvex.relax.terms;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rayvex.analysis.Ranges;
import org.rayvex.envelope.Envelope;
import org.rayvex.envelope.find.Envelopes;
import org.rayvex.envelope.find.ProofCache;
import org.rayvex.model.Constraint;
import org.rayvex.model.Expr;
import org.rayvex.model.ExprWalk;
import org.rayvex.model.Model;
import org.rayvex.model.Polytope;
import org.rayvex.model.Real;
import org.rayvex.relax.link.Side;
import org.rayvex.source.SourcePosition;
import org.rayvex.source.StopSignal;

/**
 * Finds a model's terms, from the outside in. Each round tries one reading of every open candidate, so that all copies of
 * a shape meet in one proof. A candidate without an exact envelope hands over to the terms inside it.
 */
public final class TermFinder {
    /** With more functions of one skeleton than this, factors and shifts move into the arguments to save proofs. */
    private static final int MOST_VARIANTS = 12;

    private static final List<Readings.Kind> KINDS = List.of(Readings.Kind.values());

    /**
     * Where a search for terms stands.
     *
     * @param outermost whether no operation but a sum is around it
     * @param covered whether it is in a term that is subdivided as a whole
     */
    private record Place(SourcePosition position, boolean outermost, boolean covered) {}

    private final Model model;
    private final StopSignal stop;
    private final Supports supports;
    private final NeededSides neededSides;
    private final Domains domains;
    private final Readings readings;
    private final SummandGroups groups;
    private final Triage triage;
    private final Prover prover;
    private final List<Structure> structures;
    private final Subdivisions subdivisions;
    private final Map<Expr, Candidate> candidates = new LinkedHashMap<>();
    private final Set<Expr> dividedSums = new HashSet<>();
    private List<Candidate> open = new ArrayList<>();

    private TermFinder(Model model, BitSet whole, Prover prover, StopSignal stop) {
        this.model = model;
        this.stop = stop;
        List<Expr> roots = new ArrayList<>(List.of(model.objective().body()));
        model.constraints().forEach(constraint -> roots.add(constraint.body()));
        List<Expr> nodes = ExprWalk.postOrder(roots);
        Ranges ranges = new Ranges(index -> model.variables().get(index).enclosure());
        supports = new Supports(model.variables(), nodes);
        neededSides = new NeededSides(model, nodes, ranges);
        domains = new Domains(model, ranges, supports);
        readings = new Readings(model.functionUses(), supports);
        groups = new SummandGroups(nodes, supports, readings, domains);
        triage = new Triage(model, readings);
        this.prover = prover;
        structures = List.of(
                new BinaryRatios(new BinaryForms(model, whole, supports), supports, domains),
                new LeastSquares(supports, domains),
                new Phasors(nodes, supports, domains));
        subdivisions = new Subdivisions(whole);
    }

    /** Tighter bounds give more and better envelopes. Once stopped, it returns what it has proved. */
    public static FoundTerms find(Model model, StopSignal stop) {
        return find(model, wholeVariables(model), new ProofCache(), stop);
    }

    /** The envelopes may rely on the variables in {@code whole} being whole, whatever the model declares. */
    public static FoundTerms find(Model model, BitSet whole, ProofCache proofs, StopSignal stop) {
        return find(model, whole, new Prover(proofs, false, stop), stop);
    }

    /** The same for a search that is waiting. It gives up sooner on hard proofs, whose terms are then subdivided. */
    public static FoundTerms findInHurry(Model model, BitSet whole, ProofCache proofs, StopSignal stop) {
        return find(model, whole, new Prover(proofs, true, stop), stop);
    }

    private static FoundTerms find(Model model, BitSet whole, Prover prover, StopSignal stop) {
        return model.isLinear()
                ? new FoundTerms(List.of(), Set.of())
                : new TermFinder(model, whole, prover, stop).search();
    }

    public static BitSet wholeVariables(Model model) {
        BitSet whole = new BitSet();
        for (int j = 0; j < model.variables().size(); j++) {
            whole.set(j, model.variables().get(j).integer());
        }
        return whole;
    }

    private FoundTerms search() {
        visit(model.objective().body(), new Place(model.objective().position(), true, false));
        for (Constraint constraint : model.constraints()) {
            visit(constraint.body(), new Place(constraint.position(), true, false));
        }
        while (!open.isEmpty() && !stop.isRaised()) {
            List<Candidate> round = open;
            open = new ArrayList<>();
            tryNextReadings(round);
        }
        return new FoundTerms(
                candidates.values().stream()
                        .filter(Candidate::isWorthListing)
                        .map(Candidate::toTerm)
                        .toList(),
                Overlaps.among(candidates.values(), supports));
    }

    private void visit(Expr node, Place around) {
        if (node.isAffine() || supports.isConstant(node)) {
            return;
        }
        if (!(node instanceof Expr.Sum sum)) {
            offer(node, neededSides.of(node), around);
        } else if (dividedSums.add(sum)) {
            Set<Side> sides = neededSides.of(sum);
            Map<Expr, Real> summands = groups.nonlinearSummands(sum);
            for (Structure structure : structures) {
                for (List<Expr> members : structure.groupsIn(sum)) {
                    SummandGroups.Part part =
                            summands.keySet().containsAll(members) ? SummandGroups.combine(members, summands) : null;
                    if (part != null
                            && structure.read(part.term(), sidesOf(part, sides)).isPresent()) {
                        offer(List.of(part), sides, around);
                        members.forEach(summands::remove);
                    }
                }
            }
            if (!groups.formOneSmallTerm(summands.keySet())) {
                offer(LogDifferences.takeFrom(summands), sides, around);
            }
            offer(groups.divide(summands), sides, around);
        }
    }

    private void offer(List<SummandGroups.Part> parts, Set<Side> sides, Place around) {
        parts.forEach(part -> offer(part.term(), sidesOf(part, sides), around));
    }

    private Set<Side> sidesOf(SummandGroups.Part part, Set<Side> ofSum) {
        return part.term() instanceof Expr.Sum
                ? Set.copyOf(
                        ofSum.stream().map(side -> side.times(part.weight())).toList())
                : neededSides.of(part.term());
    }

    private void offer(Expr term, Set<Side> sides, Place around) {
        Candidate candidate = candidates.get(term);
        if (candidate == null && !sides.isEmpty()) {
            Expr first = term instanceof Expr.Sum sum ? sum.term(0) : term;
            candidate = new Candidate(
                    term, readings.positionOfCall(term).orElse(model.positions().getOrDefault(first, around.position)));
            candidates.put(term, candidate);
            open.add(candidate);
        }
        if (candidate != null) {
            candidate.outermost |= around.outermost;
            candidate.covered &= around.covered;
            if (candidate.tried == 0) {
                candidate.sides.addAll(sides);
            }
        }
    }

    private void tryNextReadings(List<Candidate> round) {
        Map<Candidate, Reading> next = new LinkedHashMap<>();
        for (Candidate candidate : round) {
            if (stop.isRaised()) {
                return;
            }
            if (candidate.tried > 0 || !readStructure(candidate)) {
                nextReading(candidate).ifPresent(reading -> next.put(candidate, reading));
            }
        }
        mergeVariants(next);
        List<Candidate> asking = new ArrayList<>();
        List<Prover.Request> requests = new ArrayList<>();
        for (Candidate candidate : round) {
            Reading reading = next.get(candidate);
            if (reading == null) {
                subdivide(candidate);
                continue;
            }
            Polytope domain = domains.of(reading.arguments());
            FoundTerm.Outcome outcome = triage.of(candidate, reading, domain);
            if (outcome != FoundTerm.Outcome.ANALYSED) {
                keep(candidate, new FoundTerm.Attempt(reading, domain, outcome, Map.of()));
                if (candidate.isElementary()) {
                    reading.arguments().forEach(argument -> visitArgument(argument, candidate));
                } else {
                    subdivide(candidate);
                }
            } else {
                asking.add(candidate);
                requests.add(new Prover.Request(reading, domain, candidate.sides));
            }
        }
        List<FoundTerm.Attempt> attempts = prover.prove(requests);
        for (int i = 0; i < attempts.size(); i++) {
            settle(asking.get(i), attempts.get(i));
        }
    }

    private boolean readStructure(Candidate candidate) {
        for (Structure structure : structures) {
            candidate.attempt =
                    structure.read(candidate.expression, candidate.sides).orElse(null);
            if (candidate.attempt != null) {
                candidate.tried = KINDS.size();
                candidate.isWhole = !structure.leavesSummandsOpen();
                return true;
            }
        }
        return false;
    }

    private Optional<Reading> nextReading(Candidate candidate) {
        Optional<Reading> reading = Optional.empty();
        while (reading.isEmpty() && candidate.tried < KINDS.size()) {
            Readings.Kind kind = KINDS.get(candidate.tried++);
            // Subdividing the term itself is tighter than a product of its factors.
            boolean outdone = kind == Readings.Kind.MULTILINEAR && candidate.small != null && !candidate.covered;
            reading = outdone ? Optional.empty() : readings.read(candidate.expression, kind, false);
        }
        return reading;
    }

    private void mergeVariants(Map<Candidate, Reading> next) {
        Map<Expr, String> skeletons = new HashMap<>();
        next.values().forEach(reading -> skeletons.computeIfAbsent(reading.function(), Shapes::skeleton));
        Map<String, Integer> variants = new HashMap<>();
        skeletons.values().forEach(skeleton -> variants.merge(skeleton, 1, Integer::sum));
        next.replaceAll((candidate, reading) ->
                variants.getOrDefault(skeletons.get(reading.function()), 0) > MOST_VARIANTS && !stop.isRaised()
                        ? readings.read(candidate.expression, KINDS.get(candidate.tried - 1), true)
                                .orElse(reading)
                        : reading);
    }

    private static void keep(Candidate candidate, FoundTerm.Attempt attempt) {
        if (candidate.attempt == null || attempt.hasEnvelope()) {
            candidate.attempt = attempt;
        }
        if (attempt.hasEnvelope() || candidate.small == null) {
            // Under one operator, a few inner terms are mostly a sum that has been cut in some arbitrary place.
            boolean isArbitrary = candidate.expression instanceof Expr.Call
                    && !attempt.hasEnvelope()
                    && attempt.reading().arguments().stream().anyMatch(argument -> !argument.isAffine());
            candidate.small =
                    attempt.domain().dimension() <= Envelopes.MOST_SUBDIVIDED && !isArbitrary ? attempt : null;
        }
    }

    private void settle(Candidate candidate, FoundTerm.Attempt attempt) {
        keep(candidate, attempt);
        if (!attempt.hasEnvelope()) {
            open.add(candidate);
            return;
        }
        attempt.reading().arguments().forEach(argument -> visitArgument(argument, candidate));
        for (Side side : candidate.sides) {
            Envelope envelope = attempt.envelope(side);
            if (envelope == null || !envelope.isExactOnSubBoxes()) {
                subdivide(candidate);
                return;
            }
        }
    }

    /** The last resort for a term without an exact envelope. Either way the search goes on inside it. */
    private void subdivide(Candidate candidate) {
        FoundTerm.Attempt small = candidate.covered ? null : candidate.small;
        FoundTerm.Attempt completed = small == null ? null : subdivisions.complete(small, candidate.sides);
        boolean covers =
                completed != null && candidate.sides.stream().allMatch(side -> completed.envelope(side) != null);
        if (completed != null && completed.hasEnvelope()) {
            candidate.attempt = completed;
            completed.reading().arguments().forEach(argument -> visitArgument(argument, candidate));
        }
        descend(candidate, covers || candidate.covered);
    }

    /** An argument may be a sum or a product that the model holds only as part of another. */
    private void visitArgument(Expr argument, Candidate term) {
        Place around = new Place(term.position, false, term.covered);
        if (argument instanceof Expr.Sum && neededSides.of(argument).isEmpty()) {
            argument.operands().forEach(summand -> visit(summand, around));
        } else if (argument instanceof Expr.Product && neededSides.of(argument).isEmpty()) {
            offer(argument, EnumSet.allOf(Side.class), around);
        } else {
            visit(argument, around);
        }
    }

    private void descend(Candidate candidate, boolean covered) {
        if (candidate.isWhole) {
            return;
        }
        if (candidate.expression instanceof Expr.Sum group) {
            boolean outermost = candidate.outermost && !candidate.hasEnvelope();
            offer(groups.split(group), candidate.sides, new Place(candidate.position, outermost, covered));
        } else {
            Place inside = new Place(candidate.position, false, covered);
            candidate.expression.operands().forEach(operand -> visit(operand, inside));
        }
    }
}
