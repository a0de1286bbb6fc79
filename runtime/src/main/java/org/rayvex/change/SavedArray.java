package org.rayvex.change;

import java.util.Objects;

/** What an array held at some time. See {@link Versions}. */
public record SavedArray(Pages<double[]> pages, int length) {
    public static SavedArray of(double[] values) {
        return new Versions(values, Journal.blind(values.length)).save();
    }

    public double get(int entry) {
        return page(entry / Pages.LENGTH)[entry % Pages.LENGTH];
    }

    double[] page(int page) {
        return Objects.requireNonNull(pages.get(page));
    }

    public double[] toArray() {
        double[] values = new double[length];
        for (int page = 0; page < Pages.countFor(length); page++) {
            System.arraycopy(page(page), 0, values, page * Pages.LENGTH, page(page).length);
        }
        return values;
    }
}
