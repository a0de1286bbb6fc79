package org.rayvex.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rayvex.model.Constraint;
import org.rayvex.model.DisjointSets;
import org.rayvex.model.Expr;
import org.rayvex.model.ExprWalk;
import org.rayvex.model.Exprs;
import org.rayvex.model.Model;
import org.rayvex.model.Objective;
import org.rayvex.model.Real;
import org.rayvex.model.SumBuilder;

/**
 * A part of a model that shares no variable with the rest, so that the two can be solved apart.
 *
 * @param variables its variables' indices in the whole, in its own order
 * @param model with its share of the objective, without the constant
 */
public record Block(int[] variables, Model model) {
    /** The blocks, smallest first; or none, if at most one would need a search. What is linear and continuous goes into one of them. */
    public static List<Block> of(Model whole) {
        List<Expr> summands = summands(whole.objective().body());
        List<Expr> bodies = Stream.concat(whole.constraints().stream().map(Constraint::body), summands.stream())
                .toList();
        List<int[]> supports = bodies.stream().map(ExprWalk::variables).toList();
        DisjointSets connected = new DisjointSets();
        supports.forEach(support -> Arrays.stream(support).forEach(j -> connected.join(j, support[0])));
        BitSet hard = new BitSet();
        for (int i = 0; i < bodies.size(); i++) {
            int[] support = supports.get(i);
            if (support.length == 0) {
                return List.of();
            }
            if (!bodies.get(i).isAffine()
                    || Arrays.stream(support)
                            .anyMatch(j -> whole.variables().get(j).integer())) {
                hard.set(connected.representative(support[0]));
            }
        }
        if (hard.cardinality() < 2) {
            return List.of();
        }
        IntUnaryOperator blockOf =
                j -> hard.get(connected.representative(j)) ? connected.representative(j) : hard.nextSetBit(0);
        Map<Integer, List<Integer>> members = IntStream.range(
                        0, whole.variables().size())
                .boxed()
                .collect(Collectors.groupingBy(blockOf::applyAsInt, TreeMap::new, Collectors.toList()));
        Map<Integer, List<Integer>> parts = IntStream.range(0, bodies.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> blockOf.applyAsInt(supports.get(i)[0])));
        return members.entrySet().stream()
                .map(block -> extract(whole, block.getValue(), parts.getOrDefault(block.getKey(), List.of()), bodies))
                .sorted(Comparator.comparingInt(block -> block.variables.length))
                .toList();
    }

    /** What the blocks leave of the objective. */
    public static Real constantOf(Model whole) {
        Expr body = whole.objective().body();
        return body instanceof Expr.Sum sum
                ? sum.exactConstant()
                : body instanceof Expr.Constant constant ? constant.exact() : Real.ZERO;
    }

    /** Without the constant. */
    public static List<Expr> summands(Expr body) {
        if (body instanceof Expr.Sum sum) {
            return IntStream.range(0, sum.size())
                    .mapToObj(k -> Exprs.scale(sum.exactCoefficient(k), sum.term(k)))
                    .toList();
        }
        return body instanceof Expr.Constant ? List.of() : List.of(body);
    }

    /** @param parts positions in {@code bodies}: the constraints', and then the objective's summands */
    private static Block extract(Model whole, List<Integer> members, List<Integer> parts, List<Expr> bodies) {
        int[] variables = members.stream().mapToInt(Integer::intValue).toArray();
        List<Constraint> constraints = new ArrayList<>();
        SumBuilder cost = new SumBuilder();
        for (int part : parts) {
            Expr body = ExprWalk.substitute(bodies.get(part), j -> Exprs.variable(Arrays.binarySearch(variables, j)));
            if (part < whole.constraints().size()) {
                constraints.add(whole.constraints().get(part).withBody(body));
            } else {
                cost.add(1, body);
            }
        }
        Objective objective = new Objective(
                whole.objective().name(),
                whole.objective().sense(),
                cost.build(),
                whole.objective().position());
        return new Block(
                variables,
                new Model(
                        whole.name(),
                        members.stream().map(whole.variables()::get).toList(),
                        constraints,
                        objective));
    }

    /** This block's values in a point of the whole. */
    public double[] partOf(double[] whole) {
        return Arrays.stream(variables).mapToDouble(j -> whole[j]).toArray();
    }

    /** Writes this block's values into a point of the whole. */
    public void place(double[] part, double[] whole) {
        IntStream.range(0, variables.length).forEach(k -> whole[variables[k]] = part[k]);
    }

    /** Its model, with the start values from a point of the whole, and a constant added to its objective. */
    public Model startingAt(double[] whole, Real constant) {
        Objective own = model.objective();
        return new Model(
                model.name(),
                IntStream.range(0, variables.length)
                        .mapToObj(k -> model.variables().get(k).withStart(whole[variables[k]]))
                        .toList(),
                model.constraints(),
                new Objective(
                        own.name(), own.sense(), Exprs.add(own.body(), Exprs.constant(constant)), own.position()));
    }
}
