package org.rayvex.presolve.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rayvex.model.Constraint;
import org.rayvex.model.Expr;
import org.rayvex.model.Exprs;
import org.rayvex.model.Model;
import org.rayvex.model.Variable;
import org.rayvex.presolve.Block;
import org.rayvex.presolve.Presolver;
import org.rayvex.presolve.Reduction;
import org.rayvex.source.StopSignal;

/**
 * Where variables can trade places, a search would meet each arrangement many times. This picks an integer variable, and
 * demands that it be at least each that can take its place. Then it does the same for the symmetries that leave it in place
 * (Liberti and Ostrowski, 2014; Salvagnin, 2018).
 */
public final class SymmetryBreaking implements Presolver {
    /** The row leader ≥ follower. The symmetry takes the leader to the follower, and moves no earlier leader. */
    private record Order(int leader, int follower, int[] symmetry) {}

    @Override
    public Optional<Reduction> reduce(Model model, StopSignal stop) {
        int[] integers = IntStream.range(0, model.variables().size())
                .filter(j -> model.variables().get(j).integer()
                        && model.variables().get(j).range().width() > 0)
                .toArray();
        List<Order> orders = integers.length < 2 ? List.of() : orders(model, integers, stop);
        // Rows between alike blocks would tie together what is better solved apart.
        if (orders.isEmpty() || !Block.of(model).isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Reduction(ordered(model, orders), point -> point, point -> sorted(point, orders)));
    }

    private static List<Order> orders(Model model, int[] integers, StopSignal stop) {
        ModelGraph graph = new ModelGraph(model);
        Automorphisms search = new Automorphisms(graph, stop);
        long[] colours = search.refined(graph.firstColours());
        List<Order> orders = new ArrayList<>();
        for (List<Integer> alike = largestClass(colours, integers);
                alike.size() > 1 && !search.isSpent();
                alike = largestClass(colours, integers)) {
            int leader = alike.get(0);
            long[] led = search.singledOut(colours, leader);
            for (int k = 1; k < alike.size() && !search.isSpent(); k++) {
                int follower = alike.get(k);
                int[] image = search.between(led, search.singledOut(colours, follower));
                if (image != null
                        && image[leader] == follower
                        && orders.stream()
                                .allMatch(
                                        order -> order.leader() == leader || image[order.leader()] == order.leader())) {
                    orders.add(new Order(
                            leader,
                            follower,
                            Arrays.copyOf(image, model.variables().size())));
                }
            }
            colours = led;
        }
        return orders;
    }

    private static List<Integer> largestClass(long[] colours, int[] variables) {
        Map<Long, List<Integer>> classes = new LinkedHashMap<>();
        for (int j : variables) {
            classes.computeIfAbsent(colours[j], colour -> new ArrayList<>()).add(j);
        }
        return Collections.max(classes.values(), Comparator.comparingInt(List::size));
    }

    private static Model ordered(Model model, List<Order> orders) {
        List<Constraint> constraints = new ArrayList<>(model.constraints());
        for (Order order : orders) {
            Expr lead = Exprs.subtract(Exprs.variable(order.leader()), Exprs.variable(order.follower()));
            constraints.add(new Constraint("symmetry", lead, 0, Double.POSITIVE_INFINITY));
        }
        double[] start =
                sorted(model.variables().stream().mapToDouble(Variable::start).toArray(), orders);
        List<Variable> variables = IntStream.range(0, start.length)
                .mapToObj(j -> model.variables().get(j).withStart(start[j]))
                .toList();
        return new Model(
                model.name(), variables, constraints, model.objective(), model.positions(), model.functionUses());
    }

    /** An alike point that meets the rows. Each step raises the leaders' values in lexicographic order, so the steps end. */
    private static double[] sorted(double[] point, List<Order> orders) {
        double[] values = point;
        for (int k = 0; k < orders.size(); k++) {
            Order order = orders.get(k);
            if (values[order.leader()] < values[order.follower()]) {
                double[] old = values;
                values =
                        Arrays.stream(order.symmetry()).mapToDouble(j -> old[j]).toArray();
                k = -1;
            }
        }
        return values;
    }
}
