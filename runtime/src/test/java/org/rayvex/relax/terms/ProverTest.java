package org.rayvex.relax.terms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.rayvex.envelope.find.ProofCache;
import org.rayvex.model.Expr;
import org.rayvex.model.Formulas;
import org.rayvex.model.Model;

class ProverTest {
    /** Copies of a term whose proof fails slowly. */
    private static final Model HARD = Formulas.minimize(
            "sqrt(c) + (a + (b + a)^2*b)/c^2 + sqrt(f) + (d + (e + d)^2*e)/f^2 + sqrt(i) + (g + (h + g)^2*h)/i^2",
            "0..900 0..700 0.01..300000 0..500 0..800 0.01..200000 0..600 0..400 0.01..100000",
            "");

    @Test
    void aWaitingSearchGetsCutsForEveryTermWithoutLongFailures() {
        AtomicLong patient = new AtomicLong();
        AtomicLong hurried = new AtomicLong();

        TermFinder.find(HARD, () -> patient.incrementAndGet() < 0);
        FoundTerms found =
                TermFinder.findInHurry(HARD, new BitSet(), new ProofCache(), () -> hurried.incrementAndGet() < 0);

        assertThat(hurried.get()).isLessThan(patient.get() * 2 / 3);
        assertThat(found.envelopeTerms().stream()
                        .filter(term -> term.expression() instanceof Expr.Sum && term.below() != null))
                .hasSize(3);
    }
}
