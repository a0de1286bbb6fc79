package org.rayvex.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.rayvex.model.Formulas;
import org.rayvex.model.Model;
import org.rayvex.part.Statistics;
import org.rayvex.relax.Status;
import org.rayvex.source.StopSignal;

class SearchTest {
    @Test
    void aWorkerThatDoesNotHeedTheStopIsLeftBehind() {
        Model camel = Formulas.minimize("4*a^2 - 2.1*a^4 + a^6/3 + a*b - 4*b^2 + 4*b^4", "-3..3 -2..2", "");
        SearchOptions options = SearchOptions.DEFAULT.withThreads(1);
        Semaphore release = new Semaphore(0);
        AtomicBoolean stuck = new AtomicBoolean();
        Statistics statistics = new Statistics();
        StopSignal stop = () -> {
            if (statistics.running().equals(Optional.of("strong-branching")) && !stuck.getAndSet(true)) {
                release.acquireUninterruptibly();
            }
            return stuck.get();
        };

        Solution solution = Solver.solve(camel, options, statistics, stop, progress -> {});
        release.release();

        assertThat(solution.status()).isEqualTo(Status.LIMIT);
        assertThat(solution.progress().objective()).isBetween(-1.0316285, 1e-6);
        assertThat(solution.progress().bound()).isBetween(-1e3, -1.0316284);
    }
}
