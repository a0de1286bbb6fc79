package org.rayvex.lp.sparse;

import java.util.Arrays;
import org.rayvex.change.Journal;

/** Finds the item of greatest merit, at a cost that follows the number of merits that have changed. */
final class Tournament {
    static final int NONE = -1;

    private double[] merit = new double[0];
    /** Items are in blocks of 64, and blocks in groups of 64. One bit for each item with a merit. */
    private long[] entrants = new long[0];

    private long[] changedBlocks = new long[0];
    private long[] filledBlocks = new long[0];
    private int[] blockWinner = new int[0];
    private int[] groupWinner = new int[0];
    private int groups;
    private long work;

    /** Starts again with that many items, none of which has merit. */
    private void reset(int items) {
        if (items >= merit.length) {
            merit = new double[2 * items + 1];
            entrants = new long[(merit.length >> 6) + 1];
            blockWinner = new int[entrants.length];
            changedBlocks = new long[(entrants.length >> 6) + 1];
            filledBlocks = new long[changedBlocks.length];
            groupWinner = new int[changedBlocks.length];
        }
        Arrays.fill(entrants, 0, (items >> 6) + 1, 0);
        Arrays.fill(changedBlocks, 0);
        Arrays.fill(filledBlocks, 0);
        Arrays.fill(groupWinner, NONE);
    }

    /** Call before rating the variables that have changed. Returns whether it starts again, with all of them to come. */
    boolean prepareFor(Journal.Reader changes, Variables variables) {
        if (variables.count >= merit.length) {
            variables.journal.noteAll();
        }
        groups = (variables.count >> 12) + 1;
        if (changes.isBehind()) {
            reset(variables.count);
        }
        return changes.isBehind();
    }

    void enter(int item, double itsMerit) {
        merit[item] = itsMerit;
        entrants[item >> 6] |= 1L << item;
        changedBlocks[item >> 12] |= 1L << (item >> 6);
    }

    void withdraw(int item) {
        if ((entrants[item >> 6] & 1L << item) != 0) {
            entrants[item >> 6] &= ~(1L << item);
            changedBlocks[item >> 12] |= 1L << (item >> 6);
        }
    }

    int winner() {
        int best = NONE;
        for (int group = 0; group < groups; group++) {
            if (changedBlocks[group] != 0) {
                replay(group);
            }
            best = groupWinner[group] == NONE ? best : better(best, groupWinner[group]);
        }
        return best;
    }

    private void replay(int group) {
        for (long blocks = changedBlocks[group]; blocks != 0; blocks &= blocks - 1) {
            int block = group << 6 | Long.numberOfTrailingZeros(blocks);
            int best = NONE;
            for (long items = entrants[block]; items != 0; items &= items - 1) {
                best = better(best, block << 6 | Long.numberOfTrailingZeros(items));
            }
            blockWinner[block] = best;
            filledBlocks[group] =
                    best == NONE ? filledBlocks[group] & ~(1L << block) : filledBlocks[group] | 1L << block;
            work += 8 + 2L * Long.bitCount(entrants[block]);
        }
        changedBlocks[group] = 0;
        int best = NONE;
        for (long blocks = filledBlocks[group]; blocks != 0; blocks &= blocks - 1) {
            best = better(best, blockWinner[group << 6 | Long.numberOfTrailingZeros(blocks)]);
        }
        groupWinner[group] = best;
        work += 2L * Long.bitCount(filledBlocks[group]);
    }

    private int better(int best, int item) {
        return best == NONE || merit[item] > merit[best] ? item : best;
    }

    long work() {
        return work;
    }
}
