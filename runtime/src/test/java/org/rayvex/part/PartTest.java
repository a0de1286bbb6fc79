package org.rayvex.part;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class PartTest {
    private static final PartName LP = PartName.essential("lp", Kind.LP);
    private static final PartName DIVE = PartName.optional("dive", Kind.HEURISTIC);
    private static final PartName TREE = PartName.essential("tree", Kind.BRANCHING);

    private static Map<String, List<Long>> counts(Statistics statistics) {
        return statistics.totals().stream()
                .collect(Collectors.toMap(PartTotal::name, part -> List.of(part.calls(), part.successes())));
    }

    @Test
    void aHeuristicAnswersForItsLpsAndTheTreeDoesNot() {
        Statistics statistics = new Statistics();
        Part lp = statistics.part(LP);
        statistics
                .part(TREE)
                .attempt(() -> lp.attempt(() -> statistics.running().equals(Optional.of("lp"))));
        statistics
                .part(DIVE)
                .attempt(() -> lp.attempt(() -> statistics.running().equals(Optional.of("dive"))));
        statistics.part(DIVE).attempt(() -> false);
        assertThat(counts(statistics))
                .isEqualTo(Map.of("lp", List.of(1L, 1L), "tree", List.of(1L, 1L), "dive", List.of(2L, 1L)));
        assertThat(statistics.running()).isEmpty();
    }

    @Test
    void theCountsOutliveTheirThread() throws InterruptedException {
        Statistics statistics = new Statistics();
        for (int k = 0; k < 2; k++) {
            Thread thread = new Thread(() -> statistics.part(DIVE).attempt(() -> true));
            thread.start();
            thread.join();
            statistics.releaseEndedThreads();
        }
        statistics.part(DIVE).attempt(() -> false);

        assertThat(counts(statistics)).isEqualTo(Map.of("dive", List.of(3L, 2L)));
    }

    @Test
    void onlyOptionalPartsCanBeSwitchedOff() {
        Statistics statistics = new Statistics(Set.of("lp", "dive"));
        assertThat(statistics.part(LP).attempt(() -> true)).isTrue();
        assertThat(statistics.part(DIVE).attempt(() -> true)).isFalse();
    }

    @Test
    void aRationCountsOnlyTheWorkDoneInside() {
        AtomicLong work = new AtomicLong(1000);
        Part dive = new Statistics().part(DIVE, work::get);
        dive.attempt(() -> work.addAndGet(30) > 0);
        work.addAndGet(500);
        assertThat(dive.workLeft(100)).isEqualTo(70);
        assertThat(dive.workPerSuccess()).isEqualTo(15);
    }
}
