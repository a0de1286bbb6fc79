package org.rayvex.relax.cuts;

/**
 * How long to go on cutting.
 *
 * @param rounds the most rounds
 * @param patience the most rounds in a row that gain too little
 * @param worthwhile the share of the gap that a round must close
 * @param depth how far a cut must be violated, in the LP's scaled units; shallow cuts make nearly singular bases
 */
public record Effort(int rounds, int patience, double worthwhile, double depth) {
    public static final Effort CONVERGE = new Effort(5000, 25, 1e-7, 1e-8);
    public static final Effort ROOT = new Effort(150, 5, 2e-3, 1e-6);
    public static final Effort FINE = new Effort(150, 5, 2e-3, 1e-8);
    public static final Effort NODE = new Effort(30, 1, 0.05, 1e-6);
    public static final Effort GLANCE = new Effort(4, 1, 0.1, 1e-4);

    boolean isThorough() {
        return isThorough(depth);
    }

    static boolean isThorough(double depth) {
        return depth <= FINE.depth;
    }
}
