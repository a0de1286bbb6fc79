package org.rayvex.presolve.symmetry;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rayvex.source.StopSignal;

/**
 * Looks for automorphisms by refining colours and singling out vertices (McKay, 1981), without backtracking and within a
 * budget. So it may miss some, and those that it returns are checked.
 */
final class Automorphisms {
    /** Visits of vertices and arcs: some hundredths of a second, and enough for a few passes over any model. */
    private static final long ALLOWANCE = 5_000_000;

    private static final int LEAST_PASSES = 6;

    private final ModelGraph graph;
    private final StopSignal stop;
    private long budget;

    Automorphisms(ModelGraph graph, StopSignal stop) {
        this.graph = graph;
        this.stop = stop;
        budget = ALLOWANCE + (long) LEAST_PASSES * graph.size();
    }

    boolean isSpent() {
        return budget < 0 || stop.isRaised();
    }

    /** Spreads the colours in place until no class splits. */
    long[] refined(long[] colours) {
        for (int before = 0, classes = 1; classes > before && classes < colours.length && !isSpent(); ) {
            graph.spread(colours);
            budget -= graph.size();
            before = classes;
            classes = countClasses(colours);
        }
        return colours;
    }

    private static int countClasses(long[] colours) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(colours.length) + 1;
        long[] table = new long[1 << bits];
        int classes = 0;
        for (long colour : colours) {
            int slot = (int) (colour >>> (Long.SIZE - bits));
            while (table[slot] != 0 && table[slot] != colour) {
                slot = (slot + 1) % table.length;
            }
            classes += table[slot] == 0 ? 1 : 0;
            table[slot] = colour;
        }
        return classes;
    }

    /** The colours that follow once the vertex has one of its own. */
    long[] singledOut(long[] colours, int vertex) {
        long[] copy = colours.clone();
        copy[vertex] = ModelGraph.mix(copy[vertex]);
        return refined(copy);
    }

    /** The image of each vertex, which has the colour in the second colouring that the vertex has in the first; or null. */
    int @Nullable [] between(long[] first, long[] second) {
        int[] image = isSpent() ? null : matching(first, second);
        if (image == null || graph.isAutomorphism(image)) {
            return image;
        }
        Map<Long, Integer> sizes = new HashMap<>();
        Arrays.stream(first).forEach(colour -> sizes.merge(colour, 1, Integer::sum));
        for (int vertex = 0; vertex < image.length; vertex++) {
            if (image[vertex] != vertex && sizes.getOrDefault(first[vertex], 0) > 1) {
                return between(singledOut(first, vertex), singledOut(second, image[vertex]));
            }
        }
        return null;
    }

    /** A permutation that keeps colours and moves as few vertices as it can; null if the classes differ in size. */
    private int @Nullable [] matching(long[] first, long[] second) {
        budget -= 5L * graph.size();
        Map<Long, Deque<Integer>> vacant = new HashMap<>();
        for (int vertex = 0; vertex < first.length; vertex++) {
            if (first[vertex] != second[vertex]) {
                vacant.computeIfAbsent(second[vertex], colour -> new ArrayDeque<>())
                        .add(vertex);
            }
        }
        int[] image = new int[first.length];
        for (int vertex = 0; vertex < first.length; vertex++) {
            Deque<Integer> places = vacant.get(first[vertex]);
            if (first[vertex] != second[vertex] && (places == null || places.isEmpty())) {
                return null;
            }
            image[vertex] = first[vertex] == second[vertex] || places == null ? vertex : places.remove();
        }
        return image;
    }
}
