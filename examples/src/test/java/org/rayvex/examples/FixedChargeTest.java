package org.rayvex.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rayvex.dsl.OptLoader;
import org.rayvex.model.Model;
import org.rayvex.source.InputLimits;
import org.rayvex.source.SourceText;
import org.rayvex.source.StopSignal;

/** Flows that a binary switches on with a big M. Their cuts must hold, and must not weaken with the model's size or its M. */
class FixedChargeTest {
    private static final int SEEDS = Integer.getInteger("rayvex.trials", 25);
    private static final int NODES = 6;
    private static final int ARCS = 13;

    private static final String LOTS =
            """
            set T := 1..%d;
            var make {T} >= 0; var stock {T union {0}} >= 0; var setUp {T} binary;
            minimize Cost: sum {t in T} (30 * setUp[t] + stock[t] + %s * make[t]^2);
            subject to Flow {t in T}: stock[t-1] + make[t] = stock[t] + 5 + (t * 7) mod 11;
            subject to Switch {t in T}: make[t] <= %s * setUp[t];
            subject to Start: stock[0] = 0;
            """;

    private record Arc(int from, int to, int charge, int rate) {}

    private static Model model(String text) {
        return OptLoader.load(new SourceText("test.opt", text), List.of(), InputLimits.DEFAULT, StopSignal.NEVER)
                .requireModel();
    }

    /** The optimum is that of a dynamic program over the stock. */
    @Test
    void cutsCloseALongHorizonAtTheRoot() {
        double optimum = 10_240.99;

        assertThat(Solving.assertOptimum(model(LOTS.formatted(500, 0.01, 60)), optimum)
                        .rootBound())
                .isBetween(0.999 * optimum, optimum + 1e-6);
    }

    /** Against Wagner and Whitin's recursion: each lot serves whole periods. */
    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e5})
    void aLargerMDoesNotWeakenTheRoot(double bigM) {
        int periods = 100;
        double[] least = new double[periods + 1];
        for (int last = 1; last <= periods; last++) {
            least[last] = Double.POSITIVE_INFINITY;
            for (int first = 1; first <= last; first++) {
                int made = first;
                int holding = IntStream.rangeClosed(first, last)
                        .map(t -> (t - made) * (5 + t * 7 % 11))
                        .sum();
                least[last] = Math.min(least[last], least[first - 1] + 30 + holding);
            }
        }

        assertThat(Solving.assertOptimum(model(LOTS.formatted(periods, 0, bigM)), least[periods])
                        .rootBound())
                .isGreaterThan(0.99 * least[periods]);
    }

    /** Node 0 serves all others. Against the shortest paths of every set of arcs. */
    @Test
    void aNetworkMatchesEnumeration() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            List<Arc> arcs = IntStream.range(0, ARCS)
                    .mapToObj(a -> {
                        int to = 1 + a % (NODES - 1);
                        int from = a < NODES - 1 ? random.nextInt(to) : (to + 1 + random.nextInt(NODES - 1)) % NODES;
                        return new Arc(from, to, 10 + random.nextInt(90), 1 + random.nextInt(5));
                    })
                    .toList();
            double[] demands = random.ints(NODES, 1, 200)
                    .mapToDouble(tenths -> tenths / 10.0)
                    .toArray();
            double optimum = IntStream.range(0, 1 << ARCS)
                    .mapToDouble(open -> cost(arcs, open, demands))
                    .min()
                    .orElseThrow();

            Solving.assertOptimum(model(network(arcs, demands, Math.pow(10, 2 + seed % 4))), optimum);
        }
    }

    private static double cost(List<Arc> arcs, int open, double[] demands) {
        double[] distance = new double[NODES];
        Arrays.fill(distance, 1, NODES, Double.POSITIVE_INFINITY);
        List<Arc> chosen = IntStream.range(0, ARCS)
                .filter(a -> (open >> a & 1) == 1)
                .mapToObj(arcs::get)
                .toList();
        for (int round = 0; round < NODES; round++) {
            chosen.forEach(arc -> distance[arc.to()] = Math.min(distance[arc.to()], distance[arc.from()] + arc.rate()));
        }
        return chosen.stream().mapToInt(Arc::charge).sum()
                + IntStream.range(1, NODES)
                        .mapToDouble(node -> demands[node] * distance[node])
                        .sum();
    }

    private static String network(List<Arc> arcs, double[] demands, double bigM) {
        StringBuilder text =
                new StringBuilder("set A := 0..%d; var x {A} >= 0; var z {A} binary;\n".formatted(ARCS - 1));
        text.append("subject to Switch {a in A}: x[a] <= %s * z[a];\nminimize Cost: 0".formatted(bigM));
        for (int a = 0; a < ARCS; a++) {
            text.append(" + %d * z[%d] + %d * x[%d]"
                    .formatted(arcs.get(a).charge(), a, arcs.get(a).rate(), a));
        }
        for (int node = 1; node < NODES; node++) {
            text.append(";\nsubject to Node%d: %s = 0".formatted(node, demands[node]));
            for (int a = 0; a < ARCS; a++) {
                text.append(
                        arcs.get(a).to() == node
                                ? " + x[" + a + "]"
                                : arcs.get(a).from() == node ? " - x[" + a + "]" : "");
            }
        }
        return text.append(";\n").toString();
    }
}
