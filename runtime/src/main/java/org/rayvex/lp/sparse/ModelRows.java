package org.rayvex.lp.sparse;

import java.util.Arrays;
import org.rayvex.change.Journal;
import org.rayvex.lp.sparse.lu.SparseLists;

/**
 * Decides which of the model's rows the simplex sees. Most are slack and would only slow each pivot, so a row is enforced
 * once it is violated, and stays for as long as it has been needed lately.
 */
final class ModelRows {
    /** A row stays for this many loads after it was last violated or binding. */
    private static final int MEMORY = 100;

    private final Dictionary dictionary;
    private final Variables variables;
    private final RowStore<?> rows;
    private final long[] neededAt;
    private final boolean[] loadedBinding;
    private final long[] checkedAt;
    private final SparseLists rowsAt = new SparseLists();
    private final Journal.Reader sinceChecking;
    private long loads;
    private long checks;
    private long work;

    ModelRows(Dictionary dictionary, RowStore<?> rows) {
        this.dictionary = dictionary;
        this.rows = rows;
        variables = dictionary.variables;
        neededAt = new long[rows.firstCut - variables.firstRow];
        Arrays.fill(neededAt, -MEMORY);
        loadedBinding = new boolean[neededAt.length];
        checkedAt = new long[neededAt.length];
        sinceChecking = variables.journal.newReader();
        rowsAt.reset(variables.firstRow);
        for (int row = variables.firstRow; row < rows.firstCut; row++) {
            for (int column : rows.row(row).columns()) {
                rowsAt.append(column, row, 0);
            }
        }
    }

    /** Whether this is a model row that should stay, though it is slack. */
    boolean keeps(int row) {
        return row < rows.firstCut
                && (loadedBinding[row - variables.firstRow] || loads - neededAt[row - variables.firstRow] < MEMORY);
    }

    void startLoad() {
        loads++;
    }

    /** Call before the load for each row that it may change. */
    void noteLoad(int row, boolean binding) {
        int index = row - variables.firstRow;
        if (variables.isNonbasic(row) || loadedBinding[index]) {
            neededAt[index] = loads;
        }
        loadedBinding[index] = binding;
    }

    /** Brings in the absent rows that are violated, or all. Returns whether there were any. */
    boolean enforce(boolean all) {
        checks++;
        boolean any = false;
        if (all || sinceChecking.isBehind()) {
            sinceChecking.skip();
            for (int row = variables.firstRow; row < rows.firstCut; row++) {
                any |= enforce(row, all);
            }
            return any;
        }
        int changed = sinceChecking.read(0);
        for (int c = 0; c < changed; c++) {
            int variable = sinceChecking.get(c);
            if (variable < variables.firstRow) {
                for (int k = rowsAt.start[variable]; k < rowsAt.end[variable]; k++) {
                    any |= enforce(rowsAt.index[k], false);
                }
                work += 2 + 2L * rowsAt.length(variable);
            } else if (variable < rows.firstCut) {
                any |= enforce(variable, false);
            }
        }
        return any;
    }

    private boolean enforce(int row, boolean anyway) {
        if (variables.state[row] != Variables.ABSENT || checkedAt[row - variables.firstRow] == checks) {
            return false;
        }
        checkedAt[row - variables.firstRow] = checks;
        variables.value[row] = dictionary.matrix.vectors.dot(row, variables.value);
        work += 6 + dictionary.matrix.vectors.length(row);
        boolean needed = anyway || rows.isViolated(row, variables.infeasibility(row));
        if (needed) {
            dictionary.enforce(row);
            neededAt[row - variables.firstRow] = loads;
        }
        return needed;
    }

    long work() {
        return work;
    }
}
