package org.rayvex.lp.sparse;

import org.rayvex.change.Journal;
import org.rayvex.lp.sparse.lu.Factors;
import org.rayvex.lp.sparse.lu.PackedVector;

/**
 * Brings the factors to the variables' states without making new ones: it takes back updates as far as that brings it closer,
 * and exchanges the variables that still differ.
 */
final class Exchanges {
    /** An exchange needs a pivot of this share of its row's largest entry; new factors can choose better ones. */
    private static final double PIVOT_SHARE = 1e-4;

    private final Dictionary dictionary;
    private final Variables variables;
    private final Factors factors;
    private final Journal.Reader changes;
    private long usualExchangeWork = 1000;
    private int left;
    private long work;

    Exchanges(Dictionary dictionary) {
        this.dictionary = dictionary;
        variables = dictionary.variables;
        factors = dictionary.factors;
        changes = variables.journal.newReader();
    }

    /** Returns false if new factors are needed, or cheaper. */
    boolean catchUp() {
        int changed = changes.read(0);
        int distance = 0;
        for (int k = 0; k < changed; k++) {
            distance += unwanted(changes.get(k)) == 1 && factors.holds(changes.get(k)) ? 1 : 0;
        }
        int nearest = factors.updates();
        left = distance;
        for (int update = factors.updates() - 1; update >= 0; update--) {
            distance += unwanted(factors.removed(update)) - unwanted(factors.added(update));
            if (distance <= left) {
                left = distance;
                nearest = update;
            }
        }
        work += 4L * changed + 2L * factors.updates();
        if (left * usualExchangeWork > factors.factorWork() || factors.isFull()) {
            usualExchangeWork -= usualExchangeWork / 16;
            return false;
        }
        while (factors.updates() > nearest) {
            variables.journal.note(factors.added(factors.updates() - 1));
            factors.undo();
        }
        // The second reading holds what the undoing has taken out.
        return bringInAll(changed) && bringInAll(changes.read(0)) && left == 0;
    }

    private int unwanted(int factored) {
        return variables.isNonbasic(factored) ? 0 : 1;
    }

    private boolean bringInAll(int changed) {
        for (int k = 0; k < changed; k++) {
            int variable = changes.get(k);
            if (variables.isNonbasic(variable) && !factors.holds(variable)) {
                if (factors.isFull() || !bringIn(variable)) {
                    return false;
                }
                left--;
            }
        }
        return true;
    }

    private boolean bringIn(int variable) {
        long before = factors.work();
        dictionary.computeRow(variable);
        PackedVector row = dictionary.row;
        int best = -1;
        double pivot = 0;
        double largest = 1;
        for (int k = 0; k < row.count; k++) {
            largest = Math.max(largest, Math.abs(row.value[k]));
            if (!variables.isNonbasic(row.index[k]) && Math.abs(row.value[k]) > Math.abs(pivot)) {
                best = row.index[k];
                pivot = row.value[k];
            }
        }
        if (!(Math.abs(pivot) >= PIVOT_SHARE * largest)) {
            return false;
        }
        factors.prepareToReplace(best);
        factors.replace(best, variable, pivot);
        // An update also slows every later solve.
        usualExchangeWork += (2 * (factors.work() - before) - usualExchangeWork) / 16;
        work += 3L * row.count;
        return true;
    }

    long work() {
        return work;
    }
}
