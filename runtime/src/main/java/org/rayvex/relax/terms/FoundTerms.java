package org.rayvex.relax.terms;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.rayvex.envelope.find.ProofCache;
import org.rayvex.model.Expr;
import org.rayvex.relax.link.EnvelopeTerm;
import org.rayvex.relax.link.Side;
import org.rayvex.source.StopSignal;

/**
 * What {@link TermFinder} found.
 *
 * @param all the outermost nonlinear terms, and the inner ones that have an envelope
 * @param sharing the expressions of those that {@link EnvelopeTerm#sharesOperations}
 */
public record FoundTerms(List<FoundTerm> all, Set<Expr> sharing) {
    public List<EnvelopeTerm> envelopeTerms() {
        List<EnvelopeTerm> terms = new ArrayList<>();
        for (FoundTerm term : all) {
            FoundTerm.Attempt attempt = term.attempt();
            if (attempt != null && attempt.hasEnvelope()) {
                terms.add(new EnvelopeTerm(
                        term.expression(),
                        attempt.reading().arguments(),
                        attempt.reading().function(),
                        attempt.domain(),
                        attempt.envelope(Side.BELOW),
                        attempt.envelope(Side.ABOVE),
                        sharing.contains(term.expression()) || !standsAlone(term, attempt),
                        term.position()));
            }
        }
        return terms;
    }

    /** Whether cheap and exact cuts on each side leave nothing to the operations inside. A long product has its logarithm. */
    private static boolean standsAlone(FoundTerm term, FoundTerm.Attempt attempt) {
        boolean isLongProduct = term.expression() instanceof Expr.Product
                && term.expression().operands().size() > Readings.MOST_ARGUMENTS
                && attempt.reading().arguments().size() > Readings.MOST_ARGUMENTS;
        return !isLongProduct
                && term.sides().stream()
                        .map(attempt::envelope)
                        .allMatch(envelope -> envelope != null && envelope.isExactOnSubBoxes() && !envelope.isCostly());
    }

    /** All terms, with proofs for the elementary ones too, which only an explanation needs. */
    public List<FoundTerm> withElementaryAnalysed(StopSignal stop) {
        List<Prover.Request> requests = new ArrayList<>();
        for (FoundTerm term : all) {
            FoundTerm.Attempt attempt = term.attempt();
            if (attempt != null && attempt.outcome() == FoundTerm.Outcome.ELEMENTARY) {
                requests.add(new Prover.Request(attempt.reading(), attempt.domain(), term.sides()));
            }
        }
        Iterator<FoundTerm.Attempt> proved =
                new Prover(new ProofCache(), false, stop).prove(requests).iterator();
        List<FoundTerm> terms = new ArrayList<>();
        for (FoundTerm term : all) {
            FoundTerm.Attempt attempt = term.attempt();
            if (attempt != null && attempt.outcome() == FoundTerm.Outcome.ELEMENTARY) {
                attempt = new FoundTerm.Attempt(
                        attempt.reading(),
                        attempt.domain(),
                        attempt.outcome(),
                        proved.next().analyses());
            }
            terms.add(new FoundTerm(term.expression(), term.position(), term.sides(), attempt));
        }
        return terms;
    }
}
