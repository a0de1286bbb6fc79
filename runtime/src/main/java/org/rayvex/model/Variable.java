package org.rayvex.model;

import org.rayvex.source.SourcePosition;

/**
 * A decision variable. Missing bounds are infinite. A bound given as a double is that {@linkplain Real#of(double)
 * decimal}.
 *
 * @param name the user's name with its subscripts, as in {@code y[1,2]}
 * @param start the user's start value, or NaN
 */
public record Variable(
        String name, Real exactLower, Real exactUpper, boolean integer, double start, SourcePosition position) {
    public Variable(String name, double lower, double upper, boolean integer, double start, SourcePosition position) {
        this(name, Real.of(lower), Real.of(upper), integer, start, position);
    }

    public static Variable continuous(String name, double lower, double upper) {
        return new Variable(name, lower, upper, false, Double.NaN, SourcePosition.NONE);
    }

    public static Variable integer(String name, double lower, double upper) {
        return new Variable(name, lower, upper, true, Double.NaN, SourcePosition.NONE);
    }

    /** The nearest double. */
    public double lower() {
        return exactLower.value();
    }

    /** The nearest double. */
    public double upper() {
        return exactUpper.value();
    }

    /** The nearest doubles, which is where points belong. Proofs need the {@link #enclosure}. */
    public Interval range() {
        return new Interval(lower(), upper());
    }

    /** Holds every value that the bounds allow. */
    public Interval enclosure() {
        return Interval.between(exactLower, exactUpper);
    }

    public Variable withRange(double newLower, double newUpper) {
        return withRange(Real.of(newLower), Real.of(newUpper));
    }

    public Variable withRange(Real newLower, Real newUpper) {
        return new Variable(name, newLower, newUpper, integer, start, position);
    }

    public Variable withStart(double newStart) {
        return new Variable(name, exactLower, exactUpper, integer, newStart, position);
    }

    public Variable withInteger(boolean newInteger) {
        return new Variable(name, exactLower, exactUpper, newInteger, start, position);
    }

    /** This variable with each bound that a computed range improves. */
    public Variable within(Interval computed) {
        Interval own = enclosure();
        return withRange(
                computed.lower() > own.lower() ? Real.binary(computed.lower()) : exactLower,
                computed.upper() < own.upper() ? Real.binary(computed.upper()) : exactUpper);
    }
}
