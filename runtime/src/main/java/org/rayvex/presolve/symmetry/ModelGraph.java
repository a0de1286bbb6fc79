package org.rayvex.presolve.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.rayvex.model.Constraint;
import org.rayvex.model.Expr;
import org.rayvex.model.ExprWalk;
import org.rayvex.model.Model;
import org.rayvex.model.Variable;

/**
 * A model as a labelled graph, each of whose automorphisms is a symmetry of the model. The variables are the first vertices.
 * Then come the other expressions, the constraints and the objective, each with arcs to its operands, which are earlier.
 */
final class ModelGraph {
    private final int[] labels;
    private final int[][] operands;

    /** A coefficient, or a position where the order matters. */
    private final int[][] arcLabels;

    private final Map<Object, Integer> numbers = new HashMap<>();
    private int arcCount;

    ModelGraph(Model model) {
        List<Expr> bodies = new ArrayList<>(List.of(model.objective().body()));
        model.constraints().forEach(constraint -> bodies.add(constraint.body()));
        List<Expr> nodes = ExprWalk.postOrder(bodies);
        nodes.removeIf(node -> node instanceof Expr.Var);
        labels = new int[model.variables().size() + nodes.size() + bodies.size()];
        operands = new int[labels.length][0];
        arcLabels = new int[labels.length][0];
        int vertex = 0;
        for (Variable variable : model.variables()) {
            labels[vertex++] = number(List.of(variable.integer(), variable.exactLower(), variable.exactUpper()));
        }
        Map<Expr, Integer> vertices = new HashMap<>();
        for (Expr node : nodes) {
            add(vertex, labelOf(node), node.operands(), vertices);
            for (int k = 0; k < arcLabels[vertex].length; k++) {
                boolean ordered = !(node instanceof Expr.Product || node instanceof Expr.Extremum);
                arcLabels[vertex][k] = node instanceof Expr.Sum sum ? number(sum.exactCoefficient(k)) : ordered ? k : 0;
            }
            vertices.put(node, vertex++);
        }
        for (Constraint constraint : model.constraints()) {
            add(
                    vertex++,
                    List.of("row", constraint.exactLower(), constraint.exactUpper()),
                    List.of(constraint.body()),
                    vertices);
        }
        add(vertex, "objective", List.of(model.objective().body()), vertices);
    }

    private static Object labelOf(Expr node) {
        if (node instanceof Expr.Sum sum) {
            return List.of("sum", sum.exactConstant());
        }
        if (node instanceof Expr.Call call) {
            return call.operator();
        }
        if (node instanceof Expr.Extremum extremum) {
            return extremum.isMaximum() ? "max" : "min";
        }
        return node instanceof Expr.Constant ? node : node.getClass();
    }

    private int number(Object label) {
        Integer known = numbers.putIfAbsent(label, numbers.size());
        return known == null ? numbers.size() - 1 : known;
    }

    private void add(int vertex, Object label, List<Expr> targets, Map<Expr, Integer> vertices) {
        labels[vertex] = number(label);
        operands[vertex] = new int[targets.size()];
        arcLabels[vertex] = new int[targets.size()];
        for (int k = 0; k < targets.size(); k++) {
            operands[vertex][k] = targets.get(k) instanceof Expr.Var variable
                    ? variable.index()
                    : Objects.requireNonNull(vertices.get(targets.get(k)));
        }
        arcCount += targets.size();
    }

    /** The work of one pass. */
    int size() {
        return labels.length + arcCount;
    }

    long[] firstColours() {
        long[] colours = new long[labels.length];
        for (int vertex = 0; vertex < labels.length; vertex++) {
            colours[vertex] = mix(labels[vertex]);
        }
        return colours;
    }

    /** Mixes into each colour those of the vertices above it, and then of those below. Alike vertices stay alike. */
    void spread(long[] colours) {
        long[] fromUsers = new long[labels.length];
        for (int vertex = labels.length - 1; vertex >= 0; vertex--) {
            colours[vertex] = mix(colours[vertex] + 3 * fromUsers[vertex]);
            for (int k = 0; k < operands[vertex].length; k++) {
                fromUsers[operands[vertex][k]] += mix(colours[vertex] + arcLabels[vertex][k]);
            }
        }
        for (int vertex = 0; vertex < labels.length; vertex++) {
            for (int k = 0; k < operands[vertex].length; k++) {
                colours[vertex] += mix(colours[operands[vertex][k]] + arcLabels[vertex][k]);
            }
        }
    }

    static long mix(long value) {
        long mixed = (value + 1) * 0x9E3779B97F4A7C15L;
        return Long.rotateLeft(mixed ^ mixed >>> 29, 17) * 0xD1342543DE82EF95L;
    }

    /** Checks a permutation of the vertices arc by arc, so that nothing rests on the colours. */
    boolean isAutomorphism(int[] image) {
        for (int vertex = 0; vertex < labels.length; vertex++) {
            int other = image[vertex];
            if (labels[vertex] != labels[other]
                    || !Arrays.equals(arcs(vertex, target -> image[target]), arcs(other, target -> target))) {
                return false;
            }
        }
        return true;
    }

    private long[] arcs(int vertex, IntUnaryOperator renaming) {
        long[] arcs = new long[operands[vertex].length];
        for (int k = 0; k < arcs.length; k++) {
            arcs[k] = (long) arcLabels[vertex][k] << 32 | renaming.applyAsInt(operands[vertex][k]);
        }
        Arrays.sort(arcs);
        return arcs;
    }
}
