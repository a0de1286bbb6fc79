package org.rayvex.lp.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rayvex.change.IndexSet;
import org.rayvex.change.Journal;
import org.rayvex.change.Pages;
import org.rayvex.change.SavedArray;
import org.rayvex.lp.engine.SparseRow;
import org.rayvex.lp.engine.Vertex;
import org.rayvex.lp.sparse.SavedVertex.Page;

/** Saves the current basis as its difference from the one that was loaded last. */
final class VertexSaver<R extends SparseRow> {
    private final Variables variables;
    private final RowStore<R> rows;
    private final Journal.Reader changes;
    /** The pages that may differ from the loaded basis's. */
    private final IndexSet stale = new IndexSet();

    private final @Nullable Object[] pageRows = new Object[Pages.LENGTH];
    private SavedVertex<R> loaded = SavedVertex.none();
    private long work;

    VertexSaver(Variables variables, RowStore<R> rows) {
        this.variables = variables;
        this.rows = rows;
        changes = variables.journal.newReader();
    }

    /** Call before the variables get the basis's states, from which the strays will differ. */
    void startFrom(SavedVertex<R> start, IndexSet strays) {
        loaded = start;
        changes.skip();
        stale.clear();
        for (int k = 0; k < strays.size(); k++) {
            stale.add(strays.get(k) / Pages.LENGTH);
        }
    }

    SavedVertex<R> save(double slack, SavedArray point, boolean cold) {
        int count = variables.count;
        Pages.addChanged(changes, stale);
        IndexSet pages = slack == loaded.slackLimit() ? stale : allPages(count);
        work += 4L * Pages.LENGTH * pages.size();
        return new SavedVertex<>(
                loaded.pages().with(pages, Pages.countFor(count), page -> currentPage(page, slack)),
                count,
                point,
                cold,
                slack);
    }

    private static IndexSet allPages(int count) {
        IndexSet all = new IndexSet();
        IntStream.range(0, Pages.countFor(count)).forEach(all::add);
        return all;
    }

    private @Nullable Page currentPage(int page, double slack) {
        long marks = 0;
        boolean hasRows = false;
        Arrays.fill(pageRows, null);
        int first = page * Pages.LENGTH;
        for (int variable = first; variable < Math.min(variables.count, first + Pages.LENGTH); variable++) {
            boolean basic = variables.state[variable] == Variables.BASIC;
            boolean binding = variable >= variables.firstRow && variables.isNonbasic(variable);
            marks |= binding || (basic && variable < variables.firstRow) ? 1L << variable : 0;
            if (binding || (basic && variable >= rows.firstCut && !variables.hasSlack(variable, slack))) {
                pageRows[variable - first] = rows.stored(variable);
                hasRows = true;
            }
        }
        Page old = loaded.page(page);
        if (marks == old.marks() && holdsPageRows(old)) {
            return loaded.pages().get(page);
        }
        return new Page(marks, hasRows ? pageRows.clone() : Page.BLANK.rows());
    }

    @SuppressWarnings("ReferenceEquality") // Rows are stored by identity.
    private boolean holdsPageRows(Page page) {
        int same = 0;
        while (same < Pages.LENGTH && page.rows()[same] == pageRows[same]) {
            same++;
        }
        return same == Pages.LENGTH;
    }

    /** The same basis in pages. Its rows are stored, if they are new. */
    SavedVertex<R> paged(Vertex<R> vertex) {
        if (vertex instanceof SavedVertex<R> saved) {
            return saved;
        }
        BitSet marks = vertex.basicColumns().get(0, variables.firstRow);
        BitSet listed = new BitSet();
        vertex.binding().forEach(row -> marks.set(rows.variable(row)));
        vertex.slack().forEach(row -> listed.set(rows.variable(row)));
        listed.or(marks);
        listed.clear(0, variables.firstRow);
        int count = Pages.countFor(variables.count);
        long[] words = Arrays.copyOf(marks.toLongArray(), count);
        Page[] pages = new Page[count];
        Arrays.setAll(pages, page -> new Page(words[page], new Object[Pages.LENGTH]));
        listed.stream().forEach(row -> pages[row / Pages.LENGTH].rows()[row % Pages.LENGTH] = rows.stored(row));
        return new SavedVertex<>(
                new Pages<Page>().with(allPages(variables.count), count, page -> pages[page]),
                variables.count,
                SavedArray.of(vertex.point()),
                vertex.isCold(),
                Double.NaN);
    }

    long work() {
        return work;
    }
}
