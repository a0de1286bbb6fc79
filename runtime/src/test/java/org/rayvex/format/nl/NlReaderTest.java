package org.rayvex.format.nl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rayvex.analysis.Ranges;
import org.rayvex.analysis.Smoothing;
import org.rayvex.analysis.Tape;
import org.rayvex.model.Exprs;
import org.rayvex.model.Interval;
import org.rayvex.model.Model;
import org.rayvex.model.Objective;
import org.rayvex.model.Sense;
import org.rayvex.model.Variable;
import org.rayvex.source.InputException;
import org.rayvex.source.InputLimits;
import org.rayvex.source.SourceText;

class NlReaderTest {
    /** Variables: two nonlinear in both, two in constraints, two in the objective, then three linear. */
    private static final String SAMPLE =
            """
            g3 1 1 0	# problem sample
             9 2 2 1 1
             1 1
             0 0
             4 6 2
             0 0 0 1
             1 1 1 1 1
             3 1
             0 0
             1 0 0 0 0
            S0 1 priority
            1 5
            V9 1 0
            0 2
            o2	#*
            v0
            v1
            C0
            o1
            o3
            v9
            v2
            o1
            v3
            o16
            n1.5E0
            C1
            n0
            O0 1
            o54
            3
            o5
            v4
            s2
            o43
            v5
            v9
            O1 0
            n7
            d1
            0 1
            x1
            2 .5
            r
            0 -1 2.
            4 3
            b
            3
            0 0 5
            2 1
            1 4
            4 2
            0 1 Infinity
            3
            3
            2 0
            k8
            0
            0
            0
            0
            0
            0
            1
            2
            J1 3
            6 1
            7 -1
            8 0.1
            G0 1
            6 -3
            """;

    @Test
    void readsEverySegment() {
        Model model = parse(SAMPLE);
        assertThat(model.print(model.constraints().get(0).body())).isEqualTo("(2*v0 + v0*v1) / v2 - v3 - 1.5");
        assertThat(model.print(model.constraints().get(1).body())).isEqualTo("v6 - v7 + 0.1*v8");
        assertThat(model.print(model.objective().body())).isEqualTo("v4^2 + log(v5) + 2*v0 + v0*v1 - 3*v6");
        assertThat(model.objective().sense()).isEqualTo(Sense.MAXIMIZE);
        assertThat(model.constraints())
                .map(row -> row.lower() + " " + row.upper())
                .containsExactly("-1.0 2.0", "3.0 3.0");
        assertThat(model.variables())
                .map(Variable::integer)
                .containsExactly(false, true, false, true, false, true, false, true, true);
        assertThat(model.variables())
                .map(variable -> (variable.lower() + " " + variable.upper())
                        .replace("Infinity", "∞")
                        .replace(".0", ""))
                .containsExactly("-∞ ∞", "0 5", "1 ∞", "-∞ 4", "2 2", "1 ∞", "-∞ ∞", "0 1", "0 ∞");
        assertThat(model.variables().get(2).start()).isEqualTo(0.5);
        assertThat(model.variables().get(0).start()).isNaN();
    }

    /** Each row gives lines 2, 5 and 7, the variables of the constraint's and the objective's expressions, and of G. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            # By the format: v0 in the constraint, the integer v1 in the objective, and v2 linear.
            3 1 1 0 0         | 1 2 0 | 0 0 0 0 1 | 0   | 1   | 1 2 | v1
            3 1 1 0 0 0 #AMPL | 1 2 0 | 0 0 0 0 1 | 0   | 1   | 1 2 | v1
            # By JuMP: v1 and the integer v2 in the objective, where v2 may have only a linear term.
            3 1 1 0 0 0 #edit | 1 2 0 | 0 0 0 0 1 | 0   | 1 2 | 1 2 | v2
            3 1 1 0 0 0       | 1 2 0 | 0 0 0 0 1 | 0   | 1   | 1 2 | v2
            # By JuMP, with the smaller objective group first.
            3 1 1 0 0 0       | 2 1 0 | 0 0 0 1 0 | 1 2 | 0   | 0   | v2
            3 1 1 0 0 0       | 2 1 0 | 0 0 0 0 1 | 1 2 | 0   | 0   | v0
            """)
    void integersAreFoundInTheFormatsOrderAndInJumps(
            String sizes,
            String nonlinear,
            String integers,
            String inRow,
            String inObjective,
            String listed,
            String expected) {
        String text = String.join(
                "\n",
                "g3 1 1 0",
                sizes,
                "1 1",
                "0 0",
                nonlinear,
                "0 0 0 1",
                integers,
                "0 0",
                "0 0",
                "0 0 0 0 0",
                "C0",
                squares(inRow),
                "O0 0",
                squares(inObjective),
                "x3\n0 0\n1 0\n2 0",
                "r\n3",
                "b\n3\n3\n3",
                "G0 " + (listed.length() + 1) / 2,
                listed.replace(" ", " 0\n") + " 1");
        assertThat(parse(text).variables())
                .filteredOn(Variable::integer)
                .map(Variable::name)
                .containsExactly(expected);
    }

    private static String squares(String variables) {
        return "o54\n" + (variables.length() + 1) / 2 + variables.replaceAll(" ?(\\d)", "\no5\nv$1\nn2");
    }

    @Test
    void layoutDoesNotMatter() {
        String untidy =
                SAMPLE.strip().replace(" ", "\u00A0\t").replace("\n", " \r\n").replace("C1", "\nC1");
        assertThat(parse(untidy).objective().body())
                .isEqualTo(parse(SAMPLE).objective().body());
    }

    @Test
    void namesComeFromTheFilesBesideItIfTheyFit(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("m.nl"), SAMPLE);
        Files.writeString(folder.resolve("m.row"), "Curve\r\nLine['a b']\r\nProfit\r\nOther\r\n");
        Files.writeString(folder.resolve("m.col"), "left\nover\n");
        NlFile read = NlReader.read(file, InputLimits.DEFAULT);
        assertThat(read.model().constraints().get(1).name()).isEqualTo("Line['a b']");
        assertThat(read.model().objective().name()).isEqualTo("Profit");
        assertThat(read.model().variables().get(0).name()).isEqualTo("v0");
        assertThat(read.warnings())
                .hasSize(2)
                .asString()
                .contains("m.col", "2 names where the model needs 9", "2 objectives");
        NlFile second = NlReader.read(file, InputLimits.DEFAULT, OptionalInt.of(2));
        assertThat(second.model().objective())
                .returns("Other", Objective::name)
                .returns(Sense.MINIMIZE, Objective::sense)
                .returns(Exprs.constant(7), Objective::body);
        assertThat(second.warnings()).hasSize(1);
        assertThat(NlReader.read(file, InputLimits.DEFAULT, OptionalInt.of(0))
                        .model()
                        .objective())
                .isEqualTo(Objective.NONE);
        assertThatThrownBy(() -> NlReader.read(file, InputLimits.DEFAULT, OptionalInt.of(3)))
                .hasMessageContaining("objno is 3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            o43         | o56                  | m.nl:35:1: operator o56 (precision) is not supported
            ' 9 2 2 1'  | ' 2000000000 2 2 1'  | 2000000000 variables, past the limit of 5000000; --max-elements
            ' 9 2 2 1'  | ' 4000000 2 2 1'     | more than the file can hold
            ' 9 2 2 1'  | ' 99999999999 2 2 1' | past the format's limit
            ' 1 1 1 1 1'| ' 3 1 1 1 1'         | more integer variables than it has room for
            v5          | v10                  | m.nl:36:2: 10 is out of range for a variable
            v1          | v9                   | used before its V segment
            n1.5E0      | n1,5                 | expected a number with a decimal point, but found `1,5`
            n1.5E0      | nNaN                 | expected a number
            n1.5E0      | n1e999               | must be finite
            4 3         | 5 1 10               | 10 is out of range for a variable
            o43         | h1:a                 | strings are not supported
            C1          | C0                   | appears twice
            g3          | var                  | not an .nl file
            """)
    void faultsAreNamed(String good, String bad, String message) {
        assertThatThrownBy(() -> parse(SAMPLE.replace(good, bad))).hasMessageContaining(message);
    }

    @Test
    void columnCountsMayBeSizesAndAStartMayBeNaN() {
        Model model = parse(SAMPLE.replace("k8", "K8").replace("2 .5", "2 NaN"));
        assertThat(model.variables().get(2).start()).isNaN();
        assertThat(model.constraints()).hasSize(2);
    }

    @Test
    void everyTruncationIsRefused() {
        for (int length = 0; length < SAMPLE.strip().length(); length++) {
            String cut = SAMPLE.substring(0, length);
            assertThatThrownBy(() -> parse(cut), "cut at %d", length).isInstanceOf(InputException.class);
        }
    }

    @Test
    void everyMutationGivesAModelOrADiagnostic() {
        Random random = new Random(1);
        String alphabet = "0123456789-.e \nnovCOJGVrbxk#";
        int refused = 0;
        for (int round = 0; round < 4000; round++) {
            StringBuilder text = new StringBuilder(SAMPLE);
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(3), "" + alphabet.charAt(random.nextInt(alphabet.length())));
            try {
                parse(text.toString());
            } catch (InputException diagnosed) {
                refused++;
            }
        }
        assertThat(refused).isBetween(2000, 3900);
    }

    @Test
    void longChainsAreNotNesting() {
        Model sum = parse(SAMPLE.replace("o43\n", "o0\n".repeat(50_000) + "v4\n".repeat(50_000)));
        assertThat(new Tape(sum.objective().body()).value(new double[] {0, 0, 0, 0, 2, 1, 0}))
                .isEqualTo(100_005);
        assertThatThrownBy(() -> parse(SAMPLE.replace("o43\n", "o43\n".repeat(200_000))))
                .hasMessageContaining("nests deeper than the limit of 1000");
    }

    /** The logarithmic mean of x and 70, with the denominator in the format's prefix form. */
    private static Model logMean(String denominator) {
        return parse(
                """
                g3 1 1 0
                 1 0 1 0 0
                 0 1
                 0 0
                 0 1 0
                 0 0 0 1
                 0 0 0 0 0
                 0 1
                 0 0
                 0 0 0 0 0
                O0 0
                """
                        + ("o3 o0 v0 n-70 " + denominator + " ").replace(' ', '\n') + "b\n0 10 200\nG0 1\n0 0\n");
    }

    private static Interval rangeBeside70(Model model) {
        return new Ranges(index -> new Interval(69.999, 70.001))
                .of(Smoothing.of(model).objective().body());
    }

    @Test
    void joinsAZeroAndAPoleThatRoundingHasParted() {
        for (String logarithm : List.of(
                "o43 o2 n0.014285714285714285 v0", "o43 o2 n0.0142857142857143 v0", "o0 o43 v0 n-4.248495242049359")) {
            Interval range = rangeBeside70(logMean(logarithm));

            assertThat(range.lower()).isBetween(69.99, 70.0);
            assertThat(range.upper()).isBetween(70.0, 70.01);
        }
    }

    @Test
    void keepsAPoleThatIsMeant() {
        assertThat(rangeBeside70(logMean("o43 o2 n0.0142857142857 v0")).isBounded())
                .isFalse();
        assertThat(rangeBeside70(logMean("o43 o2 n0.0142857140816327 v0")).isBounded())
                .isFalse();
    }

    private static Model parse(String text) {
        return NlReader.parse(new SourceText("m.nl", text), InputLimits.DEFAULT);
    }
}
