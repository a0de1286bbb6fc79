package org.rayvex.change;

import java.util.List;

/** Turns the columns that each relation watches into the relations that watch each column. */
public final class Watchers {
    private static final int[] NONE = new int[0];

    private Watchers() {}

    /** By column: the positions of the arrays that hold it, descending. */
    public static int[][] of(List<int[]> watched, int columns) {
        int[] counts = new int[columns];
        for (int[] held : watched) {
            for (int column : held) {
                counts[column]++;
            }
        }
        int[][] watchers = new int[columns][];
        for (int column = 0; column < columns; column++) {
            watchers[column] = counts[column] == 0 ? NONE : new int[counts[column]];
        }
        for (int position = 0; position < watched.size(); position++) {
            for (int column : watched.get(position)) {
                watchers[column][--counts[column]] = position;
            }
        }
        return watchers;
    }
}
