package org.rayvex.relax.terms;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rayvex.model.DisjointSets;
import org.rayvex.model.Expr;
import org.rayvex.model.Exprs;
import org.rayvex.model.Halfspace;
import org.rayvex.model.Real;
import org.rayvex.model.SumBuilder;

/**
 * Divides the nonlinear summands of a sum into terms. Summands on the same few variables belong together, since the
 * envelope of a sum is tighter than the sum of the envelopes.
 */
final class SummandGroups {
    /** weight·term is part of the sum. The term is one summand, or a sum of several. */
    record Part(Expr term, double weight) {}

    private final Supports supports;
    private final Readings readings;
    private final Domains domains;

    /** The variables of each short linear constraint, under each pair of them. */
    private final Map<List<Integer>, List<Integer>> rowsByPair = new HashMap<>();

    /** How many sums hold each product of two factors. */
    private final Map<Expr, Integer> productUses = new HashMap<>();

    SummandGroups(List<Expr> nodes, Supports supports, Readings readings, Domains domains) {
        for (Expr node : nodes) {
            for (Expr summand : node instanceof Expr.Sum ? node.operands() : List.<Expr>of()) {
                if (summand instanceof Expr.Product && Shapes.isQuadratic(summand)) {
                    productUses.merge(summand, 1, Integer::sum);
                }
            }
        }
        this.supports = supports;
        this.readings = readings;
        this.domains = domains;
        for (List<Integer> row : domains.shortRows(Readings.MOST_ARGUMENTS)) {
            for (int i = 0; i < row.size(); i++) {
                for (int j = i + 1; j < row.size(); j++) {
                    rowsByPair.merge(List.of(row.get(i), row.get(j)), row, (a, b) -> b.size() > a.size() ? b : a);
                }
            }
        }
    }

    List<Part> divide(Map<Expr, Real> summands) {
        if (summands.size() == 1) {
            return List.of(combine(List.copyOf(summands.keySet()), summands));
        }
        List<List<Expr>> groups = new ArrayList<>();
        List<List<Expr>> loose = new ArrayList<>();
        for (List<Expr> component : components(summands.keySet())) {
            (isOneTerm(component) ? groups : loose).add(component);
        }
        List<Part> parts = new ArrayList<>();
        for (List<Expr> component : loose) {
            Set<Expr> left = new LinkedHashSet<>(component);
            component.forEach(summand -> takeDeclared(summand, summands, left, parts));
            groups.addAll(gather(List.copyOf(left)));
        }
        groups.forEach(group -> parts.add(combine(group, summands)));
        return parts;
    }

    /** Smaller parts of a group that has no envelope as a whole. */
    List<Part> split(Expr.Sum group) {
        Map<Expr, Real> summands = nonlinearSummands(group);
        List<Part> parts = new ArrayList<>(summands.size() > 2 ? LogDifferences.takeFrom(summands) : List.of());
        List<Expr> joint = summands.keySet().stream()
                .filter(summand -> supports.of(summand).size() > 1)
                .toList();
        Collection<List<Expr>> pieces = summands.keySet().stream()
                .collect(Collectors.groupingBy(supports::of, LinkedHashMap::new, Collectors.toList()))
                .values();
        List<List<Expr>> groups = new ArrayList<>();
        if (pieces.size() == 1) {
            summands.keySet().forEach(summand -> groups.add(List.of(summand)));
        } else if (joint.size() < summands.size() && joint.size() > 1 && isOneTerm(joint)) {
            groups.add(joint);
            pieces.stream().filter(piece -> !joint.contains(piece.get(0))).forEach(groups::add);
        } else {
            groups.addAll(pieces);
        }
        groups.forEach(members -> parts.add(combine(members, summands)));
        return parts;
    }

    boolean formOneSmallTerm(Collection<Expr> summands) {
        return summands.stream().allMatch(supports::isSmall) && isOneTerm(List.copyOf(summands));
    }

    Map<Expr, Real> nonlinearSummands(Expr.Sum sum) {
        Map<Expr, Real> summands = new LinkedHashMap<>();
        for (int i = 0; i < sum.size(); i++) {
            if (!sum.term(i).isAffine() && sum.coefficient(i) != 0 && !supports.isConstant(sum.term(i))) {
                summands.put(sum.term(i), sum.exactCoefficient(i));
            }
        }
        return summands;
    }

    /** Summands that share variables, directly or through others. One with many variables stays alone. */
    private Collection<List<Expr>> components(Collection<Expr> summands) {
        DisjointSets connected = new DisjointSets();
        for (Expr summand : summands) {
            List<Integer> variables = supports.of(summand);
            variables.forEach(variable -> connected.join(variable, variables.get(0)));
        }
        Map<Integer, List<Expr>> components = new LinkedHashMap<>();
        for (Expr summand : summands) {
            int key = supports.isSmall(summand)
                    ? connected.representative(supports.of(summand).get(0))
                    : -1 - components.size();
            components.computeIfAbsent(key, root -> new ArrayList<>()).add(summand);
        }
        return components.values();
    }

    /** A chain such as f(x, y) + g(y, z) on a box gains little from one envelope, and costs a dimension. */
    private boolean isOneTerm(List<Expr> summands) {
        if (summands.size() == 1) {
            return true;
        }
        Set<Integer> variables = new TreeSet<>();
        summands.forEach(summand -> variables.addAll(supports.of(summand)));
        if (variables.size() > Readings.MOST_ARGUMENTS) {
            return false;
        }
        List<List<Integer>> joints = summands.stream()
                .map(supports::of)
                .filter(joint -> joint.size() > 1)
                .distinct()
                .toList();
        boolean knit = joints.size() >= variables.size()
                || joints.stream().anyMatch(joint -> joint.size() == variables.size());
        return variables.size() == 1
                || (knit && !isQuadraticWithSharedProducts(summands))
                || isTiedByConstraint(List.copyOf(variables), joints);
    }

    /** Products that other rows hold too, as in a power flow, are worth more as columns of their own. */
    private boolean isQuadraticWithSharedProducts(List<Expr> summands) {
        return summands.stream().allMatch(Shapes::isQuadratic)
                && summands.stream().anyMatch(summand -> productUses.getOrDefault(summand, 0) > 1);
    }

    /** Whether some linear constraint on the variables is not one on a single summand's. */
    private boolean isTiedByConstraint(List<Integer> variables, List<List<Integer>> joints) {
        for (Halfspace cut :
                domains.of(variables.stream().map(Exprs::variable).toList()).cuts()) {
            List<Integer> tied = IntStream.range(0, variables.size())
                    .filter(k -> cut.normal()[k] != 0)
                    .mapToObj(variables::get)
                    .toList();
            if (joints.stream().noneMatch(joint -> joint.containsAll(tied))) {
                return true;
            }
        }
        return false;
    }

    private void takeDeclared(Expr first, Map<Expr, Real> summands, Set<Expr> left, List<Part> parts) {
        for (Expr.Sum declared : readings.declaredSums(first)) {
            Real weight = summands.getOrDefault(first, Real.ZERO).dividedBy(declared.exactCoefficient(0));
            boolean held = left.containsAll(declared.operands());
            for (int i = 0; held && i < declared.size(); i++) {
                held = weight.times(declared.exactCoefficient(i)).equals(summands.get(declared.term(i)));
            }
            if (held) {
                declared.operands().forEach(left::remove);
                parts.add(new Part(declared, weight.value()));
            }
        }
    }

    /** Within a large component: the summands on one short constraint's variables, or on one summand's. */
    private List<List<Expr>> gather(List<Expr> summands) {
        // Taking a product out of a quadratic form could hide that the form is convex.
        boolean hasSquares = summands.stream().anyMatch(Shapes::isSquare);
        List<List<Expr>> groups = new ArrayList<>();
        Map<List<Integer>, List<Expr>> bySupport = new LinkedHashMap<>();
        for (Expr summand : summands) {
            if (supports.of(summand).size() > Readings.MOST_ARGUMENTS || (hasSquares && Shapes.isQuadratic(summand))) {
                groups.add(List.of(summand));
            } else {
                bySupport
                        .computeIfAbsent(supports.of(summand), key -> new ArrayList<>())
                        .add(summand);
            }
        }
        List<List<Integer>> widestFirst = new ArrayList<>(bySupport.keySet());
        widestFirst.sort(Comparator.comparingInt(support -> -support.size()));
        for (List<Integer> support : widestFirst) {
            if (bySupport.containsKey(support)) {
                List<Integer> row =
                        support.size() < 2 ? support : rowsByPair.getOrDefault(support.subList(0, 2), support);
                groups.add(takeWithin(new HashSet<>(row).containsAll(support) ? row : support, support, bySupport));
            }
        }
        return groups;
    }

    /** Summands on one variable are left: they would make each copy of a term a different shape. */
    private static List<Expr> takeWithin(
            List<Integer> variables, List<Integer> own, Map<List<Integer>, List<Expr>> bySupport) {
        List<Expr> taken = new ArrayList<>();
        for (int mask = 1; mask < 1 << variables.size(); mask++) {
            List<Integer> subset = new ArrayList<>();
            for (int k = 0; k < variables.size(); k++) {
                if ((mask >> k & 1) != 0) {
                    subset.add(variables.get(k));
                }
            }
            List<Expr> found = subset.size() > 1 || subset.equals(own) ? bySupport.remove(subset) : null;
            if (found != null) {
                taken.addAll(found);
            }
        }
        return taken;
    }

    /** The first coefficient becomes ±1, so that copies with other weights are one shape. */
    static Part combine(List<Expr> members, Map<Expr, Real> summands) {
        Real first = summands.getOrDefault(members.get(0), Real.ONE);
        if (members.size() == 1) {
            return new Part(members.get(0), first.value());
        }
        boolean allNegative = members.stream()
                .allMatch(member -> summands.getOrDefault(member, Real.ZERO).value() < 0);
        Real weight = allNegative || first.value() > 0 ? first : first.negate();
        SumBuilder group = new SumBuilder();
        members.forEach(
                member -> group.add(summands.getOrDefault(member, Real.ZERO).dividedBy(weight), member));
        return new Part(group.build(), weight.value());
    }
}
