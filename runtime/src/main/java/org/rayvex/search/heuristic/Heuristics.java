package org.rayvex.search.heuristic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.rayvex.change.Journal;
import org.rayvex.lp.Basis;
import org.rayvex.model.Variable;
import org.rayvex.part.Kind;
import org.rayvex.part.Pace;
import org.rayvex.part.Part;
import org.rayvex.part.PartName;
import org.rayvex.part.PartType;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.Bounder;
import org.rayvex.search.node.SearchState;
import org.rayvex.search.point.PointFinder;

/**
 * Looks for good feasible points, within a share of the search's work, which it deals out to the ways of looking by how
 * often each has paid. One instance serves one thread.
 */
public final class Heuristics {
    public static final PartName START = PartName.optional("start-point", Kind.HEURISTIC);
    public static final PartName LP_POINT = PartName.essential("lp-point", Kind.HEURISTIC);

    private static final long ROOT_ALLOWANCE = 15_000_000;
    /** Beyond this and its share, a point that is feasible as it stands is taken without a local solve. */
    private static final long POLISH_ALLOWANCE = 200_000_000;

    private static final int ROOT_TRIES = 4;
    private static final int MOST_CATCHING_UP = 100;

    /** Shares of the search's work: while there is no point, while points keep improving, and ever after. */
    private static final double EMPTY_SHARE = 0.7;

    private static final double EAGER_SHARE = 0.2;
    private static final double LASTING_SHARE = 0.05;

    /** The eager share lasts for twice the work that led to the last improvement, and this much more. */
    private static final long PATIENCE = 50_000_000;

    /** Dives grow with the model, and one that fails must leave room for the other kinds. */
    private static final long PATIENCE_PER_INTEGER = 3_000_000;

    /** The work of checking a point, for each column. */
    private static final long CHECK_WORK = 100;

    private final SearchState state;
    private final PointFinder finder;
    private final HeuristicTools tools;
    private final List<PartType.Instance<PrimalHeuristic>> heuristics;

    private final Part startPart;
    private final Part lpPointPart;
    private final Pace checks = new Pace(0.3, CHECK_WORK);
    private final Journal.Reader sinceTrying = new Journal.Reader();
    private boolean hasMoved;
    private int improvementsSeen;
    private long workAtImprovement;
    /** The work of a long search for the first point, which must not starve the search for better ones. Negative until then. */
    private long forgiven = -1;

    public Heuristics(List<PartType<HeuristicTools, PrimalHeuristic>> types, SearchState state, int seed) {
        this.state = state;
        finder = new PointFinder(state, seed);
        tools = new HeuristicTools(finder);
        heuristics = PartType.instances(types, tools, state.statistics, finder::work);

        startPart = state.statistics.part(START);
        lpPointPart = state.statistics.part(LP_POINT);
    }

    /** Checks the point, with its integers rounded, on the model as written. Returns whether it is the new incumbent. */
    private boolean tryPoint(double[] columns, boolean mayPolish) {
        return lpPointPart.attempt(() -> finder.offerRough(columns, mayPolish));
    }

    /**
     * The same for the point of the bounder's LP, unless that has been tried.
     *
     * @param must whether it is tried even in a model so large that the check costs more than the node
     */
    public boolean tryLpPoint(Bounder bounder, boolean must) {
        hasMoved |= sinceTrying.follow(bounder.loop.moves()).read(0) > 0;
        if (!hasMoved || !(must || checks.allows(state.formulation.size(), bounder.work()))) {
            return false;
        }
        hasMoved = false;
        return tryPoint(bounder.loop.point(), work() < POLISH_ALLOWANCE + 2 * allowance(bounder.work()));
    }

    /** Before any LP, which may take long: the user's start values, or else the middle of the box. */
    public void tryStartValues() {
        startPart.attempt(() -> improves(this::searchFromStart));
    }

    private void searchFromStart() {
        double[] start = state.formulation.model().variables().stream()
                .mapToDouble(Variable::start)
                .toArray();
        if (!Arrays.stream(start).allMatch(Double::isNaN)) {
            Arrays.setAll(start, j -> state.root.clamp(j, Double.isNaN(start[j]) ? 0 : start[j]));
            finder.offerOrPolish(start);
        }
        if (!state.incumbent.exists() && !finder.isLinear && !tools.hasLargeNlp()) {
            new NlpDive(tools).run(state.root, state.root.center(), 0, ROOT_ALLOWANCE);
        }
    }

    public void tryRoot(Box box, double[] point, Basis basis, double bound, boolean first) {
        tryPoint(point, true);
        PrimalHeuristic.Site site = new PrimalHeuristic.Site(
                box, new Basis(basis.binding(), basis.slack(), basis.basicColumns(), point.clone()));
        tools.rootBasis = basis;
        int tries = first ? ROOT_TRIES : 1;
        for (int k = 0; k < tries && bound < state.incumbent.goal() && !state.stop.isRaised(); k++) {
            if (work() < ROOT_ALLOWANCE || (first && k < 2 && !state.incumbent.exists())) {
                int before = finder.improvements();
                tryBest(site);
                tries += finder.improvements() - before;
            }
        }
    }

    public void tryNode(Box box, Bounder bounder, boolean integral) {
        double[] point = bounder.loop.point();
        if (integral && tryLpPoint(bounder, false)) {
            return;
        }
        if (integral && tools.hasIntegers() && !finder.isPolished(point)) {
            if (work() < 2 * allowance(bounder.work())) {
                lpPointPart.attempt(() -> improves(() -> finder.polish(point)));
            }
        } else if (work() < allowance(bounder.work())) {
            tryBest(new PrimalHeuristic.Site(box, bounder.loop.lp().basis(0)));
        }
    }

    /** Between the root's rounds of cuts, which may be so slow that one try for each would leave the share unspent. */
    public void catchUp(Box box, Bounder bounder) {
        for (int k = 0;
                k < MOST_CATCHING_UP
                        && work() + PrimalHeuristic.DIVE_ALLOWANCE < allowance(bounder.work())
                        && !state.stop.isRaised();
                k++) {
            tryBest(new PrimalHeuristic.Site(box, bounder.loop.lp().basis(0)));
        }
    }

    /** Dives once more, if cuts have made the relaxation a much better guide. */
    public void diveAgain(Box box, Bounder bounder) {
        heuristics.stream()
                .filter(heuristic -> heuristic.code() instanceof LpDive dive && dive.applies())
                .forEach(dive -> tryOne(
                        dive, new PrimalHeuristic.Site(box, bounder.loop.lp().basis(0))));
    }

    private double allowance(long searchWork) {
        if (finder.improvements() > improvementsSeen) {
            improvementsSeen = finder.improvements();
            workAtImprovement = searchWork;
        }
        if (!state.incumbent.exists()) {
            return EMPTY_SHARE * searchWork;
        }
        if (forgiven < 0) {
            forgiven = Math.max(0, work() - (long) (EAGER_SHARE / 2 * searchWork) - 2 * ROOT_ALLOWANCE);
        }
        return forgiven
                + LASTING_SHARE * searchWork
                + EAGER_SHARE
                        * Math.min(
                                searchWork,
                                2 * workAtImprovement + PATIENCE + PATIENCE_PER_INTEGER * finder.integers.length);
    }

    private void tryBest(PrimalHeuristic.Site site) {
        heuristics.stream()
                .filter(heuristic -> heuristic.code().applies())
                .min(Comparator.comparingDouble(heuristic ->
                        heuristic.part().workPerSuccess() + heuristic.code().handicap()))
                .ifPresent(best -> tryOne(best, site));
    }

    private void tryOne(PartType.Instance<PrimalHeuristic> heuristic, PrimalHeuristic.Site site) {
        heuristic
                .part()
                .attempt(() -> improves(() -> {
                    finder.charge(5000);
                    heuristic.code().search(site);
                }));
    }

    private boolean improves(Runnable search) {
        int before = finder.improvements();
        search.run();
        return finder.improvements() > before;
    }

    public long work() {
        return finder.work();
    }
}
