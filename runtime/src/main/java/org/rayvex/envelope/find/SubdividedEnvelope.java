package org.rayvex.envelope.find;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.rayvex.envelope.Analysis;
import org.rayvex.envelope.Sentence;
import org.rayvex.envelope.Separator;
import org.rayvex.envelope.UnprovedEnvelope;
import org.rayvex.envelope.text.Unsmoothing;
import org.rayvex.model.Expr;
import org.rayvex.model.ExprPrinter;
import org.rayvex.model.Polytope;

/**
 * Certified cuts for a function of which nothing is proved. They come as close to the envelope as their budget allows.
 *
 * @param failure says why there is no exact envelope
 * @param whole the arguments that take whole values only
 */
record SubdividedEnvelope(Expr function, Polytope polytope, BitSet whole, Analysis failure, Supplier<Separator> meshes)
        implements UnprovedEnvelope {

    @Override
    public Sentence reason() {
        return failure.reason();
    }

    @Override
    public Optional<Sentence> advice() {
        return failure.advice();
    }

    @Override
    public String method() {
        return "subdivision";
    }

    @Override
    public Separator newSeparator() {
        return new Takeover(function, polytope, whole, meshes.get());
    }

    @Override
    public List<Sentence> proof() {
        List<Sentence> lines = new ArrayList<>();
        lines.add(names -> "Let f = " + ExprPrinter.print(Unsmoothing.inLanguage(function), names) + " on "
                + polytope.print(names) + ".");
        lines.add(names ->
                "On a cell of the box, f is at least the interpolation of its corners, less max f″·w²/8 for each"
                        + " axis of width w. Interval arithmetic bounds the second derivatives.");
        whole.stream()
                .forEach(axis -> lines.add(names ->
                        "Since " + names.apply(axis) + " is whole, nothing is lost between two neighbouring values."));
        lines.add(
                names -> "So the least corner certifies the intercept for any slope, and cells are halved until the cut"
                        + " is close to the envelope.");
        return lines;
    }

    @Override
    public boolean isCostly() {
        return true;
    }

    @Override
    public boolean cutsAboveGraph() {
        return !whole.isEmpty();
    }
}
