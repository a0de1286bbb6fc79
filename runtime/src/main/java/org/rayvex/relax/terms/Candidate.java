package org.rayvex.relax.terms;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rayvex.model.Expr;
import org.rayvex.relax.link.Side;
import org.rayvex.source.SourcePosition;

/** A term while its readings are tried. */
final class Candidate {
    final Expr expression;
    final SourcePosition position;
    final Set<Side> sides = EnumSet.noneOf(Side.class);

    /** Whether no operation but a sum holds it, somewhere in the model. */
    boolean outermost;

    /** Whether it lies, wherever it occurs, in a term that is subdivided as a whole. */
    boolean covered = true;

    /** Whether its structure leaves nothing inside it to look at. */
    boolean isWhole;

    /** The first attempt on few enough arguments to be subdivided. */
    FoundTerm.@Nullable Attempt small;

    /** How many of the {@link Readings.Kind}s are used up. */
    int tried;

    /** The attempt that found an envelope, or else the first. */
    FoundTerm.@Nullable Attempt attempt;

    Candidate(Expr expression, SourcePosition position) {
        this.expression = expression;
        this.position = position;
    }

    boolean hasEnvelope() {
        return attempt != null && attempt.hasEnvelope();
    }

    boolean isElementary() {
        return attempt != null && attempt.outcome() == FoundTerm.Outcome.ELEMENTARY;
    }

    /** A group without an envelope is listed by its summands. */
    boolean isWorthListing() {
        return hasEnvelope() || (outermost && (isElementary() || !(expression instanceof Expr.Sum)));
    }

    FoundTerm toTerm() {
        return new FoundTerm(expression, position, sides, attempt);
    }
}
