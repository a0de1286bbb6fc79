package org.rayvex.change;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Knows which of some items are due for a look, because a column that they hold has changed. One thread uses it. */
public final class Watch {
    public static final int NONE = -1;

    private final int items;
    private final int[][] watchers;
    private final Journal.Reader changes = new Journal.Reader();
    /** Its last bit stays set, or the set would search for its new end whenever an item leaves it. */
    private final BitSet due = new BitSet();

    /** Each item is given by its columns. */
    public Watch(List<int[]> held, int columns) {
        items = held.size();
        watchers = Watchers.of(held, columns);
        due.set(items);
    }

    /** Makes the items due whose columns the journal has noted since the last call. */
    public void catchUp(Journal journal) {
        if (items == 0) {
            return;
        }
        if (changes.follow(journal).isBehind()) {
            changes.skip();
            due.set(0, items);
            return;
        }
        for (int k = changes.read(0) - 1; k >= 0; k--) {
            touch(changes.get(k));
        }
    }

    /** From now on, these items are due, and those whose columns change. */
    public void restart(Journal journal, IntStream dueItems) {
        changes.follow(journal).skip();
        due.clear(0, items);
        dueItems.forEach(due::set);
    }

    public void touch(int column) {
        for (int item : watchers[column]) {
            due.set(item);
        }
    }

    /** The first item from this one on that is due, or {@link #NONE}. */
    public int next(int from) {
        int next = due.nextSetBit(from);
        return next < items ? next : NONE;
    }

    /** The item is not due again until one of its columns changes. */
    public void settle(int item) {
        due.clear(item);
    }

    /** Whether the test holds for an item that is due. Those that fail it are settled. */
    public boolean anyDue(IntPredicate test) {
        for (int item = next(0); item != NONE; item = next(item + 1)) {
            if (test.test(item)) {
                return true;
            }
            settle(item);
        }
        return false;
    }
}
