package org.rayvex.relax.propagate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rayvex.lp.Row;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.LinearRelation;

/** A long row, block by block, against the same row as a whole. */
class LongRowTest {
    private static final int COLUMNS = 1000;

    @Test
    void findsTheWholeRangesThatThePlainPassFinds() {
        Random random = new Random(1);
        int tightened = 0;
        for (int trial = 0; trial < 30; trial++) {
            double[] entries = random.ints(COLUMNS, 1, 4)
                    .mapToDouble(size -> (random.nextInt(50) == 0 ? 40 : 1) * (random.nextBoolean() ? size : -size))
                    .toArray();
            boolean[] integer = new boolean[COLUMNS];
            Arrays.fill(integer, true);
            Box box = new Box(
                    new double[COLUMNS],
                    random.ints(COLUMNS, 1, 4).asDoubleStream().toArray(),
                    integer);
            Row terms = new Row(IntStream.range(0, COLUMNS).toArray(), entries, 0, 0);
            double side = box.leastActivity(terms) + 400.5;
            LinearRelation whole = new LinearRelation(
                    trial % 2 == 0
                            ? terms.withSides(Double.NEGATIVE_INFINITY, side)
                            : new Row(
                                    terms.columns(),
                                    Arrays.stream(entries).map(entry -> -entry).toArray(),
                                    -side,
                                    Double.POSITIVE_INFINITY));
            if (trial % 3 == 0) {
                box.restrict(
                        7,
                        entries[7] > 0 ? Double.NEGATIVE_INFINITY : 0,
                        entries[7] > 0 ? 3 : Double.POSITIVE_INFINITY);
            }
            LongRow blockwise = new LongRow(whole, box, work -> {});
            Box.Saved start = box.save();
            for (int step = 0; step < 200; step++) {
                if (box.isEmpty() || step % 90 == 89) {
                    box.restore(start);
                }
                int column = random.nextInt(COLUMNS);
                double end = entries[column] > 0 ? box.upper(column) : box.lower(column);
                box.restrict(column, end, end);
                box.changed().clear();
                Box expected = box.copy();
                whole.propagate(expected);
                blockwise.propagate(box);

                assertThat(box.lowers()).isEqualTo(expected.lowers());
                assertThat(box.uppers()).isEqualTo(expected.uppers());
                tightened += box.changed().size();
            }
        }
        assertThat(tightened).isGreaterThan(1000);
    }
}
