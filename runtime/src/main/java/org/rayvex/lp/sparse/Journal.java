package org.rayvex.lp.sparse;

import org.rayvex.lp.sparse.lu.PackedVector;

/**
 * Notes the variables whose state, bounds, value or reduced cost have changed, so that a pass need look at those alone. It
 * holds a few entries only. A reader that has fallen behind them gets every variable, which then costs little more.
 */
final class Journal {
    /** There is one entry for this many variables. */
    private static final int VARIABLES_PER_ENTRY = 4;

    private final Variables variables;
    private int[] entries = new int[0];
    private boolean[] isListed = new boolean[0];
    private int count;

    /** Rises whenever the entries are given up. */
    private long page;

    Journal(Variables variables) {
        this.variables = variables;
    }

    void note(int variable) {
        if (hasRoom(1)) {
            entries[count++] = variable;
        }
    }

    void note(PackedVector changed) {
        if (hasRoom(changed.count)) {
            System.arraycopy(changed.index, 0, entries, count, changed.count);
            count += changed.count;
        }
    }

    void noteAll() {
        page++;
        count = 0;
    }

    private boolean hasRoom(int more) {
        if (count + more <= entries.length) {
            return true;
        }
        noteAll();
        if (entries.length < variables.count / VARIABLES_PER_ENTRY) {
            entries = new int[variables.state.length / VARIABLES_PER_ENTRY];
        }
        return false;
    }

    Reader newReader() {
        return new Reader();
    }

    /** One pass's place in the journal. */
    final class Reader {
        private long ownPage = -1;
        private int place;
        private int[] changed = new int[0];

        /** Where the last reading starts if it holds every variable; otherwise -1. */
        private int first = -1;

        /** Whether the next reading will hold every variable. */
        boolean isBehind() {
            return ownPage != page;
        }

        /** Forgets what has been noted so far. */
        void skip() {
            ownPage = page;
            place = count;
        }

        /** Takes the variables from {@code least} on that have changed since the last reading, and returns how many. */
        int read(int least) {
            first = isBehind() ? least : -1;
            int size = isBehind() ? variables.count - least : collect(least);
            skip();
            return size;
        }

        private int collect(int least) {
            changed = changed.length < count - place ? new int[entries.length] : changed;
            isListed = isListed.length < variables.count ? new boolean[variables.state.length] : isListed;
            int size = 0;
            for (int k = place; k < count; k++) {
                int variable = entries[k];
                if (variable >= least && !isListed[variable]) {
                    isListed[variable] = true;
                    changed[size++] = variable;
                }
            }
            for (int k = 0; k < size; k++) {
                isListed[changed[k]] = false;
            }
            return size;
        }

        /** A variable of the last reading. Each is there once. */
        int get(int position) {
            return first < 0 ? changed[position] : first + position;
        }
    }
}
