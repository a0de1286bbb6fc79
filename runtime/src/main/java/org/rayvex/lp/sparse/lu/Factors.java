package org.rayvex.lp.sparse.lu;

import java.util.Arrays;
import org.rayvex.source.StopSignal;

/**
 * LU factors of a square matrix K whose columns are some of the given vectors, with the update of Forrest and Tomlin (1972).
 *
 * <p>Both triangles are numbered by rank, the order of their pivots. An update strikes out the old vector's rank and adds a
 * last one: the new vector's spike is a column of U, and the combination of rows that clears the old row is a row of L.
 * Nothing is ever erased, so an update can be taken back exactly.
 */
public final class Factors {
    /** What a solve is for. Each purpose has its own typical density. */
    public enum Purpose {
        /** Its intermediate result serves the next {@link #replace}. */
        PIVOT(0),
        WEIGHTS(4),
        OTHER(8),
        /** The effect of a few changes, which is as a rule sparse. */
        CHANGES(12);

        /** Where its four kinds of sweep are counted. */
        private final int firstKind;

        Purpose(int firstKind) {
            this.firstKind = firstKind;
        }
    }

    /** An update whose pivot differs by more than this share from the solve's shows that the factors have decayed. */
    private static final double PIVOT_AGREEMENT = 1e-8;

    private final SparseLists vectors;
    private final Factorizer factorizer;
    private final Sweep sweep = new Sweep();
    private final SparseLists lowerColumns = new SparseLists();
    private final SparseLists lowerRows = new SparseLists();
    private final SparseLists upperColumns = new SparseLists();
    private final SparseLists upperRows = new SparseLists();

    private final PackedVector right = new PackedVector();
    private final PackedVector halfway = new PackedVector();
    private final PackedVector spike = new PackedVector();
    private final PackedVector clearing = new PackedVector();
    /** Running means of the solutions' sizes, by purpose and triangle. */
    private final int[] usualCount = new int[4 * Purpose.values().length];

    /** For each update, the rank that it struck out and that rank's inverse pivot. */
    private final PackedVector struck = new PackedVector();

    private final double[] ones;
    private final double[] inversePivots;
    private final double[] scratch;
    private final int[] vectorAt;
    private int[] rankOf = new int[0];
    private int size;
    private int ranks;
    private long freshEntries;
    private long addedEntries;
    private long factorWork;
    private double wastedWork;
    private boolean decayed;
    private long work;

    /** Vector i must be the unit vector of coordinate i, for each of the coordinates. */
    public Factors(SparseLists vectors, int coordinates, StopSignal stop) {
        this.vectors = vectors;
        factorizer = new Factorizer(vectors, coordinates, stop);
        int mostRanks = coordinates + mostUpdates(coordinates);
        ones = new double[mostRanks];
        Arrays.fill(ones, 1);
        inversePivots = new double[mostRanks];
        scratch = new double[mostRanks];
        vectorAt = new int[mostRanks];
        sweep.reserve(mostRanks);
    }

    private static int mostUpdates(int size) {
        return 100 + size / 2;
    }

    /**
     * Factors the chosen vectors, which have entries only at the given coordinates. Dependent ones are left out and unit
     * vectors fill the gaps: see {@link #vectorAt}.
     */
    public void factor(int[] coordinates, int coordinateCount, int[] chosen, int chosenCount) {
        size = coordinateCount;
        ranks = size;
        factorWork = 500 + factorizer.factor(coordinates, size, chosen, chosenCount);
        factorizer.lower.toColumns(lowerColumns, size, 1);
        factorizer.lower.toRows(lowerRows, size, 0);
        factorizer.upper.toColumns(upperColumns, size, 0);
        factorizer.upper.toRows(upperRows, size, 2);
        for (int rank = 0; rank < size; rank++) {
            place(factorizer.vectorAt[rank], rank, 1 / factorizer.pivotAt[rank]);
        }
        struck.clear();
        freshEntries = (long) size + factorizer.lower.count + factorizer.upper.count;
        addedEntries = 0;
        wastedWork = 0;
        decayed = false;
        work += factorWork;
    }

    private void place(int vector, int rank, double inversePivot) {
        if (vector >= rankOf.length) {
            rankOf = Arrays.copyOf(rankOf, 2 * vector + 16);
        }
        rankOf[vector] = rank;
        vectorAt[rank] = vector;
        inversePivots[rank] = inversePivot;
    }

    /** Writes one of the vectors as a combination of K's, for a pivot. */
    public void express(int vector, PackedVector byVector) {
        right.clear();
        for (int k = vectors.start[vector]; k < vectors.end[vector]; k++) {
            right.add(factorizer.rankOfCoordinate[vectors.index[k]], vectors.value[k]);
        }
        solveRanked(Purpose.PIVOT, byVector);
    }

    /** Solves K·y = b. */
    public void solve(PackedVector byCoordinate, PackedVector byVector, Purpose purpose) {
        renumber(byCoordinate, factorizer.rankOfCoordinate);
        solveRanked(purpose, byVector);
    }

    private void solveRanked(Purpose purpose, PackedVector byVector) {
        PackedVector between = purpose == Purpose.PIVOT ? spike : halfway;
        sweep(lowerColumns, ones, true, right, between, purpose.firstKind);
        sweep(upperColumns, inversePivots, false, between, byVector, purpose.firstKind + 1);
        for (int k = 0; k < byVector.count; k++) {
            byVector.index[k] = vectorAt[byVector.index[k]];
        }
    }

    /** Solves Kᵀ·x = b. For a pivot, b must be 1 at the vector that is to be replaced, and 0 elsewhere. */
    public void solveTransposed(PackedVector byVector, PackedVector byCoordinate, Purpose purpose) {
        renumber(byVector, rankOf);
        PackedVector between = purpose == Purpose.PIVOT ? clearing : halfway;
        sweep(upperRows, inversePivots, true, right, between, purpose.firstKind + 2);
        sweep(lowerRows, ones, false, between, byCoordinate, purpose.firstKind + 3);
        int count = 0;
        for (int k = 0; k < byCoordinate.count; k++) {
            if (byCoordinate.index[k] < size) {
                byCoordinate.value[count] = byCoordinate.value[k];
                byCoordinate.index[count++] = factorizer.coordinateAt[byCoordinate.index[k]];
            }
        }
        byCoordinate.count = count;
    }

    /** The part of {@link #solveTransposed} that {@link #replace} needs. */
    public void prepareToReplace(int vector) {
        right.clear();
        right.add(rankOf[vector], 1);
        sweep(upperRows, inversePivots, true, right, clearing, Purpose.PIVOT.firstKind + 2);
    }

    private void renumber(PackedVector from, int[] rank) {
        right.reserve(from.count);
        right.count = from.count;
        for (int k = 0; k < from.count; k++) {
            right.index[k] = rank[from.index[k]];
            right.value[k] = from.value[k];
        }
    }

    private void sweep(
            SparseLists lists, double[] inverses, boolean rising, PackedVector in, PackedVector out, int kind) {
        long before = sweep.work();
        sweep.solve(lists, inverses, ranks, rising, in, out, usualCount[kind]);
        usualCount[kind] += (out.count - usualCount[kind]) / 4;
        wastedWork += (double) (sweep.work() - before) * addedEntries / (freshEntries + addedEntries + 1);
    }

    /**
     * Exchanges a vector of K for another, after a solve for each of them. The factors must not be {@link #isFull full}.
     *
     * @param pivot the old vector's coefficient in the new one
     */
    public void replace(int old, int vector, double pivot) {
        int oldRank = rankOf[old];
        int rank = ranks++;
        lowerColumns.extendTo(ranks);
        lowerRows.extendTo(ranks);
        upperColumns.extendTo(ranks);
        upperRows.extendTo(ranks);
        double oldPivot = 1 / inversePivots[oldRank];
        lowerRows.reserve(rank, clearing.count);
        for (int k = 0; k < clearing.count; k++) {
            int other = clearing.index[k];
            scratch[other] = clearing.value[k];
            lowerRows.append(rank, other, -oldPivot * clearing.value[k]);
            lowerColumns.append(other, rank, -oldPivot * clearing.value[k]);
        }
        struck.add(oldRank, inversePivots[oldRank]);
        inversePivots[oldRank] = 0;
        double again = 0;
        upperColumns.reserve(rank, spike.count);
        for (int k = 0; k < spike.count; k++) {
            int other = spike.index[k];
            again += scratch[other] * spike.value[k];
            if (inversePivots[other] != 0) {
                upperColumns.append(rank, other, spike.value[k]);
                upperRows.append(other, rank, spike.value[k]);
            }
        }
        for (int k = 0; k < clearing.count; k++) {
            scratch[clearing.index[k]] = 0;
        }
        boolean agrees = Math.abs(again - pivot) <= PIVOT_AGREEMENT * Math.abs(pivot);
        decayed |= !agrees;
        place(vector, rank, 1 / (oldPivot * (agrees ? again : pivot)));
        addedEntries += entriesOf(rank);
        work += 60 + 12L * (spike.count + clearing.count);
    }

    private int entriesOf(int rank) {
        return 2 + lowerRows.length(rank) + upperColumns.length(rank);
    }

    /** Takes back the last update. */
    public void undo() {
        int rank = --ranks;
        addedEntries -= entriesOf(rank);
        work += 20 + 2L * entriesOf(rank);
        dropLast(lowerRows, rank, lowerColumns);
        dropLast(upperColumns, rank, upperRows);
        int oldRank = struck.index[--struck.count];
        place(vectorAt[oldRank], oldRank, struck.value[struck.count]);
    }

    private static void dropLast(SparseLists lists, int rank, SparseLists transposed) {
        for (int k = lists.start[rank]; k < lists.end[rank]; k++) {
            transposed.end[lists.index[k]]--;
        }
        lists.clear(rank);
    }

    public int updates() {
        return struck.count;
    }

    /** The vector that an update brought in. */
    public int added(int update) {
        return vectorAt[size + update];
    }

    /** The vector that an update took out. */
    public int removed(int update) {
        return vectorAt[struck.index[update]];
    }

    public int ranks() {
        return ranks;
    }

    /** K's vector of this rank, or -1 if the rank is struck out. */
    public int vectorAt(int rank) {
        return inversePivots[rank] == 0 ? -1 : vectorAt[rank];
    }

    /** Whether the vector is one of K's. */
    public boolean holds(int vector) {
        return vector < rankOf.length && rankOf[vector] < ranks && vectorAt(rankOf[vector]) == vector;
    }

    /** Whether no further update can be taken. */
    public boolean isFull() {
        return decayed || struck.count >= mostUpdates(size);
    }

    /** Whether the updates have slowed the solves by as much as new factors would cost. */
    public boolean isWorn() {
        return isFull() || wastedWork > factorWork;
    }

    /** What the last factorization cost. */
    public long factorWork() {
        return factorWork;
    }

    public long work() {
        return work + sweep.work();
    }
}
