package org.rayvex.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rayvex.relax.link.Box;

/** A large LP that changes in a few places at a time, as from node to node. Two engines take up each other's bases. */
class LocalChangesTest {
    private static final int STEPS = 150;
    /** The changes are among the first so many columns. */
    private static final int BUSY = 1500;

    /** @param cuts all that hold in the node */
    private record Node(Box.Saved box, Basis basis, Set<Row> cuts) {}

    /** Rows on three neighbours each, of which some are equations and some have two sides. */
    private static Row band(int first, Random random) {
        double[] entries = random.doubles(3, 0.2, 2).toArray();
        double side = 2 * Arrays.stream(entries).sum();
        int kind = random.nextInt(12);
        return new Row(
                new int[] {first, first + 1, first + 2},
                entries,
                kind == 0 ? side : side * random.nextDouble(),
                kind == 0 ? side : kind < 4 ? 1.5 * side : Double.POSITIVE_INFINITY);
    }

    @Test
    void provesWhatAFreshSolveDoes() {
        for (int seed = 0; seed < 2; seed++) {
            walk(BUSY, true, new Random(seed));
        }
    }

    @Test
    void theWorkDoesNotGrowWithTheColumnsThatStayAsTheyAre() {
        assertThat(walk(20 * BUSY, false, new Random(0))).isLessThan(3 * walk(2 * BUSY, false, new Random(0)) / 2);
    }

    /** Returns the median work of a step. */
    private static long walk(int columns, boolean checked, Random random) {
        List<Row> rows = IntStream.range(0, columns / 2 - 1)
                .mapToObj(i -> band(2 * i, random))
                .toList();
        Row objective = new Row(
                IntStream.range(0, columns).toArray(),
                random.doubles(columns, -0.3, 1).toArray(),
                0,
                0);
        Box root = new Box(new double[columns], random.doubles(columns, 5, 6).toArray(), new boolean[columns]);
        List<Box> boxes = List.of(root.copy(), root.copy());
        List<LinearProgram> lps = boxes.stream()
                .map(box -> LinearProgram.of(box.lowers(), box.uppers(), rows, LpChoice.SPARSE))
                .toList();
        assertThat(lps.get(0).minimize(objective)).isEqualTo(LpStatus.SOLVED);
        List<Node> nodes =
                new ArrayList<>(List.of(new Node(root.save(), lps.get(0).basis(1), Set.of())));
        long[] works = new long[STEPS];
        for (int step = 0; step < STEPS; step++) {
            Node parent = nodes.get(random.nextInt(3) == 0 ? random.nextInt(nodes.size()) : nodes.size() - 1);
            int own = random.nextInt(2);
            LinearProgram lp = lps.get(own);
            Box box = boxes.get(own);
            long before = lp.work();
            box.restore(parent.box());
            narrow(box, random);
            lp.load(box.bounds(), parent.basis());
            List<Row> added = IntStream.range(0, random.nextInt(3))
                    .mapToObj(k -> band(random.nextInt(BUSY - 2), random))
                    .toList();
            added.forEach(lp::add);
            if (random.nextInt(4) == 0) {
                lp.minimize(objective);
                narrow(box, random);
                lp.boxTightened();
            }
            LpStatus status = lp.minimize(objective);
            works[step] = lp.work() - before;
            if (checked) {
                Stream<Row> all = Stream.of(
                                rows, parent.basis().binding(), parent.basis().slack(), added)
                        .flatMap(List::stream);
                compare(lp, status, box, all.toList(), objective);
            }
            if (status == LpStatus.SOLVED) {
                Set<Row> cuts =
                        Stream.concat(parent.cuts().stream(), added.stream()).collect(Collectors.toSet());
                Basis basis = lp.basis(random.nextInt(10) == 0 ? 0.1 : 1);
                assertThat(Stream.concat(basis.binding().stream(), basis.slack().stream()))
                        .allMatch(row -> lp.isModelRow(row) || cuts.contains(row));
                nodes.add(new Node(box.save(), basis, cuts));
                lp.dropSlackRows(random.nextInt(5) == 0 ? 0.01 : 0.3);
            }
        }
        assertThat(nodes.size()).isBetween(STEPS / 3, STEPS);
        Arrays.sort(works);
        return works[STEPS / 2];
    }

    private static void compare(LinearProgram lp, LpStatus status, Box box, List<Row> rows, Row objective) {
        LinearProgram fresh = LinearProgram.of(box.lowers(), box.uppers(), rows, LpChoice.SPARSE);
        assertThat(status).isEqualTo(fresh.minimize(objective));
        if (status == LpStatus.SOLVED) {
            double optimum = objective.activity(fresh.point());
            assertThat(lp.certificate().value()).isBetween(optimum - 1e-6, optimum + 1e-9);
            assertThat(objective.activity(lp.point()))
                    .isCloseTo(optimum, within(1e-6))
                    .isCloseTo(lp.value(), within(1e-9));
            assertThat(rows.stream()
                            .mapToDouble(row -> row.violation(lp.point()))
                            .max()
                            .orElseThrow())
                    .isLessThan(1e-7);
        }
    }

    private static void narrow(Box box, Random random) {
        for (int k = 0, first = random.nextInt(BUSY - 2); k < 3; k++) {
            int column = first + k;
            double cut = box.lower(column) + random.nextDouble() * box.width(column);
            boolean up = random.nextBoolean();
            box.restrict(column, up ? cut : box.lower(column), up ? box.upper(column) : cut);
        }
    }
}
