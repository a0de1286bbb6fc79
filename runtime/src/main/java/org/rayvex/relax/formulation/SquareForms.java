package org.rayvex.relax.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.rayvex.model.DisjointSets;
import org.rayvex.model.Interval;
import org.rayvex.model.Real;

/**
 * Rewrites each definite block of a form's quadratic part as a sum of squares, by a pivoted Cholesky factorization.
 * Tangents to the squares then close in on the block without branching. Nothing is dropped: see {@link SquareBlock}.
 */
final class SquareForms {
    private static final int LARGEST_BLOCK = 400;

    /** A parabola whose vertex is this many times further from 0 than from the range loses eight digits. */
    private static final double FAR_VERTEX = 1e4;

    private SquareForms() {}

    /** Rewrites the convex blocks, the concave ones or both. */
    static LinearForm rewrite(LinearForm form, boolean convex, boolean concave, Columns columns) {
        LinearForm rewritten = form;
        for (List<Integer> block : convex || concave ? blocks(form, columns) : List.<List<Integer>>of()) {
            TreeSet<Integer> factors = new TreeSet<>();
            int squares = 0;
            double sign = 0;
            for (int product : block) {
                int[] pair = columns.factorsOf(product);
                factors.add(pair[0]);
                factors.add(pair[1]);
                if (pair[0] == pair[1]) {
                    squares++;
                    sign = Math.signum(form.coefficient(product).value());
                }
            }
            if (squares > 1 && squares == factors.size() && squares <= LARGEST_BLOCK && (sign > 0 ? convex : concave)) {
                rewritten = rewritten == form ? form.times(Real.ONE) : rewritten;
                new SquareBlock(rewritten, block, List.copyOf(factors), Real.of(sign), columns).rewrite();
            }
        }
        return withCompletedSquares(rewritten, columns);
    }

    /** c·x² + a·x = c·(x + s)² - c·s² with s = a/2c, where the two summands would otherwise cancel to their last digits. */
    private static LinearForm withCompletedSquares(LinearForm form, Columns columns) {
        LinearForm rewritten = form;
        for (int square : form.columns()) {
            int[] pair = columns.factorsOf(square);
            Real weight = rewritten.coefficient(square);
            if (pair.length == 0
                    || pair[0] != pair[1]
                    || !weight.isNonzero()
                    || !form.terms().containsKey(pair[0])) {
                continue;
            }
            Real shift = rewritten.coefficient(pair[0]).dividedBy(weight.plus(weight));
            Interval distance = columns.range(pair[0]).plus(shift.enclosure()).abs();
            double reach = distance.lower() == 0 ? Math.min(1, distance.upper()) : distance.upper();
            if (Math.abs(shift.value()) > FAR_VERTEX * reach) {
                rewritten = rewritten == form ? form.times(Real.ONE) : rewritten;
                rewritten.remove(square);
                rewritten.remove(pair[0]);
                int base = columns.of(LinearForm.ofColumn(pair[0]).add(shift));
                rewritten
                        .add(weight, columns.product(base, base))
                        .add(weight.times(shift).times(shift).negate());
            }
        }
        return rewritten;
    }

    /** The form's product columns, grouped by the factors that connect them. */
    private static Iterable<List<Integer>> blocks(LinearForm form, Columns columns) {
        DisjointSets connected = new DisjointSets();
        List<Integer> products = form.terms().keySet().stream()
                .filter(column -> columns.factorsOf(column).length > 0)
                .toList();
        for (int product : products) {
            int[] pair = columns.factorsOf(product);
            connected.join(pair[1], pair[0]);
        }
        Map<Integer, List<Integer>> blocks = new TreeMap<>();
        for (int product : products) {
            blocks.computeIfAbsent(connected.representative(columns.factorsOf(product)[0]), root -> new ArrayList<>())
                    .add(product);
        }
        return blocks.values();
    }
}
