package org.rayvex.change;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable row of pages, each of which stands for {@link #LENGTH} entries of an array. Its versions share the pages that
 * they have in common, so making one, or comparing two, costs what differs. Threads may share it.
 */
public final class Pages<P> {
    public static final int LENGTH = 64;

    private static final int PAGES_PER_SHELF = 64;
    private static final @Nullable Object[] EMPTY_SHELF = new Object[0];

    private final @Nullable Object[][] shelves;

    public Pages() {
        this(new Object[0][]);
    }

    private Pages(@Nullable Object[][] shelves) {
        this.shelves = shelves;
    }

    /** How many pages hold so many entries. */
    public static int countFor(int entries) {
        return (entries + LENGTH - 1) / LENGTH;
    }

    /** Adds the pages of the entries that the reader has not seen yet. */
    public static void addChanged(Journal.Reader changes, IndexSet pages) {
        int stride = changes.isBehind() ? LENGTH : 1;
        for (int k = 0, count = changes.read(0); k < count; k += stride) {
            pages.add(changes.get(k) / LENGTH);
        }
    }

    @SuppressWarnings("unchecked") // Only pages are put on the shelves.
    public @Nullable P get(int page) {
        return (P) pageAt(shelf(page / PAGES_PER_SHELF), page % PAGES_PER_SHELF);
    }

    private @Nullable Object[] shelf(int index) {
        return index < shelves.length ? shelves[index] : EMPTY_SHELF;
    }

    private static @Nullable Object pageAt(@Nullable Object[] shelf, int place) {
        return place < shelf.length ? shelf[place] : null;
    }

    /** A version with new contents for some pages, all of which are below the count. */
    @SuppressWarnings("ReferenceEquality") // Sharing is by identity.
    public Pages<P> with(IndexSet pages, int count, IntFunction<@Nullable P> content) {
        @Nullable Object[][] edited = shelves;
        for (int k = 0; k < pages.size(); k++) {
            int page = pages.get(k);
            P fresh = content.apply(page);
            if (fresh != get(page)) {
                edited = edited == shelves ? copyOfShelves(count) : edited;
                int index = page / PAGES_PER_SHELF;
                if (edited[index] == shelf(index)) {
                    int needed = Math.min(PAGES_PER_SHELF, count - index * PAGES_PER_SHELF);
                    edited[index] = Arrays.copyOf(edited[index], Math.max(edited[index].length, needed));
                }
                edited[index][page % PAGES_PER_SHELF] = fresh;
            }
        }
        return edited == shelves ? this : new Pages<>(edited);
    }

    private @Nullable Object[][] copyOfShelves(int count) {
        @Nullable Object[][] copy = new Object[Math.max(shelves.length, (count - 1) / PAGES_PER_SHELF + 1)][];
        Arrays.setAll(copy, this::shelf);
        return copy;
    }

    /** Hands out the pages that the two versions do not share. */
    @SuppressWarnings("ReferenceEquality") // Sharing is by identity.
    public void forEachUnshared(Pages<P> other, IntConsumer sink) {
        for (int index = 0; index < Math.max(shelves.length, other.shelves.length); index++) {
            @Nullable Object[] own = shelf(index);
            @Nullable Object[] others = other.shelf(index);
            for (int place = 0; own != others && place < Math.max(own.length, others.length); place++) {
                if (pageAt(own, place) != pageAt(others, place)) {
                    sink.accept(index * PAGES_PER_SHELF + place);
                }
            }
        }
    }
}
