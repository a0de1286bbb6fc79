package org.rayvex.change;

import java.util.Arrays;

/** Saves and restores an array whose changes are in a journal, at the cost of what differs. One thread uses it. */
public final class Versions {
    private final double[] values;
    private final Journal journal;
    private final Journal.Reader sinceLatest;
    private final IndexSet stale = new IndexSet();
    /** The version that was saved or restored last. */
    private Pages<double[]> latest = new Pages<>();

    public Versions(double[] values, Journal journal) {
        this.values = values;
        this.journal = journal;
        sinceLatest = journal.newReader();
    }

    public SavedArray save() {
        stale.clear();
        Pages.addChanged(sinceLatest, stale);
        latest = latest.with(stale, Pages.countFor(values.length), this::currentPage);
        return new SavedArray(latest, values.length);
    }

    private double[] currentPage(int page) {
        int from = page * Pages.LENGTH;
        int to = Math.min(values.length, from + Pages.LENGTH);
        double[] old = latest.get(page);
        return old != null && Arrays.equals(old, 0, old.length, values, from, to)
                ? old
                : Arrays.copyOfRange(values, from, to);
    }

    /** The entries that this changes go into the journal. */
    public void restore(SavedArray saved) {
        stale.clear();
        Pages.addChanged(sinceLatest, stale);
        saved.pages().forEachUnshared(latest, stale::add);
        for (int k = 0; k < stale.size(); k++) {
            restore(saved.page(stale.get(k)), stale.get(k) * Pages.LENGTH);
        }
        latest = saved.pages();
        sinceLatest.skip();
    }

    private void restore(double[] page, int from) {
        for (int k = 0; k < page.length; k++) {
            if (Double.doubleToRawLongBits(values[from + k]) != Double.doubleToRawLongBits(page[k])) {
                values[from + k] = page[k];
                journal.note(from + k);
            }
        }
    }
}
