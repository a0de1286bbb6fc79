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
    private static final long FIRST_LIMIT = 30_000_000;
    private static final int GROWTH = 4;

    public static @Nullable MinimumDegree of(int size, int[] rows, int[] columns, long mostWork) {
        return of(size, rows, columns, mostWork, new Work());
    }

    static @Nullable MinimumDegree of(int size, int[] rows, int[] columns, long mostWork, Work work) {
        return of(size, size, rows, columns, mostWork, work);
    }

    /**
     * For a matrix whose indices from {@code firstRow} on are constraints. Taking a short constraint early may tie dense blocks of
     * variables together. So where the order is costly, that with all constraints last is tried too, each with growing work.
     */
    static @Nullable MinimumDegree withConstraints(
            int size, int firstRow, int[] rows, int[] columns, long mostWork, Work work) {
        for (long limit = Math.max(FIRST_LIMIT, 40L * rows.length); ; limit *= GROWTH) {
            MinimumDegree order = of(size, size, rows, columns, Math.min(limit, mostWork), work);
            order = order != null ? order : of(size, firstRow, rows, columns, Math.min(limit, mostWork), work);
            if (order != null || limit >= mostWork) {
                return order;
            }
        }
    }

    /**
     * Null if a factorization would take more than {@code mostWork}. The pattern may have repeats.
     *
     * @param firstLate the indices from here on come after all others
     */
    private static @Nullable MinimumDegree of(
            int size, int firstLate, int[] rows, int[] columns, long mostWork, Work work) {
        int[][] neighbours = neighbours(size, rows, columns);
        int[] degrees = new int[size];
        int[] lengths = new int[size];
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int i = 0; i < size; i++) {
            degrees[i] = neighbours[i].length;
            lengths[i] = degrees[i];
            queue.add(key(degrees[i], i, firstLate));
        }
        int[] order = new int[size];
        boolean[] gone = new boolean[size];
        int[] marks = new int[size];
        int mark = 0;
        long spent = 4L * rows.length;
        for (int done = 0; done < size && spent <= mostWork; ) {
            long next = queue.remove();
            int pivot = (int) next;
            if (gone[pivot] || next != key(degrees[pivot], pivot, firstLate)) {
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
                queue.add(key(degrees[member], member, firstLate));
            }
            spent += (clique.length + 40L) * (clique.length + 1);
        }
        work.add(spent);
        return spent > mostWork ? null : new MinimumDegree(order, neighbours);
    }

    private static long key(int degree, int index, int firstLate) {
        return (index < firstLate ? 0 : 1L << 62) | (long) degree << 32 | index;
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
