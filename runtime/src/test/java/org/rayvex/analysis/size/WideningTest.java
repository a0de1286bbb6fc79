package org.rayvex.analysis.size;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rayvex.analysis.Feasibility;
import org.rayvex.analysis.Tolerance;
import org.rayvex.model.Formulas;
import org.rayvex.model.Model;
import org.rayvex.source.StopSignal;

class WideningTest {
    @Test
    void aRowThatIsSmallerThanGuessedKeepsOnlyTheRoomThatItsSizeAllows() {
        Model written = Formulas.minimize("a", "0..10 0.01..10 0..10", "a >= b; c >= 5");
        Model widened = Widening.of(written, 5e-7, StopSignal.NEVER);
        Tolerance tolerance = Tolerance.lenient(1e-6);
        Feasibility judge = new Feasibility(written);
        double[] point = {0.01 + widened.constraints().get(0).lower(), 0.01, 5 - 4e-7};
        assertThat(judge.firstMissed(point, tolerance)).hasValue(0);

        Model narrowed = Widening.narrowedAt(point, written, widened, tolerance);

        point[0] = 0.01 + narrowed.constraints().get(0).lower();
        assertThat(point[0]).isLessThan(0.01);
        assertThat(judge.firstMissed(point, tolerance)).isEmpty();
        assertThat(narrowed.constraints().get(1))
                .isEqualTo(widened.constraints().get(1));
    }
}
