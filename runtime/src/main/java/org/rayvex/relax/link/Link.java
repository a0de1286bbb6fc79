package org.rayvex.relax.link;

import java.util.Arrays;

/** result = f(arguments), where each argument is an earlier column. */
public interface Link extends Relation {
    int result();

    int[] arguments();

    /** f at the point; NaN or infinite where it is undefined. */
    double value(double[] point);

    /** Offers cuts that hold on the graph of f over the box, and that are tight near the point. */
    void separate(Side side, Box box, double[] point, Cuts cuts);

    /** 1 or -1 where f is known to rise or fall with that argument on the box, otherwise 0. */
    default int direction(int position, Box box) {
        return 0;
    }

    /** Whether cuts alone close in on that side of f, without branching. */
    default boolean isConvex(Side side, Box box) {
        return false;
    }

    /** Whether the cuts on that side reach f's envelope on every box. */
    default boolean isExact(Side side) {
        return false;
    }

    /** Whether the cuts on that side are a few planes that depend on the box alone. */
    default boolean isPolyhedral(Side side, Box box) {
        return false;
    }

    /** Whether branching should enforce this link, where it describes a column beside the column's definition. */
    default boolean leads(Side side) {
        return false;
    }

    /** From 0 to 1: how much narrowing that argument does for that side, against narrowing the best one. */
    default double importance(Side side, int position) {
        return 1;
    }

    /** Roughly the work of one {@link #separate} or {@link #propagate}. */
    default int cost() {
        return 150;
    }

    /** A point in the column's range at which f changes its nature, and which is the place to branch; or NaN. */
    default double breakpoint(int column, Box box, double near) {
        return Double.NaN;
    }

    /** This link, or a copy if it holds scratch space. */
    default Link forNewThread() {
        return this;
    }

    @Override
    default int[] watched() {
        return columns();
    }

    /** The arguments and then the result, whether it propagates them or not. */
    default int[] columns() {
        int[] columns = Arrays.copyOf(arguments(), arguments().length + 1);
        columns[columns.length - 1] = result();
        return columns;
    }
}
