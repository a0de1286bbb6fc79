package org.rayvex.benchmarks.lp;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.rayvex.api.Model;
import org.rayvex.api.Options;
import org.rayvex.change.Journal;
import org.rayvex.lp.Basis;
import org.rayvex.lp.EngineTap;
import org.rayvex.lp.Row;
import org.rayvex.lp.engine.ColumnBounds;
import org.rayvex.lp.engine.LpEngine;
import org.rayvex.lp.engine.Outcome;
import org.rayvex.lp.engine.Referee;
import org.rayvex.lp.engine.Slots;
import org.rayvex.lp.engine.Vertex;

/** Passes everything on to an engine, and notes what changes its LP. */
final class Recorder implements LpEngine<Row> {
    private final LpEngine<Row> engine;
    private final List<Trace.Step> steps;
    private final AtomicInteger solvesLeft;
    private double[] lower = new double[0];
    private double[] upper = new double[0];
    /** The objective, until the first try at it has been noted. */
    private @Nullable Row pending;
    /** The vertices that have been handed out since the last solve or load. */
    private final List<Vertex<Row>> latest = new ArrayList<>();

    private Recorder(LpEngine<Row> engine, List<Trace.Step> steps, AtomicInteger solvesLeft) {
        this.engine = engine;
        this.steps = steps;
        this.solvesLeft = solvesLeft;
    }

    /** Searches on one thread until that many LPs have been solved. The search and its heuristics each have a trace. */
    static List<Trace> record(Model model, Options options, int solves) {
        List<Trace> traces = new CopyOnWriteArrayList<>();
        AtomicInteger solvesLeft = new AtomicInteger(solves);
        EngineTap.CURRENT.set((engine, used, modelRows) -> {
            Trace trace = new Trace(used.clone(), List.copyOf(modelRows), new ArrayList<>());
            traces.add(trace);
            return new Recorder(engine, trace.steps(), solvesLeft);
        });
        try {
            model.solve(options.withThreads(1).withCancellation(() -> solvesLeft.get() <= 0));
        } finally {
            EngineTap.CURRENT.remove();
        }
        return traces.stream().filter(trace -> !trace.steps().isEmpty()).toList();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Equal rows from another node are not the latest basis.
    public void load(ColumnBounds bounds, Vertex<Row> start) {
        lower = bounds.lower();
        upper = bounds.upper();
        noteLoad(start, latest.stream().anyMatch(vertex -> vertex == start));
        latest.clear();
        engine.load(bounds, start);
    }

    private void noteLoad(Vertex<Row> start, boolean isLatest) {
        Basis basis = new Basis(start);
        steps.add(new Trace.Load(lower.clone(), upper.clone(), basis, isLatest));
    }

    @Override
    public void boxTightened() {
        steps.add(new Trace.Tighten(lower.clone(), upper.clone()));
        engine.boxTightened();
    }

    @Override
    public void add(Row cut) {
        steps.add(new Trace.Add(cut));
        engine.add(cut);
    }

    /** Another solver would find other rows slack, so the rows that remain are noted. */
    @Override
    public void dropSlackRows(double slack) {
        int before = engine.rowCount();
        engine.dropSlackRows(slack);
        if (engine.rowCount() < before) {
            noteLoad(engine.vertex(Double.POSITIVE_INFINITY), true);
        }
    }

    @Override
    public Vertex<Row> vertex(double slack) {
        Vertex<Row> vertex = engine.vertex(slack);
        latest.add(vertex);
        return vertex;
    }

    @Override
    public void setObjective(Row objective) {
        pending = objective;
        engine.setObjective(objective);
    }

    @Override
    public Outcome solve(double cutoff, int pivotLimit, Referee<Row> referee) {
        if (pending != null && solvesLeft.getAndDecrement() > 0) {
            steps.add(new Trace.Minimize(pending, cutoff, pivotLimit));
        }
        pending = null;
        latest.clear();
        return engine.solve(cutoff, pivotLimit, referee);
    }

    @Override
    public void reload() {
        engine.reload();
    }

    @Override
    public boolean recover() {
        return engine.recover();
    }

    @Override
    public boolean rebalance() {
        return engine.rebalance();
    }

    @Override
    public double[] point() {
        return engine.point();
    }

    @Override
    public Journal pointChanges() {
        return engine.pointChanges();
    }

    @Override
    public void multipliers(double negligible, Slots<Row> sink) {
        engine.multipliers(negligible, sink);
    }

    @Override
    public boolean changedMultipliers(double negligible, Slots<Row> sink) {
        return engine.changedMultipliers(negligible, sink);
    }

    @Override
    public void refineMultipliers(IntToDoubleFunction residual) {
        engine.refineMultipliers(residual);
    }

    @Override
    public void ray(double negligible, ObjDoubleConsumer<Row> sink) {
        engine.ray(negligible, sink);
    }

    @Override
    public void tableauRow(int column, double negligible, ObjDoubleConsumer<Row> sink) {
        engine.tableauRow(column, negligible, sink);
    }

    @Override
    public double unitOf(Row row) {
        return engine.unitOf(row);
    }

    @Override
    public int columnCount() {
        return engine.columnCount();
    }

    @Override
    public int rowCount() {
        return engine.rowCount();
    }

    @Override
    public long pivots() {
        return engine.pivots();
    }

    @Override
    public long work() {
        return engine.work();
    }
}
