package org.rayvex.relax.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.rayvex.envelope.Analysis;
import org.rayvex.envelope.find.ProofCache;
import org.rayvex.model.Expr;
import org.rayvex.model.Exprs;
import org.rayvex.model.Polytope;
import org.rayvex.relax.link.Side;
import org.rayvex.source.StopSignal;

/** Analyses all uses of one function together, and gives up on a kind of function that keeps failing. */
final class Prover {
    /** A kind is given up once this many more of its functions have failed than succeeded. */
    private static final int PATIENCE = 4;

    /**
     * In a hurry, failing proofs may look at the stop signal this often in all, and after that the next often for each function.
     * A proof looks once for a fixed amount of work, so the count is the same on every machine.
     */
    private static final long MOST_WASTED_LOOKS = 400;

    private static final long LEAST_LOOKS = 100;

    record Request(Reading reading, Polytope domain, Set<Side> sides) {}

    private record Shape(Expr function, Side side) {}

    private final ProofCache proofs;
    private final boolean hurried;
    private final StopSignal stop;
    private final Map<String, Integer> excessFailures = new HashMap<>();
    private long wastedLooks;

    /** @param hurried whether a search is waiting, so that little work may go into proofs that fail */
    Prover(ProofCache proofs, boolean hurried, StopSignal stop) {
        this.hurried = hurried;
        this.proofs = proofs;
        this.stop = stop;
    }

    /** An attempt for each request, in order. */
    List<FoundTerm.Attempt> prove(List<Request> requests) {
        Map<Shape, Map<Polytope, Reading>> uses = new LinkedHashMap<>();
        for (Request request : requests) {
            for (Side side : request.sides) {
                uses.computeIfAbsent(new Shape(request.reading.function(), side), shape -> new LinkedHashMap<>())
                        .putIfAbsent(request.domain, request.reading);
            }
        }
        Map<Shape, Map<Polytope, Analysis>> results = new HashMap<>();
        uses.forEach((shape, domains) -> results.put(shape, analyse(shape, domains)));
        List<FoundTerm.Attempt> attempts = new ArrayList<>();
        for (Request request : requests) {
            Map<Side, Analysis> analyses = new EnumMap<>(Side.class);
            for (Side side : request.sides) {
                Analysis analysis = results.getOrDefault(new Shape(request.reading.function(), side), Map.of())
                        .get(request.domain);
                if (analysis != null) {
                    analyses.put(side, analysis);
                }
            }
            FoundTerm.Outcome outcome = analyses.isEmpty() ? FoundTerm.Outcome.SKIPPED : FoundTerm.Outcome.ANALYSED;
            attempts.add(new FoundTerm.Attempt(request.reading, request.domain, outcome, analyses));
        }
        return attempts;
    }

    private Map<Polytope, Analysis> analyse(Shape shape, Map<Polytope, Reading> uses) {
        String kind = shape.side + Shapes.skeleton(shape.function);
        if (stop.isRaised() || excessFailures.getOrDefault(kind, 0) >= PATIENCE) {
            return Map.of();
        }
        List<double[]> apexes = new ArrayList<>();
        for (Reading reading : uses.values()) {
            for (double[] apex : reading.apexes()) {
                if (apexes.size() < PATIENCE && apexes.stream().noneMatch(known -> Arrays.equals(known, apex))) {
                    apexes.add(apex);
                }
            }
        }
        List<Polytope> domains = List.copyOf(uses.keySet());

        long allowed = hurried ? Math.max(LEAST_LOOKS, MOST_WASTED_LOOKS - wastedLooks) : Long.MAX_VALUE;
        AtomicLong looks = new AtomicLong();
        List<Analysis> analyses = proofs.analyseAll(
                Exprs.scale(shape.side.sign(), shape.function),
                domains,
                apexes,
                () -> looks.incrementAndGet() > allowed || stop.isRaised());
        Map<Polytope, Analysis> results = new HashMap<>();
        for (int i = 0; i < domains.size(); i++) {
            results.put(domains.get(i), analyses.get(i));
        }
        boolean succeeded =
                analyses.stream().anyMatch(analysis -> analysis.envelope().isPresent());
        wastedLooks +=
                analyses.stream().allMatch(analysis -> analysis.envelope().isPresent()) ? 0 : looks.get();
        excessFailures.merge(kind, succeeded ? -1 : 1, Integer::sum);
        return results;
    }
}
