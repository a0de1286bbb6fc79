package org.rayvex.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rayvex.model.Exprs;
import org.rayvex.model.Real;
import org.rayvex.model.SumBuilder;

class TapeTest {
    @Test
    void aLongSumIsWithinItsErrorBoundWhichStaysSmall() {
        Random random = new Random(2);
        double[] point = random.doubles(50_000, 0.1, 1).toArray();
        SumBuilder sum = new SumBuilder();
        BigDecimal exact = BigDecimal.ZERO;
        for (int j = 0; j < point.length; j++) {
            BigDecimal coefficient = BigDecimal.valueOf(j == 0 ? 1_000_000_001 : 1 + random.nextInt(30), 1);
            sum.add(coefficient.doubleValue(), Exprs.variable(j));
            exact = exact.add(coefficient.multiply(Real.digitsOf(point[j])));
        }
        Tape tape = new Tape(sum.build());
        double value = tape.value(point);

        assertThat(tape.error())
                .isBetween(new BigDecimal(value).subtract(exact).abs().doubleValue(), 2e-15 * value);
    }
}
