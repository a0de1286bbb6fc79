package org.rayvex.lp.engine;

import org.rayvex.change.Journal;

/** The live bounds of the columns, and the journal that notes every change of them. Read them only. */
public record ColumnBounds(double[] lower, double[] upper, Journal changes) {
    /** For arrays that may change without notice. */
    public static ColumnBounds untracked(double[] lower, double[] upper) {
        return new ColumnBounds(lower, upper, Journal.blind(lower.length));
    }
}
