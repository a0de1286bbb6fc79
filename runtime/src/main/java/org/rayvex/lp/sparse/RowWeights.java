package org.rayvex.lp.sparse;

import org.rayvex.lp.sparse.lu.Factors.Purpose;
import org.rayvex.lp.sparse.lu.PackedVector;

/**
 * The squared lengths of the dual edges, by which infeasibilities are divided. While no row is binding they are all 1, so a
 * cold solve keeps them exact (steepest edge: Forrest and Goldfarb, 1992). A warm solve is too short to repay their
 * computation, and weights left from another basis mislead, so it estimates them anew (Devex: Harris, 1973).
 */
final class RowWeights {
    /** Keeps a weight that rounding has cancelled from dominating the choice. */
    private static final double SMALLEST = 1e-4;
    /** Estimates only grow. At this size they no longer resemble the lengths, and start again. */
    private static final double LARGEST_ESTIMATE = 1e12;

    private final Weights weights;

    private final Dictionary dictionary;
    private final Variables variables;
    private final PackedVector binding = new PackedVector();
    private final PackedVector solution = new PackedVector();
    private final double[] overlap;
    private boolean exact;
    private long work;

    RowWeights(Dictionary dictionary) {
        this.dictionary = dictionary;
        variables = dictionary.variables;
        weights = new Weights(variables);
        overlap = new double[variables.firstRow];
    }

    void reset(boolean cold) {
        exact = cold;
        work += weights.reset();
    }

    double of(int basic) {
        return weights.of[basic];
    }

    /** Call with the pivot's row and edge computed, before the exchange. */
    void update(int leaving, int entering, double pivot) {
        double[] weight = weights.of;
        if (exact) {
            updateExactly(leaving, entering, pivot);
        } else if (weight[leaving] > LARGEST_ESTIMATE) {
            reset(false);
        } else {
            double reference = weight[leaving] / (pivot * pivot);
            PackedVector edge = dictionary.edge;
            for (int k = 0; k < edge.count; k++) {
                double through = edge.value[k] * edge.value[k] * reference;
                if (through > weight[edge.index[k]]) {
                    weight[edge.index[k]] = through;
                }
            }
            weight[entering] = Math.max(1, reference);
            work += 3L * edge.count;
        }
    }

    /** Row i becomes itself less κ times the leaving row r, so wᵢ becomes wᵢ - 2κ·(row i · row r) + κ²·wᵣ. */
    private void updateExactly(int leaving, int entering, double pivot) {
        double[] weight = weights.of;
        double own = leaving >= variables.firstRow ? 1 : 0;
        double leavingWeight = own + computeOverlaps();
        PackedVector edge = dictionary.edge;
        for (int k = 0; k < edge.count; k++) {
            int variable = edge.index[k];
            double share = edge.value[k] / pivot;
            boolean isRow = variable >= variables.firstRow;
            double product = isRow ? dictionary.matrix.vectors.dot(variable, overlap) : overlap[variable];
            double updated = weight[variable] + share * (share * leavingWeight - 2 * product);
            double least = (isRow ? 1 : SMALLEST) + own * share * share;
            weight[variable] = updated > least ? updated : least;
            work += isRow ? 12 + dictionary.matrix.vectors.length(variable) : 4;
        }
        weight[entering] = Math.max(SMALLEST, leavingWeight / (pivot * pivot));
        for (int k = 0; k < solution.count; k++) {
            overlap[solution.index[k]] = 0;
        }
    }

    /** Finds each column's row times the leaving one, over the binding rows, and returns the leaving one's square. */
    private double computeOverlaps() {
        PackedVector row = dictionary.row;
        double square = 0;
        binding.clear();
        for (int k = 0; k < row.count; k++) {
            if (row.index[k] >= variables.firstRow) {
                binding.add(row.index[k], row.value[k]);
                square += row.value[k] * row.value[k];
            }
        }
        dictionary.factors.solveTransposed(binding, solution, Purpose.WEIGHTS);
        for (int k = 0; k < solution.count; k++) {
            overlap[solution.index[k]] = solution.value[k];
        }
        work += 4L * (row.count + solution.count);
        return square;
    }

    long work() {
        return work;
    }
}
