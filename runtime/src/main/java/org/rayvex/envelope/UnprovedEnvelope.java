package org.rayvex.envelope;

import java.util.Optional;

/** Valid cuts that are not proved to reach the envelope. It is its own analysis, which says why. */
public interface UnprovedEnvelope extends Envelope, Analysis {
    @Override
    default Optional<Envelope> envelope() {
        return Optional.of(this);
    }

    @Override
    default boolean isExact() {
        return false;
    }

    @Override
    default boolean isExactOnSubBoxes() {
        return false;
    }

    @Override
    default boolean isConvexFunction() {
        return false;
    }
}
