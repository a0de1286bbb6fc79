package org.rayvex.relax.cuts;

import static org.rayvex.model.Rounding.addDown;
import static org.rayvex.model.Rounding.multiplyDown;
import static org.rayvex.model.Rounding.multiplyUp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rayvex.lp.Row;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.Cuts;
import org.rayvex.relax.link.Link;
import org.rayvex.relax.link.QuotientLink;
import org.rayvex.relax.link.Side;

/**
 * Cuts from a linear row times a column's distance from its bound, (a·x - b)(y - l) ≥ 0, in which each x·y is its own
 * column or else its McCormick estimate (the reformulation-linearization technique of Sherali and Adams).
 */
public final class RowProducts implements CutGenerator {
    private static final int MISSING = -1;
    private static final int LONGEST_ROW = 100;
    /** A large model gets two for each column. */
    private static final int MOST_PAIRS = 5000;

    /**
     * @param products the column of each of the row's columns times the factor, or {@link #MISSING}
     * @param lone the position of the only product that has a column, or {@link #MISSING}
     */
    private record Pair(Row row, int factor, int[] products, boolean complete, int lone) {
        int[] columns() {
            return IntStream.concat(
                            IntStream.of(factor),
                            IntStream.concat(Arrays.stream(row.columns()), Arrays.stream(products)))
                    .filter(column -> column != MISSING)
                    .toArray();
        }
    }

    private final List<Pair> pairs = new ArrayList<>();
    private final BitSet involved = new BitSet();
    private final Map<Integer, Map<Integer, Integer>> productsByFactor = new HashMap<>();

    private final Formulation formulation;
    private final CutWatch watch;

    public RowProducts(Formulation formulation) {
        this.formulation = formulation;
        boolean[] used = formulation.usedColumns();
        for (Link link : formulation.definitions()) {
            int[] factors = formulation.factorsOf(link.result());
            if (Arrays.stream(link.watched()).anyMatch(column -> !used[column])) {
                continue;
            }
            if (factors.length > 0) {
                register(factors[0], factors[1], link.result());
            } else if (link instanceof QuotientLink) {
                register(link.result(), link.arguments()[1], link.arguments()[0]);
            }
        }
        Box box = formulation.newBox();
        for (Row row : productsByFactor.isEmpty() ? List.<Row>of() : formulation.linearRows()) {
            if (row.size() > 1
                    && row.size() <= LONGEST_ROW
                    && pairs.size() < Math.max(MOST_PAIRS, 2 * formulation.size())) {
                addPairs(row, box);
            }
        }
        watch = new CutWatch(pairs.stream().map(Pair::columns).toList(), formulation.size());
    }

    private void register(int x, int y, int product) {
        productsByFactor.computeIfAbsent(x, column -> new HashMap<>()).put(y, product);
        productsByFactor.computeIfAbsent(y, column -> new HashMap<>()).put(x, product);
    }

    private void addPairs(Row row, Box box) {
        Map<Integer, Integer> known = new TreeMap<>();
        for (int column : row.columns()) {
            productsByFactor
                    .getOrDefault(column, Map.of())
                    .keySet()
                    .forEach(factor -> known.merge(factor, 1, Integer::sum));
        }
        known.forEach((factor, count) -> {
            int[] products = new int[row.size()];
            int missing = 0;
            for (int k = 0; k < products.length; k++) {
                int column = row.columns()[k];
                boolean ownSquare = column == factor && box.isFreeBinary(column);
                products[k] = ownSquare
                        ? column
                        : productsByFactor.getOrDefault(column, Map.of()).getOrDefault(factor, MISSING);
                missing += products[k] == MISSING ? 1 : 0;
            }
            if (missing <= count || row.size() <= 3) {
                int lone = missing + 1 < products.length
                        ? MISSING
                        : IntStream.range(0, products.length)
                                .filter(k -> products[k] != MISSING)
                                .findFirst()
                                .orElseThrow();
                pairs.add(new Pair(row, factor, products, missing == 0, lone));
                for (int product : products) {
                    if (product != MISSING && lone == MISSING) {
                        involved.set(product);
                    }
                }
            }
        });
    }

    @Override
    public void separate(CutRound round) {
        watch.askAll(round, item -> {
            separate(pairs.get(item), round.box(), round.point(), round.cuts());
            round.charge(16L * pairs.get(item).row().size());
            return round.addViolated() > 0;
        });
    }

    @Override
    public void forgetPoint() {
        watch.forgetAsking();
    }

    @Override
    public boolean involves(int column) {
        return involved.get(column);
    }

    /** Offers the violated cuts. */
    public void separate(Box box, double[] point, Cuts cuts) {
        pairs.forEach(pair -> separate(pair, box, point, cuts));
    }

    private void separate(Pair pair, Box box, double[] point, Cuts cuts) {
        int y = pair.factor();
        boolean identity = pair.complete() && RoundingCuts.isEquation(pair.row());
        for (int rowSign = -1; rowSign <= 1 && box.width(y) > 0; rowSign += 2) {
            if (identity) {
                separate(pair, rowSign, 1, 0, box, point, cuts);
            } else {
                separate(pair, rowSign, 1, box.lower(y), box, point, cuts);
                separate(pair, rowSign, -1, box.upper(y), box, point, cuts);
            }
        }
    }

    /** A cut with one product only estimates that, which is of no use on a side that nothing else needs. */
    private boolean isWanted(Pair pair, int sign) {
        if (pair.lone() == MISSING) {
            return true;
        }
        int product = pair.products()[pair.lone()];
        return involved.get(product)
                || product < formulation.variableCount()
                || formulation
                        .needs()
                        .isNeeded(product, Side.BELOW.times(sign * pair.row().coefficients()[pair.lone()]));
    }

    /** rowSign·(a·x - b) · factorSign·(y - bound) ≥ 0. */
    private void separate(Pair pair, int rowSign, int factorSign, double bound, Box box, double[] point, Cuts cuts) {
        Row row = pair.row();
        int y = pair.factor();
        double b = rowSign > 0 ? row.lower() : row.upper();
        int sign = rowSign * factorSign;
        if (!(Math.abs(b) < 1e12 && Math.abs(bound) < 1e9 && isWanted(pair, sign))) {
            return;
        }
        double value = -sign * b * (point[y] - bound);
        double size = Math.abs(value);
        for (int k = 0; k < row.size(); k++) {
            int x = row.columns()[k];
            double a = sign * row.coefficients()[k];
            double product = pair.products()[k] == MISSING
                    ? estimate(x, y, a > 0, prefersUpperX(x, y, a > 0, box, point), box, point)
                    : point[pair.products()[k]];
            value += a * (product - bound * point[x]);
            size += Math.abs(a * product);
        }
        if (value < -1e-7 * size - 1e-9) {
            build(pair, sign, payForErrors(pair, rowSign, bound, box, cuts), bound, box, point, cuts);
        }
    }

    /** The side b to build the cut with. The row's errors are in it, or else are put on the cut's columns. */
    private static double payForErrors(Pair pair, int rowSign, double bound, Box box, Cuts cuts) {
        Row row = pair.row();
        if (!row.isExact() && bound == 0 && pair.complete()) {
            for (int k = 0; k < row.size(); k++) {
                cuts.uncertainTerm(pair.products()[k], 0, row.error(k), box);
            }
            cuts.uncertainTerm(pair.factor(), 0, (rowSign > 0 ? row.exactLower() : row.exactUpper()).error(), box);
            return rowSign > 0 ? row.lower() : row.upper();
        }
        Row widened = box.exactRow(row);
        return rowSign > 0 ? widened.lower() : widened.upper();
    }

    private static void build(Pair pair, int sign, double b, double bound, Box box, double[] point, Cuts cuts) {
        Row row = pair.row();
        int y = pair.factor();
        double side = multiplyDown(-sign * b, bound);
        cuts.term(y, -sign * b);
        for (int k = 0; k < row.size(); k++) {
            int x = row.columns()[k];
            double a = sign * row.coefficients()[k];
            cuts.productTerm(x, -a, bound, box);
            if (pair.products()[k] != MISSING) {
                cuts.term(pair.products()[k], a);
            } else {
                boolean upperX = prefersUpperX(x, y, a > 0, box, point);
                double cornerX = upperX ? box.upper(x) : box.lower(x);
                double cornerY = upperX == a > 0 ? box.lower(y) : box.upper(y);
                cuts.productTerm(x, a, cornerY, box).productTerm(y, a, cornerX, box);
                double corner = a > 0 ? multiplyDown(cornerX, cornerY) : multiplyUp(cornerX, cornerY);
                side = addDown(side, multiplyDown(a, corner));
            }
        }
        cuts.atLeast(side, Row.NO_OWNER, box);
    }

    private static boolean prefersUpperX(int x, int y, boolean over, Box box, double[] point) {
        double atLower = estimate(x, y, over, false, box, point);
        double atUpper = estimate(x, y, over, true, box, point);
        return !Double.isFinite(atLower) || (over ? atUpper < atLower : atUpper > atLower);
    }

    /** McCormick's plane over or under x·y, through a corner at one of x's bounds. */
    private static double estimate(int x, int y, boolean over, boolean upperX, Box box, double[] point) {
        double cornerX = upperX ? box.upper(x) : box.lower(x);
        double cornerY = upperX == over ? box.lower(y) : box.upper(y);
        return Double.isFinite(cornerX * cornerY) ? cornerY * point[x] + cornerX * (point[y] - cornerY) : Double.NaN;
    }
}
