package org.rayvex.change;

import java.util.Arrays;

/** A set of small numbers that costs what it holds to walk and to clear, however large they may be. */
public final class IndexSet {
    private long[] bits = new long[1];
    private int[] members = new int[8];
    private int size;

    public void add(int index) {
        int word = index / Long.SIZE;
        bits = word < bits.length ? bits : Arrays.copyOf(bits, 2 * word);
        if ((bits[word] & 1L << index) == 0) {
            bits[word] |= 1L << index;
            members = size < members.length ? members : Arrays.copyOf(members, 2 * size);
            members[size++] = index;
        }
    }

    public void addAll(IndexSet other) {
        for (int k = 0; k < other.size; k++) {
            add(other.members[k]);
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

    public int[] toArray() {
        return Arrays.copyOf(members, size);
    }

    public void clear() {
        while (size > 0) {
            bits[members[--size] / Long.SIZE] = 0;
        }
    }
}
