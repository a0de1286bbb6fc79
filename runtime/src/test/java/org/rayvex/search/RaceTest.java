package org.rayvex.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rayvex.model.Formulas;
import org.rayvex.model.Model;
import org.rayvex.part.PartTotal;
import org.rayvex.part.Statistics;
import org.rayvex.relax.RootRelaxation;
import org.rayvex.relax.Status;
import org.rayvex.search.node.Problem;
import org.rayvex.source.StopSignal;

class RaceTest {
    /** Four ratios, each on a wedge, whose factorable relaxation closes slowly. */
    private static final Model RATIOS = Formulas.minimize(
            "b/a + 1.5*d/c + 2*f/e + 1.2*h/g + 0.6*a + 0.6*c + 0.6*e + 0.6*g",
            "1..2 0..2 1..2 0..2 1..2 0..2 1..2 0..2",
            "2*b - a <= 2; 2*d - c <= 2; 2*f - e <= 2; 2*h - g <= 2; b + d + f + h >= 3.7");

    private static final SearchOptions ONE_THREAD = SearchOptions.DEFAULT.withThreads(1);

    private static long proofsOf(Statistics statistics) {
        return statistics.totals().stream()
                .filter(part -> part.name().equals(RootRelaxation.PROOFS.name()))
                .mapToLong(PartTotal::calls)
                .sum();
    }

    private static String mixture(String one, String other) {
        return "X*log(X) + Y*log(Y) - (X + Y)*log(X + Y) + 3*X*Y/(X + Y)"
                .replace("X", one)
                .replace("Y", other);
    }

    @Test
    void theFirstPointComesBeforeAnyProof() {
        Model mixing = Formulas.minimize(
                String.join(" + ", mixture("a", "b"), mixture("c", "d"), mixture("e", "f")),
                "0.01..5 ".repeat(6).trim(),
                "a + c + e = 4; b + d + f = 3");
        Statistics statistics = new Statistics();
        List<Long> proofsAtPoints = new ArrayList<>();
        Solver.solve(mixing, ONE_THREAD.withAccuracy(1e-2, 1e-6, 1e-6), statistics, StopSignal.NEVER, progress -> {
            if (!Double.isNaN(progress.objective())) {
                proofsAtPoints.add(proofsOf(statistics));
            }
        });

        assertThat(proofsAtPoints).first().isEqualTo(0L);
        assertThat(proofsOf(statistics)).isEqualTo(1);
    }

    @Test
    void aModelThatClosesAtOnceNeedsNoProof() {
        Statistics statistics = new Statistics();
        Solution solution = Solver.solve(
                Formulas.minimize("b/a", "1..2 1..2", ""), ONE_THREAD, statistics, StopSignal.NEVER, progress -> {});

        assertThat(solution.progress().objective()).isEqualTo(0.5);
        assertThat(proofsOf(statistics)).isZero();
    }

    @Test
    void oneThreadRepeatsItselfAndAgreesWithTheOthers() {
        Solution first = Solver.solve(RATIOS, ONE_THREAD, StopSignal.NEVER, progress -> {});
        Solution second = Solver.solve(RATIOS, ONE_THREAD, StopSignal.NEVER, progress -> {});
        assertThat(second.progress().nodes()).isEqualTo(first.progress().nodes());
        assertThat(second.point()).isEqualTo(first.point());

        for (SearchOptions other : List.of(ONE_THREAD.withRayEnvelopes(false), ONE_THREAD.withThreads(3))) {
            Solution solution = Solver.solve(RATIOS, other, StopSignal.NEVER, progress -> {});
            assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
            assertThat(solution.progress().objective())
                    .isCloseTo(first.progress().objective(), within(1e-3));
            assertThat(first.progress().bound())
                    .isLessThanOrEqualTo(solution.progress().objective() + 1e-6);
        }
    }

    @Test
    void aPointPastTheOtherSearchsBoundIsNoticed() throws InterruptedException {
        Session session = new Session(new Statistics(), StopSignal.NEVER);
        Problem problem = session.prepare(RATIOS, ONE_THREAD);
        Entrant prover = new Entrant(new Search(problem, ONE_THREAD, session, Long.MAX_VALUE), 0);
        Entrant finder = new Entrant(new Search(problem, ONE_THREAD, session, Long.MAX_VALUE), 0);
        prover.takeTurn(0, () -> {});
        prover.finish();

        finder.incumbent().offer(new double[8], prover.bound());
        prover.learnFrom(finder);
        assertThat(prover.isContradicted()).isFalse();
        finder.incumbent().offer(new double[8], prover.bound() - 1);
        prover.learnFrom(finder);
        assertThat(prover.isContradicted()).isTrue();
    }
}
