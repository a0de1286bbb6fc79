package org.rayvex.model;

import java.util.HashMap;
import java.util.Map;

/** Groups of indices that are joined one pair at a time. It costs nothing for the indices that stay alone. */
public final class DisjointSets {
    private final Map<Integer, Integer> parents = new HashMap<>();

    /** The second one's representative then stands for both. */
    public void join(int first, int second) {
        parents.put(representative(first), representative(second));
    }

    public int representative(int index) {
        int root = index;
        for (int next = parents.getOrDefault(root, root); next != root; next = parents.getOrDefault(root, root)) {
            parents.put(root, parents.getOrDefault(next, next));
            root = next;
        }
        return root;
    }
}
