package org.rayvex.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rayvex.envelope.find.ProofCache;
import org.rayvex.relax.RootRelaxation;
import org.rayvex.relax.Status;
import org.rayvex.search.node.Problem;
import org.rayvex.search.node.SearchState;
import org.rayvex.source.DeepTask;

/**
 * Solves with envelopes, and never much more slowly than without. The search starts on the factorable relaxation, so the
 * first point and bound wait for no proof. Unless that is closing fast, the terms are proved and a second search starts
 * from its point and ranges. The two then take turns. The one with the better bound for the same work gets most of it.
 */
final class Race {
    /** The factorable search stays alone while each turn leaves at most this share of the gap. */
    private static final double CLOSING_FAST = 0.6;

    /** And for no more than this much work after its root. */
    private static final long LONGEST_HEAD_START = 200_000_000;

    /** Loading the prover takes about this much work, so a search that needs less is better off without it. */
    private static final long SHORTEST_HEAD_START = 15_000_000;

    /** A turn is this share of the work so far, and at least this long. */
    private static final double TURN_SHARE = 0.2;

    private static final long SHORTEST_TURN = 10_000_000;

    /** The trailing search's work as a share of the leader's: when it is just behind, and when it is far behind. */
    private static final double LEVEL_SHARE = 0.3;

    private static final double LEAST_SHARE = 0.02;

    /** Early bounds mislead, so the trailing search keeps this share until it has done that much work. */
    private static final double TRIAL_SHARE = 0.15;

    private static final long TRIAL_WORK = 200_000_000;

    /** Trailing by this share of the gap halves its share of the work. */
    private static final double HALVING_LEAD = 0.1;

    private static final String CONTRADICTION =
            "the searches with and without envelopes disagree: one has a checked point past the other's proved bound."
                    + " Unless the model is so sensitive that the tolerance accounts for that, this is a fault in Rayvex: please report it";

    private final SearchOptions options;
    private final Session session;
    private final long nodeLimit;
    private final Consumer<Progress> listener;
    private final double sign;
    private final List<Entrant> entrants = new ArrayList<>();

    Race(Problem factorable, SearchOptions options, Session session, long nodeLimit, Consumer<Progress> listener) {
        this.options = options;
        this.session = session;
        this.nodeLimit = nodeLimit;
        this.listener = listener;
        sign = factorable.root().formulation().model().objective().sense().sign();
        entrants.add(new Entrant(new Search(factorable, options, session, nodeLimit), 0));
    }

    Solution run() {
        try {
            Entrant plain = entrants.get(0);
            headStart(plain);
            if (!plain.isDecisive() && !session.stop.isRaised()) {
                enterEnvelopes(plain);
            }
            for (Entrant next = next(); next != null; next = next()) {
                entrants.forEach(next::learnFrom);
                next.takeTurn(Math.max(SHORTEST_TURN, (long) (TURN_SHARE * next.work())), this::report);
                report();
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        } finally {
            entrants.forEach(Entrant::abandon);
        }
        return result();
    }

    private void headStart(Entrant plain) throws InterruptedException {
        plain.takeTurn(0, this::report);
        long root = plain.work();
        double gap = 1;
        while (!plain.isOver()
                && plain.work() - root < LONGEST_HEAD_START
                && (plain.work() < SHORTEST_HEAD_START || plain.relativeGap() < CLOSING_FAST * gap)) {
            gap = plain.relativeGap();
            plain.takeTurn(Math.min(plain.work() / 2, LONGEST_HEAD_START / 4), this::report);
        }
    }

    private void enterEnvelopes(Entrant plain) throws InterruptedException {
        report();
        SearchState first = plain.search.state();
        Problem problem = first.problem;
        RootRelaxation root = DeepTask.start(() -> withEnvelopes(first))
                .await(session.stop)
                .flatMap(found -> found)
                .orElse(null);
        if (root == null || session.stop.isRaised()) {
            return;
        }
        Search search =
                new Search(new Problem(problem.written(), problem.reduction(), root), options, session, nodeLimit);
        // The ranges hold only the points that the first search has not given up.
        search.state().openNodes.close(first.openNodes.closedBound());
        Entrant rich = new Entrant(search, plain.work());
        entrants.add(rich);
        rich.learnFrom(plain);
        rich.takeTurn(0, this::report);
    }

    /** On a huge model this may outlast the time limit or the heap, neither of which may cost the first search's result. */
    private Optional<RootRelaxation> withEnvelopes(SearchState first) {
        try {
            return first.problem
                    .root()
                    .withEnvelopes(
                            first.root,
                            Objects.requireNonNullElseGet(options.proofs(), ProofCache::new),
                            session.statistics);
        } catch (OutOfMemoryError full) {
            return Optional.empty();
        }
    }

    /** Null once the race is over. */
    private @Nullable Entrant next() {
        List<Entrant> open =
                entrants.stream().filter(entrant -> !entrant.isOver()).toList();
        if (open.isEmpty() || session.stop.isRaised() || entrants.stream().anyMatch(Entrant::isDecisive)) {
            return null;
        }
        if (open.size() == 1) {
            return open.get(0);
        }
        return inTurn(open.get(0), open.get(1));
    }

    private Entrant inTurn(Entrant plain, Entrant rich) {
        long common = Math.min(plain.work(), rich.work());
        double plainBound = plain.boundAt(common);
        double richBound = rich.boundAt(common);
        if (plainBound == richBound) {
            // Neither has left a bound that says nothing, such as the 0 of a sum of squares.
            return rich.ownWork() < plain.ownWork() ? rich : plain;
        }
        Entrant leader = plainBound > richBound ? plain : rich;
        Entrant trailer = plainBound > richBound ? rich : plain;
        if (!leader.wouldCatchUpWith(trailer)) {
            return leader.ownWork() < LEVEL_SHARE * trailer.ownWork() ? leader : trailer;
        }
        double lead = 1 - gapOf(Math.max(plainBound, richBound)) / gapOf(Math.min(plainBound, richBound));
        return trailer.ownWork() < shareOf(trailer, lead) * leader.ownWork() ? trailer : leader;
    }

    /** The trailing search's work as a share of the leader's, whose lead is that share of the gap. */
    private static double shareOf(Entrant trailer, double lead) {
        return Math.max(
                trailer.ownWork() < TRIAL_WORK ? TRIAL_SHARE : LEAST_SHARE,
                LEVEL_SHARE * Math.pow(0.5, (Double.isNaN(lead) ? 0 : lead) / HALVING_LEAD));
    }

    /** What a bound has yet to gain, or without a point a guess at it. */
    private double gapOf(double bound) {
        double best = entrants.stream()
                .mapToDouble(entrant -> entrant.incumbent().value())
                .min()
                .orElseThrow();
        double highest = entrants.stream().mapToDouble(Entrant::bound).max().orElseThrow();
        return (Double.isFinite(best) ? best : highest + Math.abs(highest)) - bound;
    }

    private void report() {
        listener.accept(merge(
                entrants.stream().map(entrant -> entrant.search.progress()).toList()));
    }

    private Progress merge(List<Progress> all) {
        double best = all.stream()
                .mapToDouble(progress -> sign * progress.objective())
                .filter(value -> !Double.isNaN(value))
                .min()
                .orElse(Double.NaN);
        double bound = all.stream()
                .mapToDouble(progress -> sign * progress.bound())
                .max()
                .orElseThrow();
        return new Progress(
                all.stream().mapToDouble(Progress::seconds).max().orElseThrow(),
                all.stream().mapToLong(Progress::nodes).sum(),
                sign * best + 0.0,
                sign * (best < bound ? best : bound) + 0.0);
    }

    private Solution result() {
        Optional<Entrant> decisive =
                entrants.stream().filter(Entrant::isDecisive).findFirst();
        List<Solution> all = entrants.stream().map(Entrant::finish).toList();
        if (decisive.isPresent() && decisive.get().search.hasFailed()) {
            return decisive.get().finish();
        }
        Solution verdict = decisive.map(Entrant::finish)
                .orElseGet(() -> Collections.max(
                        all,
                        Comparator.comparingDouble(
                                solution -> sign * solution.progress().bound())));
        Entrant finder = Collections.min(entrants, Comparator.comparingDouble(entrant -> entrant.incumbent()
                .value()));
        double rootBound = all.stream()
                .mapToDouble(solution -> sign * solution.rootBound())
                .max()
                .orElseThrow();
        Progress progress = merge(all.stream().map(Solution::progress).toList());
        entrants.forEach(entrant -> entrant.learnFrom(finder));
        if (entrants.stream().anyMatch(Entrant::isContradicted)) {
            double none = sign * Double.NEGATIVE_INFINITY;
            return new Solution(
                    Status.LIMIT,
                    new Progress(progress.seconds(), progress.nodes(), progress.objective(), none),
                    finder.finish().point(),
                    none,
                    CONTRADICTION);
        }
        if (verdict.status() == Status.INFEASIBLE) {
            return verdict;
        }
        return new Solution(
                verdict.status(),
                progress,
                finder.finish().point(),
                sign * Math.min(rootBound, sign * progress.bound()),
                verdict.explanation());
    }
}
