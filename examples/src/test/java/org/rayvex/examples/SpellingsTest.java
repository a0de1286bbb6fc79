package org.rayvex.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rayvex.analysis.Smoothing;
import org.rayvex.format.ModelFiles;
import org.rayvex.model.Model;
import org.rayvex.relax.link.Side;
import org.rayvex.relax.terms.FoundTerm;
import org.rayvex.relax.terms.TermFinder;
import org.rayvex.source.InputLimits;
import org.rayvex.source.StopSignal;

/** An application's terms get the same kinds of cuts in another spelling, and after a trip through an .nl file. */
class SpellingsTest {
    private static final String MEAN = "(a - b) / log(a / b)";
    private static final String TOTAL = "(noise + sum {j in Links} gain[j,i] * power[j])";
    private static final String OTHERS = "(noise + sum {j in Links: j <> i} gain[j,i] * power[j])";
    private static final String RATE = "log(1 + gain[i,i] * power[i] / " + OTHERS + ")";
    private static final String REVENUE = "(sum {j in Products} price[j] * appeal[j,k] * offer[j]) / (1 +";

    @TempDir
    Path folder;

    static Stream<Arguments> spellings() {
        return Stream.of(
                Arguments.of("exchangers", MEAN, "(a - b) / (log(a) - log(b))"),
                Arguments.of("exchangers", MEAN, "(b - a) * log(b / a)^-1"),
                Arguments.of("exchangers", MEAN, "b * (a / b - 1) / (log(10) * log10(a / b))"),
                Arguments.of("power", RATE, "(log" + TOTAL + " - log" + OTHERS + ")"),
                Arguments.of("power", RATE, "-log(" + OTHERS + " / " + TOTAL + ")"),
                Arguments.of("redundancy", "(1 - r[s])^copies[s]", "exp(copies[s] * log(1 - r[s]))"),
                Arguments.of("assortment", REVENUE, "sum {l in Products} price[l] * appeal[l,k] * offer[l] / (1 +"),
                Arguments.of("decay", "size[k] * exp(-rate[k] * time[i])", "size[k] / exp(rate[k] * time[i])"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void getsTheSameEnvelopes(String example, String usual, String other) throws IOException {
        String text = Files.readString(Solving.ROOT.resolve("examples/applications/" + example + ".opt"));
        assertThat(text).contains(usual);
        Model model = read(text);
        Model respelt = read(text.replace(usual, other));

        assertThat(envelopesOf(model)).isNotEmpty();
        assertThat(List.of(respelt, throughNl(model), throughNl(respelt)))
                .allSatisfy(variant -> assertThat(envelopesOf(variant)).isEqualTo(envelopesOf(model)));
    }

    @Test
    void solvesLogMeansWithARoundedEnd() {
        Model model = Solving.example("applications/exchangers.opt").requireModel();

        Solving.assertOptimum(throughNl(model), 154910.562);
    }

    @Test
    void pairsTheLogarithmsOfAFewLinks() throws IOException {
        String head = "var p {1..3} >= 0, <= 5; maximize R: sum {i in 1..3} ";
        String others = "0.1 + sum {j in 1..3: j <> i} 0.3 * p[j]";
        Model quotients = read(head + "log(1 + 2 * p[i] / (" + others + "));");
        Model differences = read(head + "log(2 * p[i] + " + others + ") - sum {k in 1..3} log("
                + others.replace("<> i", "<> 4 - k") + ");");

        assertThat(envelopesOf(differences)).isEqualTo(envelopesOf(quotients)).containsEntry("exact", 3L);
        Solving.assertOptimum(differences, Math.log(101));
    }

    private Model read(String text) throws IOException {
        return read(Files.writeString(folder.resolve("model.opt"), text));
    }

    private static Model read(Path file) {
        return ModelFiles.read(List.of(file), InputLimits.DEFAULT, StopSignal.NEVER, warning -> {});
    }

    private Model throughNl(Model model) {
        Path file = folder.resolve("model.nl");
        ModelFiles.write(model, file, List.of());
        return read(file);
    }

    /** How many terms of several arguments have an exact envelope, and how many each other method cuts. */
    private static Map<String, Long> envelopesOf(Model model) {
        return TermFinder.find(Smoothing.of(model), StopSignal.NEVER).all().stream()
                .map(FoundTerm::attempt)
                .filter(attempt ->
                        attempt != null && attempt.reading().arguments().size() > 1)
                .flatMap(attempt -> Stream.of(Side.values()).map(attempt::envelope))
                .filter(Objects::nonNull)
                .collect(Collectors.groupingBy(
                        envelope -> envelope.isExact() ? "exact" : envelope.method(), Collectors.counting()));
    }
}
