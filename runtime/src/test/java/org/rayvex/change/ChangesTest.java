package org.rayvex.change;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each way of following changes, against looking at everything. */
class ChangesTest {
    private static final int[] SIZES = {1, 63, 64, 65, 700, 9000};

    /** Mostly a few neighbours, and now and then more than a journal holds. */
    private static int[] change(double[] values, Journal journal, Random random) {
        int first = random.nextInt(values.length);
        int[] entries = random.nextInt(10) == 0
                ? random.ints(random.nextInt(values.length + 1), 0, values.length)
                        .toArray()
                : random.ints(random.nextInt(5), first, Math.min(values.length, first + 100))
                        .toArray();
        Arrays.stream(entries).forEach(entry -> values[entry] = random.nextInt(1000));
        if (random.nextBoolean()) {
            journal.note(entries, entries.length);
        } else {
            Arrays.stream(entries).forEach(journal::note);
        }
        return entries;
    }

    @Test
    void aReaderGetsEachChangedEntryOnceAndNoOtherUnlessItIsBehind() {
        Random random = new Random(1);
        int exactReadings = 0;
        for (int size : SIZES) {
            Journal journal = new Journal(size);
            Journal.Reader reader = journal.newReader();
            Set<Integer> changed = new HashSet<>();
            for (int step = 0; step < 300; step++) {
                Arrays.stream(change(new double[size], journal, random)).forEach(changed::add);
                if (random.nextInt(3) == 0) {
                    boolean behind = reader.isBehind();
                    assertThat(IntStream.range(0, reader.read(0))
                                    .map(reader::get)
                                    .sorted()
                                    .toArray())
                            .isEqualTo(IntStream.range(0, size)
                                    .filter(entry -> behind || changed.contains(entry))
                                    .toArray());
                    changed.clear();
                    exactReadings += behind ? 0 : 1;
                }
            }
        }
        assertThat(exactReadings).isGreaterThan(300);
    }

    @Test
    void anyVersionComesBackInAnyArrayAndItsChangesAreNoted() {
        Random random = new Random(2);
        for (int size : SIZES) {
            double[][] arrays = new double[2][size];
            List<Journal> journals = List.of(new Journal(size), new Journal(size));
            List<Versions> versions =
                    List.of(new Versions(arrays[0], journals.get(0)), new Versions(arrays[1], journals.get(1)));
            List<SavedArray> saved = new ArrayList<>();
            List<double[]> copies = new ArrayList<>();
            for (int step = 0; step < 200; step++) {
                int own = random.nextInt(2);
                change(arrays[own], journals.get(own), random);
                saved.add(versions.get(own).save());
                copies.add(arrays[own].clone());
                change(arrays[own], journals.get(own), random);

                double[] followed = arrays[own].clone();
                Journal.Reader reader = journals.get(own).newReader();
                reader.skip();
                int wanted = random.nextInt(saved.size());
                versions.get(own).restore(saved.get(wanted));
                IntStream.range(0, reader.read(0))
                        .map(reader::get)
                        .forEach(entry -> followed[entry] = arrays[own][entry]);

                assertThat(arrays[own])
                        .isEqualTo(copies.get(wanted))
                        .isEqualTo(followed)
                        .isEqualTo(saved.get(wanted).toArray());
            }
        }
    }

    @Test
    void versionsShareThePagesThatHaveNotChanged() {
        double[] values = new double[100_000];
        Journal journal = new Journal(values.length);
        Versions versions = new Versions(values, journal);
        SavedArray before = versions.save();
        values[70_000] = 1;
        journal.noteAll();

        List<Integer> unshared = new ArrayList<>();
        versions.save().pages().forEachUnshared(before.pages(), unshared::add);

        assertThat(unshared).containsExactly(70_000 / Pages.LENGTH);
    }

    @Test
    void aFoldIsThatOfAllItsTerms() {
        Random random = new Random(3);
        for (int size : SIZES) {
            double[] values = new double[size];
            Journal journal = new Journal(size);
            int[] columns =
                    IntStream.range(0, size).filter(column -> column % 7 != 3).toArray();
            RowFold.Terms total = (from, to) ->
                    Arrays.stream(columns, from, to).mapToDouble(j -> values[j]).sum();
            RowFold.Terms largest = (from, to) ->
                    Arrays.stream(columns, from, to).mapToDouble(j -> values[j]).reduce(0, Math::max);
            RowFold sum = new RowFold(columns, total, Double::sum);
            RowFold maximum = new RowFold(columns, largest, Math::max);
            for (int step = 0; step < 100; step++) {
                change(values, journal, random);
                int block = random.nextInt(columns.length) / RowFold.BLOCK;
                double own = total.fold(block * RowFold.BLOCK, Math.min(columns.length, (block + 1) * RowFold.BLOCK));

                assertThat(sum.value(journal))
                        .isEqualTo(total.fold(0, columns.length))
                        .isEqualTo(sum.without(block) + own);
                assertThat(maximum.value(journal)).isEqualTo(largest.fold(0, columns.length));
                Set<Integer> reaching = new HashSet<>();
                maximum.forEachReaching(990, reaching::add);
                assertThat(reaching)
                        .isEqualTo(IntStream.range(0, columns.length)
                                .filter(k -> values[columns[k]] >= 990)
                                .mapToObj(k -> k / RowFold.BLOCK)
                                .collect(Collectors.toSet()));
            }
        }
    }
}
