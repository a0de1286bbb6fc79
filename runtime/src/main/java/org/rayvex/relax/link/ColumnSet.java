package org.rayvex.relax.link;

import java.util.Arrays;

/** A set of columns that costs what it holds to walk and to clear, however many columns there are. */
public final class ColumnSet {
    private final long[] bits;
    private int[] members = new int[8];
    private int size;

    ColumnSet(int columns) {
        bits = new long[columns / Long.SIZE + 1];
    }

    public void add(int column) {
        if ((bits[column / Long.SIZE] & 1L << column) == 0) {
            bits[column / Long.SIZE] |= 1L << column;
            members = size < members.length ? members : Arrays.copyOf(members, 2 * size);
            members[size++] = column;
        }
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** In the order in which they came. */
    public int get(int position) {
        return members[position];
    }

    public void clear() {
        while (size > 0) {
            bits[members[--size] / Long.SIZE] = 0;
        }
    }
}
