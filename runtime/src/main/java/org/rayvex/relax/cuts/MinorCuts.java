package org.rayvex.relax.cuts;

import static org.rayvex.model.Rounding.addUp;
import static org.rayvex.model.Rounding.multiplyUp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rayvex.lp.Row;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.Link;

/**
 * Squares that the products' columns must keep nonnegative, from the 2×2 minors of X - x·xᵀ. With x², x·y and y² these are
 * (a·x + b·y + c)². With all four products of (e, f) and (g, h), and their squares, as in power flows, they are
 * |α·(e + i·f) - (g + i·h)|² for complex α.
 */
public final class MinorCuts implements CutGenerator {
    /** Of each kind. A large model gets one for every two columns. */
    private static final int MOST_MINORS = 3000;

    /** The search for complex pairs skips columns with more products, as it is cubic in that number. */
    private static final int MOST_PARTNERS = 24;

    /** A square that is negative by a smaller share of its terms is so by the LP's rounding. */
    private static final double NOISE = 1e-7;

    private record Pair(int x, int y, int xx, int xy, int yy) {}

    private record Complex(int ee, int ff, int gg, int hh, int eg, int eh, int fg, int fh) {}

    private final Map<Integer, Map<Integer, Integer>> products = new TreeMap<>();
    private final List<Pair> pairs = new ArrayList<>();
    private final List<Complex> complexes = new ArrayList<>();
    private final int most;

    public MinorCuts(Formulation formulation) {
        most = Math.max(MOST_MINORS, formulation.size() / 2);
        boolean[] used = formulation.usedColumns();
        for (Link link : formulation.relaxedLinks()) {
            int[] factors = formulation.factorsOf(link.result());
            if (factors.length > 0 && used[factors[0]] && used[factors[1]]) {
                products.computeIfAbsent(factors[0], column -> new TreeMap<>()).put(factors[1], link.result());
                products.computeIfAbsent(factors[1], column -> new TreeMap<>()).put(factors[0], link.result());
            }
        }
        products.entrySet().removeIf(entry -> !entry.getValue().containsKey(entry.getKey()));
        products.values().forEach(partners -> partners.keySet().retainAll(products.keySet()));
        products.forEach((x, partners) -> partners.keySet().forEach(y -> {
            if (x < y && pairs.size() < most) {
                pairs.add(new Pair(x, y, product(x, x), product(x, y), product(y, y)));
                addComplexes(x, y);
            }
        }));
    }

    private Map<Integer, Integer> partners(int column) {
        return products.getOrDefault(column, Map.of());
    }

    private int product(int x, int y) {
        return partners(x).getOrDefault(y, -1);
    }

    /** Those in which e is the least column. Where e·f has a column too, the real minors say as much. */
    private void addComplexes(int e, int g) {
        if (Math.max(partners(e).size(), partners(g).size()) > MOST_PARTNERS) {
            return;
        }
        for (int f : partners(g).keySet()) {
            for (int h : partners(e).keySet()) {
                boolean distinct = f > e && h > e && f != g && h != g && f != h;
                if (distinct && product(f, h) >= 0 && product(e, f) < 0 && complexes.size() < most) {
                    complexes.add(new Complex(
                            product(e, e),
                            product(f, f),
                            product(g, g),
                            product(h, h),
                            product(e, g),
                            product(e, h),
                            product(f, g),
                            product(f, h)));
                }
            }
        }
    }

    @Override
    public boolean mayRest() {
        return true;
    }

    @Override
    public void separate(CutRound round) {
        complexes.forEach(complex -> separate(complex, round));
        if (!round.isGlance()) {
            pairs.forEach(pair -> separate(pair, round));
        }
        round.charge(40L * (pairs.size() + complexes.size()));
    }

    /** |α|²·(e² + f²) + g² + h² - 2·Re α·(e·g + f·h) - 2·Im α·(e·h - f·g) ≥ 0, for the α on the cone's edge. */
    private static void separate(Complex at, CutRound round) {
        double[] point = round.point();
        double first = point[at.ee()] + point[at.ff()];
        double second = point[at.gg()] + point[at.hh()];
        double real = point[at.eg()] + point[at.fh()];
        double imaginary = point[at.eh()] - point[at.fg()];
        double size = Math.hypot(real, imaginary);
        if (first > 0 && second > 0 && size * size > first * second * (1 + NOISE)) {
            double scale = Math.sqrt(second / first) / size;
            double re = scale * real;
            double im = scale * imaginary;
            double square = addUp(multiplyUp(re, re), multiplyUp(im, im));
            round.cuts()
                    .term(at.ee(), square)
                    .term(at.ff(), square)
                    .term(at.gg(), 1)
                    .term(at.hh(), 1)
                    .term(at.eg(), -2 * re)
                    .term(at.fh(), -2 * re)
                    .term(at.eh(), -2 * im)
                    .term(at.fg(), 2 * im)
                    .atLeast(0, Row.NO_OWNER, round.box());
        }
    }

    /** (a, b) is the eigenvector of the minor's negative eigenvalue, and c centres the square on the point. */
    private static void separate(Pair at, CutRound round) {
        double[] point = round.point();
        double x = point[at.x()];
        double y = point[at.y()];
        double p = point[at.xx()] - x * x;
        double q = point[at.xy()] - x * y;
        double r = point[at.yy()] - y * y;
        double least = (p + r) / 2 - Math.hypot((p - r) / 2, q);
        if (least < 2 * Math.min(p, r) - NOISE * (point[at.xx()] + point[at.yy()]) && least < 0 && q != 0) {
            double a = p > r ? q : least - r;
            double b = p > r ? least - p : q;
            double c = -(a * x + b * y);
            Box box = round.box();
            round.cuts()
                    .term(at.xx(), multiplyUp(a, a))
                    .term(at.yy(), multiplyUp(b, b))
                    .productTerm(at.xy(), 2 * a, b, box)
                    .productTerm(at.x(), 2 * a, c, box)
                    .productTerm(at.y(), 2 * b, c, box)
                    .atLeast(-multiplyUp(c, c), Row.NO_OWNER, box);
        }
    }
}
