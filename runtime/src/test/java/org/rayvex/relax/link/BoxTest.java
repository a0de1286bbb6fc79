package org.rayvex.relax.link;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rayvex.lp.Row;
import org.rayvex.model.Interval;
import org.rayvex.model.Real;

class BoxTest {
    private static Box of(double lower, double upper, boolean integer) {
        return new Box(new double[] {lower}, new double[] {upper}, new boolean[] {integer});
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e12})
    void crossingIsJudgedAlikeInAllUnits(double unit) {
        Box crossed = of(unit, 2 * unit, false);
        crossed.tighten(0, 2.001 * unit, Double.NaN);
        assertThat(crossed.isEmpty()).isTrue();
        Box met = of(unit, 2 * unit, false);
        met.tighten(0, 2.00000000001 * unit, Double.NaN);
        assertThat(met.isEmpty()).isFalse();
        assertThat(met.range(0)).isEqualTo(Interval.point(2 * unit));
    }

    @Test
    void anIntegerRoundsInwardButForgivesRoundedData() {
        Box box = of(0, 10, true);
        box.tighten(0, 1e-9, 6.9999999);
        assertThat(box.range(0)).isEqualTo(new Interval(1, 7));
    }

    @Test
    void aTinyGainIsSkippedUnlessItFixesTheColumn() {
        Box box = of(0, 1, false);
        box.tighten(0, 1e-6, 1);
        assertThat(box.lower(0)).isZero();
        Box narrow = of(0, 1e-30, false);
        narrow.tighten(0, 0, 0);
        assertThat(narrow.width(0)).isZero();
        assertThat(narrow.changed().isEmpty()).isFalse();
    }

    @Test
    void aHalfLineDoesNotRunAway() {
        Box box = of(2, Double.POSITIVE_INFINITY, false);
        for (int turn = 0; turn < 20; turn++) {
            box.tighten(0, box.lower(0) * box.lower(0), Double.NaN);
        }
        assertThat(box.lower(0)).isEqualTo(65536);
    }

    @Test
    void anExactRowPaysForTheErrorsOverTheBox() {
        Row tenth = Row.of(new int[] {0}, new Real[] {Real.of(0.1)}, Real.NEGATIVE_INFINITY, Real.of(1e8));
        Row exact = of(0, 1e9, false).exactRow(tenth);
        assertThat(exact.isExact()).isTrue();
        assertThat(Real.binary(0.1).times(Real.of(1e9)).exceeds(exact.exactUpper()))
                .isFalse();
        assertThat(exact.upper()).isLessThan(1e8 + 1e-6);
    }
}
