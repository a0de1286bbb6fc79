package org.rayvex.lp.sparse;

import java.util.Arrays;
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

    /** Those whose wanted state is not what the basis's pages say: its row has another variable here, or is a model row that stays. */
    final IndexSet strays = new IndexSet();

    private final Variables variables;
    private final RowStore<R> rows;
    private final ModelRows modelRows;
    private final Journal.Reader sinceLoading;
    private final IndexSet suspects = new IndexSet();
    /** Whether every variable is a suspect, and the set is unused. */
    private boolean all;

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
        int count = suspectCount();
        int most = variables.count + count;
        wanted = wanted.length < most ? new byte[most + most / 2] : wanted;
        if (all) {
            Arrays.fill(wanted, variables.firstRow, most, Variables.ABSENT);
            for (int page = variables.firstRow / Pages.LENGTH; page < Pages.countFor(start.count()); page++) {
                Page saved = start.page(page);
                for (int k = 0; k < Pages.LENGTH; k++) {
                    markRow(page * Pages.LENGTH + k, saved);
                }
            }
        } else {
            for (int k = 0; k < count; k++) {
                wanted[suspects.get(k)] = Variables.ABSENT;
            }
            for (int k = 0; k < count; k++) {
                markRow(suspects.get(k), start.page(suspects.get(k) / Pages.LENGTH));
            }
        }
        keepModelRows(start.isCold());
        last = start;
        work += 3L * count;
    }

    private void keepModelRows(boolean every) {
        modelRows.startLoad();
        for (int k = all ? variables.firstRow : 0; k < (all ? rows.firstCut : suspects.size()); k++) {
            int row = suspect(k);
            if (row >= variables.firstRow && row < rows.firstCut) {
                modelRows.noteLoad(row, wanted[row] == Variables.BETWEEN);
                if (wanted[row] == Variables.ABSENT && (every || modelRows.keeps(row))) {
                    wanted[row] = Variables.BASIC;
                    strays.add(row);
                }
            }
        }
    }

    private void findSuspects(SavedVertex<R> start) {
        suspects.clear();
        all = start.isCold() || sinceLoading.isBehind();
        if (all) {
            sinceLoading.skip();
        } else {
            for (int k = 0, changed = sinceLoading.read(0); k < changed; k++) {
                suspects.add(sinceLoading.get(k));
            }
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

    private void markRow(int place, Page page) {
        Object row = page.rows()[place % Pages.LENGTH];
        if (row != null) {
            int variable = rows.variable(row, place);
            wanted[variable] = page.isMarked(place) ? Variables.BETWEEN : Variables.BASIC;
            if (variable != place) {
                suspects.add(variable);
                strays.add(variable);
                strays.add(place);
            }
        }
    }

    /** How many variables may differ. */
    int suspectCount() {
        return all ? variables.count : suspects.size();
    }

    int suspect(int position) {
        return all ? position : suspects.get(position);
    }

    /** For a suspect row. */
    byte of(int row) {
        return wanted[row];
    }

    long work() {
        return work;
    }
}
