package org.rayvex.lp.sparse;

import org.rayvex.change.Journal;
import org.rayvex.change.SavedArray;
import org.rayvex.change.Versions;
import org.rayvex.lp.engine.ColumnBounds;

/** The simplex's point in the LP's own units. From a load to the next solve, it is the point of the loaded basis. */
final class LivePoint {
    /** A move by less than this share of a column's unit is rounding. Ignoring it lets bases share their points' pages. */
    private static final double STILL = 1e-13;

    final double[] values;
    final Journal changes;
    private final Versions versions;
    private final Variables variables;
    private final Scaling scaling;
    private final Journal.Reader sinceReading;
    private final Journal.Reader restored;
    private long work;

    LivePoint(Variables variables, Scaling scaling) {
        this.variables = variables;
        this.scaling = scaling;
        values = new double[variables.firstRow];
        changes = new Journal(values.length);
        versions = new Versions(values, changes);
        sinceReading = variables.journal.newReader();
        restored = changes.newReader();
    }

    SavedArray save() {
        return versions.save();
    }

    /** The columns that this moves count as changed variables. */
    void restore(SavedArray saved) {
        restored.skip();
        versions.restore(saved);
        if (restored.isBehind()) {
            variables.journal.noteAll();
            return;
        }
        for (int k = 0, moved = restored.read(0); k < moved; k++) {
            variables.journal.note(restored.get(k));
        }
    }

    /** Catches up with the simplex's values. */
    void read(ColumnBounds bounds) {
        boolean all = sinceReading.isBehind();
        int changed = Math.min(sinceReading.read(0), all ? values.length : Integer.MAX_VALUE);
        for (int k = 0; k < changed; k++) {
            int j = sinceReading.get(k);
            if (j < values.length) {
                read(j, bounds.lower()[j], bounds.upper()[j]);
            }
        }
        work += 4L * changed;
    }

    private void read(int j, double lower, double upper) {
        double old = values[j];
        double value = scaling.unscaled(j, lower, upper, variables);
        if (value != old
                && (value == lower
                        || value == upper
                        || old < lower
                        || old > upper
                        || !(Math.abs(value - old) <= STILL * Math.min(scaling.unit[j], 1 + Math.abs(value))))) {
            values[j] = value;
            changes.note(j);
        }
    }

    long work() {
        return work;
    }
}
