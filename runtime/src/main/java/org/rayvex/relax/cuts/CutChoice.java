package org.rayvex.relax.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rayvex.lp.LinearProgram;
import org.rayvex.lp.Row;

/** Picks cuts that are deep, sparse and unlike each other. */
final class CutChoice {
    /** In the LP's scaled units. Shallower cuts cost more pivots than they gain. */
    static final double LEAST_DEPTH = 1e-3;

    /** A column's unit is its range, of which a stock may use a thousandth. At the root such cuts are worth their pivots. */
    private static final double LEAST_ROOT_DEPTH = 1e-5;

    /** A cut at a smaller angle to a better one, by this cosine, adds little but trouble for the basis. */
    private static final double PARALLEL = 0.95;

    private record Scored(Row cut, double score) {}

    /** A chosen cut's entry in one column, as a share of the cut's length. */
    private record Entry(int cut, double share) {}

    private CutChoice() {}

    /** Dense cuts fill the factors, and slow every later pivot. */
    static int longest(LinearProgram lp) {
        return Math.min(50 + lp.columnCount() / 5, 100 + lp.columnCount() / 50);
    }

    static List<Row> best(List<Row> cuts, CutRound round, int limit) {
        LinearProgram lp = round.lp();
        double least = round.facts().isRoot(round.box()) ? LEAST_ROOT_DEPTH : LEAST_DEPTH;
        List<Scored> ranked = new ArrayList<>();
        for (Row cut : cuts) {
            double depth = lp.scaledViolation(cut);
            round.charge(50 + 20L * cut.size());
            if (depth > least && Double.isFinite(depth) && cut.size() <= longest(lp)) {
                ranked.add(new Scored(cut, depth / cut.size()));
            }
        }
        ranked.sort(Comparator.comparingDouble(scored -> -scored.score()));
        List<Row> chosen = new ArrayList<>();
        Map<Integer, List<Entry>> byColumn = new HashMap<>();
        for (int i = 0; i < ranked.size() && chosen.size() < limit; i++) {
            Row cut = ranked.get(i).cut();
            double[] direction = direction(cut, round);
            if (largestCosine(cut, direction, byColumn, chosen.size()) < PARALLEL) {
                for (int k = 0; k < cut.size(); k++) {
                    byColumn.computeIfAbsent(cut.columns()[k], column -> new ArrayList<>())
                            .add(new Entry(chosen.size(), direction[k]));
                }
                chosen.add(cut);
            }
        }
        return chosen;
    }

    /** The cut's normal of length 1, with each column in units of its range. */
    private static double[] direction(Row cut, CutRound round) {
        double[] direction = new double[cut.size()];
        double squares = 0;
        for (int k = 0; k < direction.length; k++) {
            int column = cut.columns()[k];
            direction[k] = cut.coefficients()[k]
                    * Math.min(round.box().width(column), 10 * (1 + Math.abs(round.point()[column])));
            squares += direction[k] * direction[k];
        }
        double length = Math.sqrt(squares);
        Arrays.setAll(direction, k -> direction[k] / length);
        return direction;
    }

    private static double largestCosine(Row cut, double[] direction, Map<Integer, List<Entry>> byColumn, int chosen) {
        double[] cosines = new double[chosen];
        for (int k = 0; k < direction.length; k++) {
            for (Entry entry : byColumn.getOrDefault(cut.columns()[k], List.of())) {
                cosines[entry.cut()] += entry.share() * direction[k];
            }
        }
        return Arrays.stream(cosines).max().orElse(0);
    }
}
