package org.rayvex.change;

import java.util.Arrays;
import java.util.List;

/** Turns the columns that each relation watches into the relations that watch each column. */
public final class Watchers {
    private Watchers() {}

    /** By column: the positions of the arrays that hold it. */
    public static int[][] of(List<int[]> watched, int columns) {
        int[] counts = new int[columns];
        watched.forEach(held -> Arrays.stream(held).forEach(column -> counts[column]++));
        int[][] watchers = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int position = 0; position < watched.size(); position++) {
            for (int column : watched.get(position)) {
                watchers[column][--counts[column]] = position;
            }
        }
        return watchers;
    }
}
