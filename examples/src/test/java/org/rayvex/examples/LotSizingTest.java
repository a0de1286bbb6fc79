package org.rayvex.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rayvex.format.ModelFiles;
import org.rayvex.model.Model;
import org.rayvex.source.InputLimits;
import org.rayvex.source.StopSignal;

/** A stock's range grows with the horizon, and the cuts that it needs do not. */
class LotSizingTest {
    /** As SCIP 10 proves. */
    private static final double OPTIMUM = 4095.24;

    private static final String MODEL =
            """
            set T := 1..200;
            var make {T} >= 0; var stock {0..200} >= 0; var setUp {T} binary;
            minimize Cost: sum {t in T} (30 * setUp[t] + stock[t] + 0.01 * make[t]^2);
            subject to Flow {t in T}: stock[t-1] + make[t] = stock[t] + 5 + (t * 7) mod 11;
            subject to Switch {t in T}: make[t] <= 60 * setUp[t];
            subject to Start: stock[0] = 0;
            """;

    @Test
    void cutsNearlyCloseALongHorizonAtTheRoot(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("lots.opt"), MODEL);
        Model model = ModelFiles.read(List.of(file), InputLimits.DEFAULT, StopSignal.NEVER, warning -> {});

        assertThat(Solving.assertOptimum(model, OPTIMUM).rootBound()).isBetween(0.99 * OPTIMUM, OPTIMUM);
    }
}
