package org.rayvex.change;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A sum or maximum over the terms of a row. It is kept in a tree over blocks of terms, of which only those with a changed
 * column are worked out again. So, unlike a running total, it gathers no rounding errors. One thread uses it.
 */
public final class RowFold {
    public static final int BLOCK = 64;

    /** Folds the terms from one position up to, but without, another. */
    @FunctionalInterface
    public interface Terms {
        double fold(int from, int to);
    }

    private final int[] columns;
    private final boolean ascending;
    private final Terms terms;
    private final DoubleBinaryOperator combine;
    private final int blocks;
    /** Node i combines nodes 2i and 2i + 1, and the blocks come last. */
    private final double[] tree;

    private final Journal.Reader changes = new Journal.Reader();
    private final IndexSet stale = new IndexSet();
    private long termsFolded;

    /** Both ways of folding start from 0. */
    public RowFold(int[] columns, Terms terms, DoubleBinaryOperator combine) {
        this.columns = columns;
        this.terms = terms;
        this.combine = combine;
        blocks = Math.max(1, (columns.length + BLOCK - 1) / BLOCK);
        ascending = blocks > 1 && IntStream.range(1, columns.length).allMatch(k -> columns[k - 1] < columns[k]);
        tree = new double[2 * blocks];
    }

    /** The journal must note each column whose term changes. */
    public double value(Journal journal) {
        if (!ascending || changes.follow(journal).isBehind()) {
            changes.skip();
            foldAll();
        } else {
            foldChanged();
        }
        return tree[1];
    }

    private void foldAll() {
        for (int block = 0; block < blocks; block++) {
            foldBlock(block);
        }
        for (int node = blocks - 1; node > 0; node--) {
            tree[node] = combine.applyAsDouble(tree[2 * node], tree[2 * node + 1]);
        }
    }

    private void foldChanged() {
        int count = changes.read(0);
        if (count > columns.length / 8) {
            foldAll();
            return;
        }
        stale.clear();
        for (int k = 0; k < count; k++) {
            int position = Arrays.binarySearch(columns, changes.get(k));
            if (position >= 0) {
                stale.add(position / BLOCK);
            }
        }
        for (int k = 0; k < stale.size(); k++) {
            foldBlock(stale.get(k));
            for (int node = (blocks + stale.get(k)) / 2; node > 0; node /= 2) {
                tree[node] = combine.applyAsDouble(tree[2 * node], tree[2 * node + 1]);
            }
        }
    }

    private void foldBlock(int block) {
        int to = Math.min(columns.length, (block + 1) * BLOCK);
        tree[blocks + block] = terms.fold(block * BLOCK, to);
        termsFolded += to - block * BLOCK;
    }

    /** The last value, without one block's terms. */
    public double without(int block) {
        double rest = 0;
        for (int node = blocks + block; node > 1; node /= 2) {
            rest = combine.applyAsDouble(rest, tree[node ^ 1]);
        }
        return rest;
    }

    /** For a maximum: hands out the blocks that reached the level in the last value. */
    public void forEachReaching(double level, IntConsumer sink) {
        descend(1, level, sink);
    }

    private void descend(int node, double level, IntConsumer sink) {
        if (tree[node] >= level && node >= blocks) {
            sink.accept(node - blocks);
        } else if (tree[node] >= level) {
            descend(2 * node, level, sink);
            descend(2 * node + 1, level, sink);
        }
    }

    /** A running count. */
    public long termsFolded() {
        return termsFolded;
    }
}
