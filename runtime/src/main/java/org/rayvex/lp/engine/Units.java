package org.rayvex.lp.engine;

/** The units in which every engine measures columns, so that a tolerance or a cut's depth means the same in each. */
public final class Units {
    /** A scaled bound beyond this would swamp the arithmetic, so the simplex does not see it. */
    public static final double FAR = 1e9;

    /** A range this small beside its value is only rounding. */
    private static final double FIXED_SHARE = 1e-13;
    /** Products of smaller widths would underflow. */
    private static final double FIXED_WIDTH = 1e-100;
    /** Below this share of the value, the tolerance on a column would be finer than a double. */
    private static final double FINEST_SHARE = 1e-5;
    /** A range this many times the value says nothing about the column's size. */
    private static final double LOOSE_RANGE = 1e4;

    private Units() {}

    /** The unit of a column that is expected near the anchor, which is in its range; 0 if the column is fixed. */
    public static double ofColumn(double lower, double upper, double anchor) {
        return ofColumn(lower, upper, anchor, 1);
    }

    /** The same, for a column whose values are typically of this size, even where the anchor is smaller. */
    public static double ofColumn(double lower, double upper, double anchor, double typical) {
        double width = upper - lower;
        double size = Math.abs(anchor);
        if (width <= FIXED_SHARE * size || width <= FIXED_WIDTH) {
            return 0;
        }
        double reach = Math.max(typical, size);
        return Math.max(FINEST_SHARE * size, width <= LOOSE_RANGE * reach ? width : 10 * reach);
    }

    /** The row's largest entry, with the columns in these units. */
    public static double ofRow(SparseRow row, double[] columnUnits) {
        return ofTerms(row, 0, row.size(), columnUnits);
    }

    /** The same for the entries from one position up to another. */
    public static double ofTerms(SparseRow row, int from, int to, double[] columnUnits) {
        int[] columns = row.columns();
        double[] coefficients = row.coefficients();
        double largest = 0;
        for (int k = from; k < to; k++) {
            largest = Math.max(largest, Math.abs(coefficients[k]) * columnUnits[columns[k]]);
        }
        return largest;
    }
}
