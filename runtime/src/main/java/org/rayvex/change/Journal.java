package org.rayvex.change;

/**
 * Notes which entries of some arrays have changed, so that a pass need look at those alone. It holds the latest notes only.
 * A reader that has fallen behind them gets every entry, which then costs little more. One thread uses it.
 */
public final class Journal {
    /** It holds a note for about this many entries. */
    private static final int ENTRIES_PER_NOTE = 3;

    private static final int FEWEST_NOTES = 8;

    private final boolean blind;
    private int size;
    /** A ring whose length is a power of two. It gets room only once it has a reader. */
    private int[] notes = new int[1];

    private boolean[] isListed = new boolean[0];
    private long count;

    public Journal(int size) {
        this(size, false);
    }

    private Journal(int size, boolean blind) {
        this.size = size;
        this.blind = blind;
    }

    /** For arrays that change without notice. Its readers are always behind. */
    public static Journal blind(int size) {
        return new Journal(size, true);
    }

    public void growTo(int newSize) {
        size = newSize;
    }

    public void note(int entry) {
        notes[(int) count++ & (notes.length - 1)] = entry;
    }

    /** Notes the first so many of these entries. */
    public void note(int[] entries, int length) {
        if (length <= notes.length) {
            int at = (int) count & (notes.length - 1);
            int beforeTheEnd = Math.min(length, notes.length - at);
            System.arraycopy(entries, 0, notes, at, beforeTheEnd);
            System.arraycopy(entries, beforeTheEnd, notes, 0, length - beforeTheEnd);
        }
        count += length;
    }

    public void noteAll() {
        count += notes.length + 1;
    }

    private void makeRoom() {
        int wanted = Integer.highestOneBit(Math.max(size / ENTRIES_PER_NOTE, FEWEST_NOTES));
        if (notes.length < wanted) {
            notes = new int[wanted];
            noteAll();
        }
    }

    public Reader newReader() {
        return new Reader().follow(this);
    }

    /** One pass's place in a journal. It starts behind. */
    public static final class Reader {
        private static final long LONG_AGO = Long.MIN_VALUE / 2;

        private Journal journal = blind(0);
        private long place = LONG_AGO;
        private int[] changed = new int[0];
        /** Where the last reading starts if it holds every entry; otherwise -1. */
        private int first = -1;

        /** Turns to this journal, and falls behind if that is another. */
        public Reader follow(Journal followed) {
            if (!followed.equals(journal)) {
                journal = followed;
                fallBehind();
            }
            return this;
        }

        public void fallBehind() {
            place = LONG_AGO;
        }

        /** Whether the next reading will hold every entry. */
        public boolean isBehind() {
            return journal.count - place > journal.notes.length;
        }

        /** Forgets what has been noted so far. */
        public void skip() {
            if (!journal.blind) {
                journal.makeRoom();
                place = journal.count;
            }
        }

        /** Takes the entries from {@code least} on that have changed since the last reading, and returns how many. */
        public int read(int least) {
            first = isBehind() ? least : -1;
            int length = isBehind() ? journal.size - least : collect(least);
            skip();
            return length;
        }

        private int collect(int least) {
            int[] notes = journal.notes;
            changed = changed.length < journal.count - place ? new int[notes.length] : changed;
            if (journal.isListed.length < journal.size) {
                journal.isListed = new boolean[journal.size + journal.size / 2];
            }
            boolean[] isListed = journal.isListed;
            int length = 0;
            for (int k = 0, unread = (int) (journal.count - place); k < unread; k++) {
                int entry = notes[((int) place + k) & (notes.length - 1)];
                if (entry >= least && !isListed[entry]) {
                    isListed[entry] = true;
                    changed[length++] = entry;
                }
            }
            for (int k = 0; k < length; k++) {
                isListed[changed[k]] = false;
            }
            return length;
        }

        /** An entry of the last reading. Each is there once. */
        public int get(int position) {
            return first < 0 ? changed[position] : first + position;
        }
    }
}
