package org.rayvex.lp.engine;

import java.util.BitSet;
import java.util.List;

/**
 * A basis, in terms that outlast an engine's state. It may be singular or incomplete: the engine repairs it. The lists and
 * arrays may be put together at each call.
 */
public interface Vertex<R> {
    /** The rows that hold the point in place. */
    List<R> binding();

    /** The other cuts to keep. */
    List<R> slack();

    /** The columns that the binding rows determine. */
    BitSet basicColumns();

    double[] point();

    default double value(int column) {
        return point()[column];
    }

    /** Whether no row is binding. */
    default boolean isCold() {
        return binding().isEmpty();
    }

    /** One that is written out. */
    record Listed<R>(List<R> binding, List<R> slack, BitSet basicColumns, double[] point) implements Vertex<R> {}
}
