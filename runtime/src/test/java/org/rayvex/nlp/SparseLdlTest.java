package org.rayvex.nlp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
    /** Dense blocks of variables, and short constraints that each hold one variable of every block. */
    @Test
    void constraintsComeLastWhereTheyWouldTieDenseBlocksTogether() {
        int blocks = 30;
        int length = 60;
        int variables = blocks * length;
        IntList rows = new IntList();
        IntList columns = new IntList();
        for (int j = 0; j < variables; j++) {
            for (int other = j - j % length; other <= j; other++) {
                rows.add(j);
                columns.add(other == j ? variables + j % length : other);
            }
        }
        long mostWork = 300_000_000;
        assertThat(MinimumDegree.of(variables + length, rows.toArray(), columns.toArray(), mostWork))
                .isNull();

        MinimumDegree order = MinimumDegree.withConstraints(
                variables + length, variables, rows.toArray(), columns.toArray(), mostWork, new Work());

        assertThat(Arrays.stream(order.columns())
                        .mapToInt(column -> column.length)
                        .max())
                .hasValue(length);
    }

    /** Diagonally dominant matrices, whose eigenvalues have the signs of the diagonal. */
    @Test
    void solvesRandomSystemsAndCountsNegativeEigenvalues() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int size = 2 + random.nextInt(30);
            int count = random.nextInt(5 * size);
            int[] rows = random.ints(count, 0, size).toArray();
            int[] columns = random.ints(count, 0, size).toArray();
            double[] entries = random.doubles(count, -1, 1).toArray();
            double[] solution = random.doubles(size, -1, 1).toArray();
            int negatives = random.nextInt(size);
            double[] diagonal = new double[size];
            double[] product = new double[size];
            for (int i = 0; i < size; i++) {
                diagonal[i] = i < negatives ? -count - 1 : count + 1;
                product[i] = diagonal[i] * solution[i];
            }
            for (int e = 0; e < count; e++) {
                product[rows[e]] += entries[e] * solution[columns[e]];
                product[columns[e]] += rows[e] == columns[e] ? 0 : entries[e] * solution[rows[e]];
            }
            Work work = new Work();
            SparseLdl factors =
                    new SparseLdl(MinimumDegree.of(size, rows, columns, 1_000_000, work), rows, columns, work);
            factors.assemble(entries);

            assertThat(factors.factor(diagonal, negatives + 1)).isFalse();
            assertThat(factors.factor(diagonal, negatives)).isTrue();
            double[] found = product.clone();
            factors.solve(found);
            assertThat(found).containsExactly(solution, within(1e-12));
            factors.subtractProduct(diagonal, solution, product);
            assertThat(Vectors.largest(product)).isLessThan(1e-11);
        }
    }
}
