package org.rayvex.relax.propagate;

import static org.rayvex.model.Rounding.addUp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rayvex.change.RowFold;
import org.rayvex.lp.Row;
import org.rayvex.model.Rounding;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.LinearRelation;

/**
 * One side of a long row, sign·activity ≤ side, which is propagated in those blocks of its terms that have a column to narrow.
 * One instance serves one thread.
 */
final class LongSide {
    static final int SHORTEST = 4 * RowFold.BLOCK;
    /** A continuous column is narrowed only to less than this share of its width, or each node would nibble at all of them. */
    private static final double WORTHWHILE = 0.8;
    /** With less slack than this share of the side, rounding matters, and the row is propagated as a whole. */
    private static final double TIGHT = 1e-6;

    private final Row[] blocks;
    private final RowFold least;
    private final RowFold widest;
    private Box box;
    private long blocksPropagated;

    LongSide(Row row, int sign, Box anyBox) {
        box = anyBox;
        blocks = IntStream.iterate(0, from -> from == 0 || from < row.size(), from -> from + RowFold.BLOCK)
                .mapToObj(from -> block(row, sign, from, Math.min(row.size(), from + RowFold.BLOCK)))
                .toArray(Row[]::new);
        least = new RowFold(
                row.columns(), (from, to) -> box.leastActivity(blocks[from / RowFold.BLOCK]), Rounding::addDown);
        widest = new RowFold(row.columns(), (from, to) -> widestTerm(blocks[from / RowFold.BLOCK]), Math::max);
    }

    private static Row block(Row row, int sign, int from, int to) {
        Row block = new Row(
                Arrays.copyOfRange(row.columns(), from, to),
                IntStream.range(from, to)
                        .mapToDouble(k -> sign * row.coefficients()[k])
                        .toArray(),
                0,
                0);
        return row.isExact()
                ? block
                : block.withErrors(
                        IntStream.range(from, to).mapToDouble(row::error).toArray());
    }

    private double widestTerm(Row block) {
        double widestSpan = 0;
        for (int k = 0; k < block.size(); k++) {
            int column = block.columns()[k];
            double span =
                    Math.abs(block.coefficients()[k]) * box.width(column) * (box.isInteger(column) ? 1 : WORTHWHILE);
            widestSpan = span > widestSpan ? span : widestSpan;
        }
        return widestSpan;
    }

    /** A lower bound on sign·activity. */
    double least(Box newBox) {
        box = newBox;
        return least.value(box.journal());
    }

    /** Returns false, and does nothing, if the row is too short or too tight for this. */
    boolean propagate(double side, Box newBox) {
        if (side == Double.POSITIVE_INFINITY) {
            return true;
        }
        double slack = blocks.length * RowFold.BLOCK < SHORTEST ? 0 : side - least(newBox);
        if (!(slack > TIGHT * Math.abs(side))) {
            return false;
        }
        widest.value(box.journal());
        widest.forEachReaching(Math.nextUp(slack), block -> {
            LinearRelation.propagateAtMost(blocks[block], 1, addUp(side, -least.without(block)), box);
            blocksPropagated++;
        });
        return true;
    }

    long work() {
        return 8 * least.termsFolded() + 2 * widest.termsFolded() + 10 * RowFold.BLOCK * blocksPropagated;
    }
}
