package org.rayvex.lp;

import java.util.BitSet;
import java.util.List;
import org.rayvex.lp.engine.Vertex;

/** What a later, similar LP needs to start where this one ended. Its parts are a {@link Vertex}'s, and may be as costly. */
public record Basis(Vertex<Row> vertex) {
    public Basis(List<Row> binding, List<Row> slack, BitSet basicColumns, double[] point) {
        this(new Vertex.Listed<>(binding, slack, basicColumns, point));
    }

    /** No rows yet; the point only suggests the columns' magnitudes. */
    public static Basis near(double[] point) {
        return new Basis(List.of(), List.of(), new BitSet(), point);
    }

    public List<Row> binding() {
        return vertex.binding();
    }

    public List<Row> slack() {
        return vertex.slack();
    }

    public BitSet basicColumns() {
        return vertex.basicColumns();
    }

    public double[] point() {
        return vertex.point();
    }
}
