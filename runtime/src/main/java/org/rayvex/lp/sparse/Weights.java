package org.rayvex.lp.sparse;

import java.util.Arrays;
import org.rayvex.change.Journal;

/** A weight for each variable, by which pricing divides. A weight may change only along with a variable that is noted. */
final class Weights {
    double[] of = new double[0];
    private final Variables variables;
    private final Journal.Reader sinceReset;

    Weights(Variables variables) {
        this.variables = variables;
        sinceReset = variables.journal.newReader();
    }

    /** Sets all to 1, and returns the work. */
    int reset() {
        if (of.length < variables.count || sinceReset.isBehind()) {
            of = of.length < variables.count ? new double[variables.state.length] : of;
            Arrays.fill(of, 1);
            sinceReset.skip();
            return variables.count / 4;
        }
        int changed = sinceReset.read(0);
        for (int k = 0; k < changed; k++) {
            of[sinceReset.get(k)] = 1;
        }
        return changed;
    }
}
