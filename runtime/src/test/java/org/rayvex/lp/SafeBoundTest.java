package org.rayvex.lp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rayvex.model.Real;
import org.rayvex.source.StopSignal;

/** Bounds on LPs whose columns lack bounds. Each optimum is planted with its multipliers, in exact decimals. */
class SafeBoundTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private enum Shape {
        /** Every row holds every free column. */
        DENSE,
        /** Second differences, along which bounds on the moves grow. */
        CHAIN,
        /** A few columns are in every row, and each other one in a single row. */
        ARROW,
        /** Each column has a mirror image, and both are at least 0. */
        SPLIT,
        /** Differences of free columns, which may all shift together. */
        POTENTIALS,
        /** Rows of 0s and 1s over columns that are at least 0, many without a reduced cost. */
        COVER
    }

    private static Real decimal(Random random) {
        return Real.of((1 + random.nextInt(999)) / 100.0);
    }

    private static Real[][] matrix(Shape shape, int size, Random random) {
        BiFunction<Integer, Integer, Real> entry =
                switch (shape) {
                    case DENSE, SPLIT ->
                        (i, j) -> random.nextBoolean()
                                ? decimal(random)
                                : decimal(random).negate();
                    case ARROW -> (i, j) -> j < 3 || i.equals(j) ? decimal(random) : Real.ZERO;
                    case CHAIN -> (i, j) -> Real.of(i.equals(j) || i == j + 2 ? 1.1 : i == j + 1 ? -2.2 : 0);
                    case POTENTIALS -> (i, j) -> Real.of(i.equals(j) ? 0.3 : j == (i + 1) % size ? -0.3 : 0);
                    case COVER -> (i, j) -> Real.of(i.equals(j) || random.nextInt(4) == 0 ? 1 : 0);
                };
        Real[][] matrix = new Real[size][shape == Shape.SPLIT || shape == Shape.COVER ? 2 * size : size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < matrix[i].length; j++) {
                matrix[i][j] = shape == Shape.SPLIT && j >= size ? matrix[i][j - size].negate() : entry.apply(i, j);
            }
        }
        return matrix;
    }

    private static Row row(Real[] dense, Real lower, Real upper) {
        int[] columns =
                IntStream.range(0, dense.length).filter(j -> !dense[j].isZero()).toArray();
        return Row.of(columns, Arrays.stream(columns).mapToObj(j -> dense[j]).toArray(Real[]::new), lower, upper);
    }

    @ParameterizedTest
    @EnumSource
    void theBoundIsBelowTheOptimumAndCloseToIt(Shape shape) {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed * 7919L);
            int size = shape == Shape.CHAIN && seed == 0 ? 310 : 3 + 5 * seed;
            Real[][] matrix = matrix(shape, size, random);
            Real[] point = new Real[matrix[0].length];
            Arrays.setAll(point, j -> j < size ? decimal(random) : Real.ZERO);
            Real[] costs = new Real[point.length];
            Arrays.fill(costs, Real.ZERO);
            Real optimum = Real.ZERO;
            List<Row> rows = new ArrayList<>();
            for (Real[] dense : matrix) {
                Real multiplier = decimal(random);
                Real side = Real.ZERO;
                for (int j = 0; j < point.length; j++) {
                    side = side.plus(dense[j].times(point[j]));
                    costs[j] = costs[j].plus(dense[j].times(multiplier));
                }
                optimum = optimum.plus(side.times(multiplier));
                rows.add(row(dense, side, random.nextBoolean() ? side : Real.INFINITY));
            }
            double[] lower = new double[point.length];
            double[] upper = new double[point.length];
            Arrays.fill(lower, point.length > size ? 0 : -INFINITY);
            Arrays.fill(upper, INFINITY);
            LinearProgram program = LinearProgram.of(lower, upper, rows);
            program.minimize(row(costs, Real.NEGATIVE_INFINITY, Real.INFINITY));
            double bound = program.certificate().value();
            assertThat(Real.binary(bound).exceeds(optimum)).as("seed %d", seed).isFalse();
            assertThat(bound)
                    .as("seed %d", seed)
                    .isGreaterThan(optimum.value() - 1e-6 * (1 + Math.abs(optimum.value())));
        }
    }

    /** x - y ≥ 1 and x ≤ 1.0000000000005·y meet at y = 2e12. */
    @Test
    void nearlyParallelRowsAreNoContradiction() {
        for (double far : new double[] {1e13, INFINITY}) {
            SafeBound bound = new SafeBound(2, StopSignal.NEVER);
            bound.start(new Row(new int[0], new double[0], 0, 0));
            bound.add(row(new Real[] {Real.ONE, Real.MINUS_ONE}, Real.ONE, Real.INFINITY), 1);
            bound.add(row(new Real[] {Real.ONE, Real.of(-1.0000000000005)}, Real.NEGATIVE_INFINITY, Real.ZERO), -1);
            assertThat(bound.finish(new double[2], new double[] {far, far}, new double[] {1, 0}))
                    .isNegative();
        }
    }

    /** min x - (1 + 1e-20)·y with x ≥ y is unbounded, though its doubles are not. */
    @Test
    void aSlopeBelowTheRoundingIsNotLost() {
        SafeBound bound = new SafeBound(2, StopSignal.NEVER);
        bound.start(row(new Real[] {Real.ONE, Real.MINUS_ONE.minus(Real.of(1e-20))}, Real.ZERO, Real.ZERO));
        bound.add(row(new Real[] {Real.ONE, Real.MINUS_ONE}, Real.ZERO, Real.INFINITY), 1);
        assertThat(bound.finish(new double[2], new double[] {INFINITY, INFINITY}, new double[2]))
                .isEqualTo(-INFINITY);
    }
}
