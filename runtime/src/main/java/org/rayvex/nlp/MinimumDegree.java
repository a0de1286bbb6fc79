package org.rayvex.nlp;

import java.util.Arrays;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Orders the elimination of a sparse symmetric matrix so that it fills in little, by always taking an index with the
 * fewest neighbours.
 *
 * @param order the indices, first eliminated first
 * @param columns for each index, its neighbours when it is eliminated: the pattern of its column of the factor
 */
public record MinimumDegree(int[] order, int[][] columns) {
    public static @Nullable MinimumDegree of(int size, int[] rows, int[] columns, long mostWork) {
        return of(size, rows, columns, mostWork, new Work());
    }

    /** Null if a factorization would take more than {@code mostWork}. The pattern may have repeats. */
    static @Nullable MinimumDegree of(int size, int[] rows, int[] columns, long mostWork, Work work) {
        int[][] neighbours = neighbours(size, rows, columns);
        int[] degrees = new int[size];
        int[] lengths = new int[size];
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int i = 0; i < size; i++) {
            degrees[i] = neighbours[i].length;
            lengths[i] = degrees[i];
            queue.add(key(degrees[i], i));
        }
        int[] order = new int[size];
        boolean[] gone = new boolean[size];
        int[] marks = new int[size];
        int mark = 0;
        long spent = 4L * rows.length;
        for (int done = 0; done < size && spent <= mostWork; ) {
            long next = queue.remove();
            int pivot = (int) next;
            if (gone[pivot] || next != key(degrees[pivot], pivot)) {
                continue;
            }
            gone[pivot] = true;
            order[done++] = pivot;
            int[] clique = Arrays.copyOf(neighbours[pivot], compact(neighbours[pivot], lengths[pivot], gone));
            neighbours[pivot] = clique;
            for (int member : clique) {
                degrees[member]--;
                // Nothing fills in around a lone neighbour, or where all that remain are neighbours.
                if (clique.length > 1 && degrees[member] < size - done - 1) {
                    int length = compact(neighbours[member], lengths[member], gone);
                    if (neighbours[member].length < length + clique.length) {
                        neighbours[member] = Arrays.copyOf(neighbours[member], 2 * (length + clique.length));
                    }
                    int[] own = neighbours[member];
                    marks[member] = ++mark;
                    for (int k = 0; k < length; k++) {
                        marks[own[k]] = mark;
                    }
                    for (int other : clique) {
                        if (marks[other] != mark) {
                            own[length++] = other;
                        }
                    }
                    lengths[member] = length;
                    degrees[member] = length;
                    spent += length;
                }
                queue.add(key(degrees[member], member));
            }
            spent += (clique.length + 40L) * (clique.length + 1);
        }
        work.add(spent);
        return spent > mostWork ? null : new MinimumDegree(order, neighbours);
    }

    private static long key(int degree, int index) {
        return (long) degree << 32 | index;
    }

    private static int compact(int[] list, int length, boolean[] gone) {
        int kept = 0;
        for (int k = 0; k < length; k++) {
            if (!gone[list[k]]) {
                list[kept++] = list[k];
            }
        }
        return kept;
    }

    private static int[][] neighbours(int size, int[] rows, int[] columns) {
        IntList[] lists = new IntList[size];
        Arrays.setAll(lists, i -> new IntList());
        for (int k = 0; k < rows.length; k++) {
            if (rows[k] != columns[k]) {
                lists[rows[k]].add(columns[k]);
                lists[columns[k]].add(rows[k]);
            }
        }
        int[][] neighbours = new int[size][];
        int[] seenBy = new int[size];
        IntList distinct = new IntList();
        for (int i = 0; i < size; i++) {
            distinct.clear();
            for (int k = 0; k < lists[i].size(); k++) {
                int other = lists[i].get(k);
                if (seenBy[other] != i + 1) {
                    seenBy[other] = i + 1;
                    distinct.add(other);
                }
            }
            neighbours[i] = distinct.toArray();
        }
        return neighbours;
    }
}
