package org.rayvex.lp.sparse;

import java.util.Arrays;
import org.rayvex.change.Journal;

/** Counts the rows that the simplex sees, and drops the slack ones, by looking at those that have changed. */
final class PresentRows {
    private final Dictionary dictionary;
    private final Variables variables;
    private final ModelRows modelRows;
    private final Journal.Reader sinceCounting;
    private final Journal.Reader sinceDropping;
    /** By variable: its state when it was last counted. */
    private byte[] counted = new byte[0];

    private int present;
    private int binding;
    private double lastSlack;
    private long work;

    PresentRows(Dictionary dictionary, ModelRows modelRows) {
        this.dictionary = dictionary;
        this.modelRows = modelRows;
        variables = dictionary.variables;
        sinceCounting = variables.journal.newReader();
        sinceDropping = variables.journal.newReader();
    }

    int count() {
        recount();
        return present;
    }

    int bindingCount() {
        recount();
        return binding;
    }

    private void recount() {
        counted = counted.length < variables.count ? Arrays.copyOf(counted, variables.state.length) : counted;
        for (int k = 0, changed = sinceCounting.read(variables.firstRow); k < changed; k++) {
            int row = sinceCounting.get(k);
            if (counted[row] != variables.state[row]) {
                tally(counted[row], -1);
                counted[row] = variables.state[row];
                tally(counted[row], 1);
            }
        }
    }

    private void tally(byte state, int sign) {
        present += state == Variables.ABSENT ? 0 : sign;
        binding += state > Variables.BASIC ? sign : 0;
    }

    /** Drops the rows with more than this scaled slack, but for the model's that are to stay. */
    void dropSlack(double slack) {
        if (slack < lastSlack) {
            sinceDropping.fallBehind();
        }
        lastSlack = slack;
        int changed = sinceDropping.read(variables.firstRow);
        for (int k = 0; k < changed; k++) {
            int row = sinceDropping.get(k);
            if (variables.state[row] == Variables.BASIC && variables.hasSlack(row, slack) && !modelRows.keeps(row)) {
                variables.state[row] = Variables.ABSENT;
                variables.journal.note(row);
            }
        }
        dictionary.matrix.relist();
        work += 3L * changed;
    }

    long work() {
        return work;
    }
}
