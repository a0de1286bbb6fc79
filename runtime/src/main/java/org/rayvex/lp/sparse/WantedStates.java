package org.rayvex.lp.sparse;

import org.rayvex.change.IndexSet;
import org.rayvex.change.Journal;
import org.rayvex.change.Pages;
import org.rayvex.lp.engine.SparseRow;
import org.rayvex.lp.sparse.SavedVertex.Page;

/**
 * Finds the variables whose states may differ from those of a basis that is to be loaded: those that have changed since the last
 * load, and those in which the two bases differ. None may be missed, as a cut of another node need not hold in this one.
 */
final class WantedStates<R extends SparseRow> {
    /** The variables that may differ. */
    final IndexSet suspects = new IndexSet();
    /** Those whose wanted state is not what the basis's pages say: its row has another variable here, or is a model row that stays. */
    final IndexSet strays = new IndexSet();

    private final Variables variables;
    private final RowStore<R> rows;
    private final ModelRows modelRows;
    private final Journal.Reader sinceLoading;
    private SavedVertex<R> last = SavedVertex.none();
    /** By suspect row: absent, basic, or {@code BETWEEN} for any nonbasic state. */
    private byte[] wanted = new byte[0];

    private long work;

    WantedStates(Variables variables, RowStore<R> rows, ModelRows modelRows) {
        this.variables = variables;
        this.rows = rows;
        this.modelRows = modelRows;
        sinceLoading = variables.journal.newReader();
    }

    void find(SavedVertex<R> start) {
        rows.reserve(start.count());
        findSuspects(start);
        int most = variables.count + suspects.size();
        wanted = wanted.length < most ? new byte[most + most / 2] : wanted;
        int count = suspects.size();
        for (int k = 0; k < count; k++) {
            wanted[suspects.get(k)] = Variables.ABSENT;
        }
        for (int k = 0; k < count; k++) {
            markRow(suspects.get(k), start);
        }
        modelRows.startLoad();
        for (int k = 0; k < suspects.size(); k++) {
            int row = suspects.get(k);
            if (row >= variables.firstRow && row < rows.firstCut) {
                modelRows.noteLoad(row, wanted[row] == Variables.BETWEEN);
                if (wanted[row] == Variables.ABSENT && (start.isCold() || modelRows.keeps(row))) {
                    wanted[row] = Variables.BASIC;
                    strays.add(row);
                }
            }
        }
        last = start;
        work += 4L * suspects.size();
    }

    private void findSuspects(SavedVertex<R> start) {
        suspects.clear();
        if (start.isCold()) {
            sinceLoading.fallBehind();
        }
        boolean all = sinceLoading.isBehind();
        for (int k = 0, changed = sinceLoading.read(0); k < changed; k++) {
            suspects.add(sinceLoading.get(k));
        }
        if (!all) {
            suspects.addAll(strays);
            start.pages().forEachUnshared(last.pages(), page -> compare(page, last.page(page), start.page(page)));
        }
        strays.clear();
    }

    @SuppressWarnings("ReferenceEquality") // Rows are stored by identity.
    private void compare(int page, Page old, Page now) {
        long flipped = old.marks() ^ now.marks();
        for (int k = 0; k < Pages.LENGTH; k++) {
            if ((flipped & 1L << k) != 0 || old.rows()[k] != now.rows()[k]) {
                suspects.add(page * Pages.LENGTH + k);
            }
        }
        work += Pages.LENGTH;
    }

    private void markRow(int place, SavedVertex<R> start) {
        Object row = place < variables.firstRow
                ? null
                : start.page(place / Pages.LENGTH).rows()[place % Pages.LENGTH];
        if (row != null) {
            int variable = rows.variable(row, place);
            wanted[variable] = start.isMarked(place) ? Variables.BETWEEN : Variables.BASIC;
            if (variable != place) {
                suspects.add(variable);
                strays.add(variable);
                strays.add(place);
            }
        }
    }

    /** For a suspect row. */
    byte of(int row) {
        return wanted[row];
    }

    long work() {
        return work;
    }
}
