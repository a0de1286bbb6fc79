package org.rayvex.relax.cuts;

import static org.rayvex.model.Rounding.addDown;
import static org.rayvex.model.Rounding.addUp;
import static org.rayvex.model.Rounding.multiplyDown;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.rayvex.lp.Row;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;

/**
 * Lifted covers of the knapsacks in the rows. If the items of C weigh more than fits, at most |C| - 1 are taken, and
 * another item counts as h of them if it weighs as much as their h heaviest (Balas, 1975).
 */
public final class CoverCuts implements CutGenerator {
    private static final int LONGEST_ROW = 500;
    private static final double LEAST_VIOLATION = 0.01;

    private record Item(int literal, double weight, double value) {}

    private final List<Row> rows;

    public CoverCuts(Formulation formulation) {
        Box box = formulation.newBox();
        rows = formulation.linearRows().stream()
                .filter(row -> row.size() <= LONGEST_ROW && hasUnequalBinaries(row, box))
                .toList();
    }

    private static boolean hasUnequalBinaries(Row row, Box box) {
        double[] weights = IntStream.range(0, row.size())
                .filter(k -> box.isFreeBinary(row.columns()[k]))
                .mapToDouble(k -> Math.abs(row.coefficients()[k]))
                .toArray();
        return weights.length > 2 && Arrays.stream(weights).anyMatch(weight -> weight != weights[0]);
    }

    @Override
    public Timing timing() {
        return Timing.WHEN_STALLED;
    }

    @Override
    public void separate(CutRound round) {
        for (Row written : rows) {
            Row row = round.box().exactRow(written);
            separate(row, 1, row.upper(), round);
            separate(row, -1, -row.lower(), round);
            round.charge(100L * row.size());
        }
        round.addBest(100 + round.lp().columnCount() / 10);
    }

    /** For sign·activity ≤ side. */
    private static void separate(Row row, int sign, double side, CutRound round) {
        Box box = round.box();
        double capacity = side;
        List<Item> items = new ArrayList<>();
        for (int k = 0; k < row.size() && Double.isFinite(capacity); k++) {
            int column = row.columns()[k];
            double coefficient = sign * row.coefficients()[k];
            capacity = addUp(
                    capacity, -multiplyDown(coefficient, coefficient > 0 ? box.lower(column) : box.upper(column)));
            if (box.isFreeBinary(column)) {
                int literal = Implications.literal(column, coefficient > 0);
                items.add(new Item(literal, Math.abs(coefficient), Implications.truth(literal, round.point())));
            }
        }
        List<Item> cover = Double.isFinite(capacity) ? minimalCover(items, capacity) : List.of();
        if (cover.isEmpty()) {
            return;
        }
        double[] heaviest = new double[cover.size() + 1];
        List<Item> byWeight = cover.stream()
                .sorted(Comparator.comparingDouble(Item::weight).reversed())
                .toList();
        for (int h = 1; h < heaviest.length; h++) {
            heaviest[h] = addUp(heaviest[h - 1], byWeight.get(h - 1).weight());
        }
        Set<Item> inCover = new HashSet<>(cover);
        int[] literals = items.stream().mapToInt(Item::literal).toArray();
        int[] counts = new int[literals.length];
        double taken = 0;
        for (int k = 0; k < literals.length; k++) {
            int found = Arrays.binarySearch(heaviest, items.get(k).weight());
            counts[k] = inCover.contains(items.get(k)) ? 1 : found >= 0 ? found : -found - 2;
            taken += counts[k] * items.get(k).value();
        }
        if (taken > cover.size() - 1 + LEAST_VIOLATION) {
            Literals.atMost(literals, counts, cover.size() - 1, round);
        }
    }

    /** Greedily, with the items that the point takes most of for their weight. Empty if there is none. */
    private static List<Item> minimalCover(List<Item> items, double capacity) {
        items.sort(Comparator.comparingDouble(item -> (1 - item.value()) / item.weight()));
        List<Item> cover = new ArrayList<>();
        double weight = 0;
        for (Item item : items) {
            if (weight <= capacity && item.value() > 0) {
                cover.add(item);
                weight = addDown(weight, item.weight());
            }
        }
        cover.sort(Comparator.comparingDouble(Item::value));
        for (Iterator<Item> each = cover.iterator(); each.hasNext(); ) {
            double without = addDown(weight, -each.next().weight());
            if (without > capacity) {
                each.remove();
                weight = without;
            }
        }
        return weight > capacity ? cover : List.of();
    }
}
