package org.rayvex.lp;

import java.util.Optional;

/** Searches for the multipliers of some rows that maximize a Lagrangian. */
interface PriceSearch {
    /**
     * Takes the point that minimizes the Lagrangian at these multipliers, with its true cost.
     *
     * @param smallStep whether it is only a few pivots from the last one
     */
    void learn(double[] multipliers, double[] point, double cost, boolean smallStep);

    /** Empty once the simplex can do the rest. */
    Optional<double[]> next();

    double[] best();
}
