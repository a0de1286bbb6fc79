package org.rayvex.lp.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rayvex.change.Pages;
import org.rayvex.change.SavedArray;
import org.rayvex.lp.engine.Vertex;

/**
 * A basis by the variables that its rows had in the engine that saved it. It shares with the basis that the engine started
 * from whatever has not changed since. Threads may share it.
 *
 * @param count of the variables
 * @param slackLimit the scaled slack past which it left cuts out
 */
record SavedVertex<R>(Pages<Page> pages, int count, SavedArray values, boolean isCold, double slackLimit)
        implements Vertex<R> {
    /**
     * Some neighbouring variables.
     *
     * @param marks a bit for each basic column and each binding row
     * @param rows the binding rows and the cuts that are kept; plain objects, since a cast would fetch each from memory
     */
    record Page(long marks, @Nullable Object[] rows) {
        static final Page BLANK = new Page(0, new Object[Pages.LENGTH]);

        boolean isMarked(int variable) {
            return (marks & 1L << variable) != 0;
        }
    }

    static <R> SavedVertex<R> none() {
        return new SavedVertex<>(new Pages<>(), 0, new SavedArray(new Pages<>(), 0), true, Double.NaN);
    }

    Page page(int page) {
        return Objects.requireNonNullElse(pages.get(page), Page.BLANK);
    }

    boolean isMarked(int variable) {
        return page(variable / Pages.LENGTH).isMarked(variable);
    }

    @SuppressWarnings("unchecked") // Its engine holds no other rows.
    @Nullable
    R row(int variable) {
        return (R) page(variable / Pages.LENGTH).rows()[variable % Pages.LENGTH];
    }

    @Override
    public List<R> binding() {
        return rows(true);
    }

    @Override
    public List<R> slack() {
        return rows(false);
    }

    private List<R> rows(boolean marked) {
        List<R> rows = new ArrayList<>();
        for (int variable = values.length(); variable < count; variable++) {
            R row = row(variable);
            if (row != null && isMarked(variable) == marked) {
                rows.add(row);
            }
        }
        return rows;
    }

    @Override
    public BitSet basicColumns() {
        long[] words = new long[Pages.countFor(values.length())];
        Arrays.setAll(words, page -> page(page).marks());
        return BitSet.valueOf(words).get(0, values.length());
    }

    @Override
    public double[] point() {
        return values.toArray();
    }

    @Override
    public double value(int column) {
        return values.get(column);
    }
}
