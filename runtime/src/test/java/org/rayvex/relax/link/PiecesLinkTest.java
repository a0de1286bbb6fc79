package org.rayvex.relax.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rayvex.lp.Basis;
import org.rayvex.lp.Row;
import org.rayvex.model.Formulas;
import org.rayvex.model.Interval;
import org.rayvex.model.Model;
import org.rayvex.relax.cuts.Effort;
import org.rayvex.relax.link.PiecesLink.Piece;
import org.rayvex.search.node.Bounder;
import org.rayvex.search.node.SearchState;
import org.rayvex.search.node.States;

class PiecesLinkTest {
    /** The result comes after the arguments. */
    @Test
    void cutsHoldEverywhereAndTouchEveryCorner() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int count = 1 + trial % PiecesLink.MOST_COLUMNS;
            double unit = Math.pow(10, random.nextInt(9) - 4);
            List<Piece> pieces = IntStream.range(0, 2 + random.nextInt(3))
                    .mapToObj(k -> new Piece(
                            Interval.point(unit * random.nextGaussian()),
                            random.doubles(count, -2, 2)
                                    .mapToObj(Interval::point)
                                    .toArray(Interval[]::new)))
                    .toList();
            boolean maximum = random.nextBoolean();
            Link link = new PiecesLink(count, IntStream.range(0, count).toArray(), pieces, maximum);
            double[] lower = random.doubles(count + 1, -unit, 0).toArray();
            double[] upper = random.doubles(count + 1, unit / 10, unit).toArray();
            Box box = new Box(lower, upper, new boolean[count + 1]);
            Cuts built = new Cuts();
            link.separate(maximum ? Side.ABOVE : Side.BELOW, box, box.center(), built);
            List<Row> cuts = built.drain();

            for (int sample = 0; sample < 40; sample++) {
                boolean corner = sample % 2 == 0;
                double[] point = new double[count + 1];
                Arrays.setAll(
                        point,
                        j -> corner
                                ? (random.nextBoolean() ? lower : upper)[j]
                                : lower[j] + random.nextDouble() * box.width(j));
                point[count] = link.value(point);
                double violation = cuts.stream()
                        .mapToDouble(cut -> cut.violation(point))
                        .max()
                        .orElseThrow();

                assertThat(violation).isLessThan(1e-14 * unit);
                assertThat(!corner || count > 2 || violation > -1e-8 * unit)
                        .as("touches in trial %d", trial)
                        .isTrue();
            }
        }
    }

    /** On 0..7 the chords have slopes 6.4/7 and 13/7, so the bound takes all from a. The operations alone give 4.15. */
    @Test
    void aConcaveCostInPiecesGetsItsChord() {
        Model model =
                Formulas.minimize("min(a, 3 + 0.5*a, 5 + 0.2*a) + 2*min(b, 3 + 0.5*b)", "0..10 0..10", "a + b = 7");
        SearchState state = States.of(model);

        assertThat(new Bounder(state).bound(state.root, Basis.near(state.root.center()), Effort.ROOT))
                .isBetween(6.4 - 1e-9, 6.4 + 1e-15);
    }
}
