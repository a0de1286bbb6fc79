package org.rayvex.relax.cuts;

import static org.rayvex.model.Rounding.addDown;
import static org.rayvex.model.Rounding.multiplyDown;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rayvex.lp.Row;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.relax.link.Box;
import org.rayvex.relax.link.Cuts;
import org.rayvex.relax.link.Link;
import org.rayvex.relax.link.OperatorLink;
import org.rayvex.relax.link.Side;

/**
 * Perspective cuts (Frangioni and Gentile, 2006). If a literal with the truth t switches a convex term off, and holds x at
 * x₀, then the LP's x is a mix of x₀ and (x - t·x₀)/(1 - t). The tangent there, {@linkplain Literals#lift lifted} by the
 * literal, supports the convex hull of the two states. This is done for single terms, and for short rows of them.
 */
public final class PerspectiveCuts implements CutGenerator {
    private static final int LONGEST_ROW = 8;
    private static final int MOST_LITERALS = 4;

    /** A term that the point misses by a smaller share is left to its ordinary tangents. */
    private static final double WORTHWHILE = 1e-5;

    private final Formulation formulation;
    private final Map<Integer, OperatorLink> convex = new TreeMap<>();
    private final List<Row> rows = new ArrayList<>();
    private final Cuts scratch = new Cuts();
    private final double[] reference;

    public PerspectiveCuts(Formulation formulation) {
        this.formulation = formulation;
        reference = new double[formulation.size()];
        Box box = formulation.newBox();
        boolean hasBinaries =
                IntStream.range(0, formulation.variableCount()).anyMatch(column -> box.isFreeBinary(column));
        for (Link link : hasBinaries ? formulation.relaxedLinks() : List.<Link>of()) {
            if (link instanceof OperatorLink term && Side.BOTH.stream().anyMatch(side -> isWanted(term, side, box))) {
                convex.put(link.result(), term);
            }
        }
        for (Row row : formulation.constraints()) {
            if (row.size() > 1
                    && row.size() <= LONGEST_ROW
                    && Arrays.stream(row.columns()).anyMatch(convex::containsKey)) {
                rows.add(row);
            }
        }
    }

    private boolean isWanted(Link link, Side side, Box box) {
        return formulation.needs().isNeeded(link.result(), side) && link.isConvex(side, box);
    }

    @Override
    public boolean mayRest() {
        return true;
    }

    @Override
    public void separate(CutRound round) {
        if (round.facts().implications.isEmpty()) {
            return;
        }
        convex.values().forEach(link -> separateTerm(link, round));
        for (Row written : rows) {
            Row row = round.box().exactRow(written);
            for (int sign = -1; sign <= 1; sign += 2) {
                if (Double.isFinite(sign > 0 ? row.lower() : row.upper())) {
                    Row side = Literals.oneSided(row, sign);
                    for (int literal : Literals.bearingOn(row.columns(), MOST_LITERALS, round)) {
                        separateRow(side, literal, round);
                    }
                }
            }
            round.charge(300);
        }
    }

    private void separateTerm(OperatorLink link, CutRound round) {
        Implications implications = round.facts().implications;
        Box box = round.box();
        double[] point = round.point();
        int x = link.arguments()[0];
        int off = -1;
        for (int literal : implications.narrowing(x)) {
            boolean better = Literals.isFractional(literal, point)
                    && (off < 0 || Implications.truth(literal, point) > Implications.truth(off, point));
            if (better
                    && implications.upper(literal, x, box) - implications.lower(literal, x, box)
                            <= WORTHWHILE * Math.min(1, box.width(x))) {
                off = literal;
            }
        }
        round.charge(10 + 10L * implications.narrowing(x).length);
        if (off < 0) {
            return;
        }
        double truth = Implications.truth(off, point);
        double rest = implications.lower(off, x, box);
        double at = whenOn(x, rest, truth, round);
        double mix = truth * link.operator().value(rest)
                + (1 - truth) * link.operator().value(at);
        for (Side side : Side.BOTH) {
            boolean violated = side.sign() * (mix - point[link.result()]) > WORTHWHILE * Math.abs(mix);
            Row tangent = violated && isWanted(link, side, box) ? tangent(link, side, at, round) : null;
            if (tangent != null) {
                Literals.lift(tangent, off, round);
            }
        }
    }

    /** Puts a tangent in for each convex term of a·y ≥ b, and lifts the result. */
    private void separateRow(Row row, int literal, CutRound round) {
        Implications implications = round.facts().implications;
        Box box = round.box();
        double truth = Implications.truth(literal, round.point());
        Row[] tangents = new Row[row.size()];
        for (int k = 0; k < row.size(); k++) {
            OperatorLink link = convex.get(row.columns()[k]);
            Side side = row.coefficients()[k] < 0 ? Side.BELOW : Side.ABOVE;
            if (link != null && isWanted(link, side, box)) {
                int x = link.arguments()[0];
                boolean rising = row.coefficients()[k] * link.operator().derivative(round.point()[x]) > 0;
                double rest = rising ? implications.lower(literal, x, box) : implications.upper(literal, x, box);
                tangents[k] = Double.isFinite(rest) ? tangent(link, side, whenOn(x, rest, truth, round), round) : null;
            }
        }
        if (Arrays.stream(tangents).allMatch(Objects::isNull)) {
            return;
        }
        double side = row.lower();
        for (int k = 0; k < row.size(); k++) {
            scratch.term(row.columns()[k], row.coefficients()[k]);
            Row tangent = tangents[k];
            if (tangent != null) {
                // The tangent has ∓1 on the term's column, so this multiple of it cancels that.
                double weight = Math.abs(row.coefficients()[k]);
                for (int i = 0; i < tangent.size(); i++) {
                    scratch.productTerm(tangent.columns()[i], weight, tangent.coefficients()[i], box);
                }
                side = addDown(side, multiplyDown(weight, tangent.lower()));
            }
        }
        scratch.atLeast(side, Row.NO_OWNER, box);
        scratch.drain().forEach(linear -> Literals.lift(box.exactRow(linear), literal, round));
    }

    private static double whenOn(int x, double rest, double truth, CutRound round) {
        return round.box().clamp(x, (round.point()[x] - truth * rest) / (1 - truth));
    }

    private @Nullable Row tangent(OperatorLink link, Side side, double at, CutRound round) {
        reference[link.arguments()[0]] = at;
        reference[link.result()] = link.operator().value(at);
        link.separate(side, round.box(), reference, scratch);
        round.charge(2L * link.cost());
        List<Row> tangents = scratch.drain();
        return tangents.isEmpty() ? null : round.box().exactRow(tangents.get(0));
    }
}
