package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.problems.Problems;
import dev.trunkline.files.read.InstanceReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The tiny instances of expected.csv, whose optima are known by brute force. */
class CasesTest {
    private static final Map<String, String> NAMED_IN_MESSAGE = Map.of(
            "required-unreachable",
            "far",
            "arc-points-the-wrong-way",
            "\"b\"",
            "k-too-large",
            "k is 2",
            "negative-cost",
            "edge \"1\"",
            "unknown-endpoint",
            "\"zz\"",
            "duplicate-node",
            "\"a\"",
            "cut-short",
            "line 6",
            "not-a-number",
            "line 4");

    @TempDir
    Path folder;

    private static Path file(String name) {
        Path json = Invocation.CASES.resolve(name + ".json");
        return Files.exists(json) ? json : Invocation.CASES.resolve(name + ".stp");
    }

    private static List<String[]> rows() throws IOException {
        return Files.readAllLines(Invocation.CASES.resolve("expected.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", 4))
                .toList();
    }

    /** The one solvable directed case has a cycle, which enumeration refuses. */
    private static Stream<String> algorithms(String name) {
        return Problems.of(InstanceReader.read(file(name)).problem()).algorithms().stream()
                .filter(algorithm -> !algorithm.equals("enumeration"));
    }

    static List<Arguments> solvable() throws IOException {
        return rows().stream()
                .filter(row -> row[1].equals("0"))
                .flatMap(row -> algorithms(row[0]).map(algorithm -> Arguments.of(row[0], algorithm, row[2])))
                .toList();
    }

    static List<Arguments> refused() throws IOException {
        return rows().stream()
                .filter(row -> !row[1].equals("0"))
                .map(row -> Arguments.of(row[0], row[1]))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("solvable")
    void givesAValidDesign(String name, String algorithm, double optimum) throws IOException {
        Path design = folder.resolve("design.json");
        Invocation solve = Invocation.of("solve", file(name), "--algorithm", algorithm, "--json", "--out", design);
        assertThat(solve.exitCode()).as(solve.err()).isZero();
        double slack = optimum * 1e-14;
        assertThat(solve.json().get("objective").asDouble()).isGreaterThanOrEqualTo(optimum - slack);
        assertThat(solve.json().get("lowerBound").asDouble(0)).isLessThanOrEqualTo(optimum + slack);
        if (algorithm.equals("auto")) {
            assertThat(solve.json().get("objective").asDouble()).isLessThanOrEqualTo(optimum + slack);
            assertThat(solve.json().get("optimal").asBoolean()).isTrue();
        }
        Invocation verify = Invocation.of("verify", file(name), design);
        assertThat(verify.exitCode()).as(verify.err()).isZero();
    }

    @ParameterizedTest
    @MethodSource("refused")
    void givesItsExitCodeAndOneLine(String name, int exitCode) {
        Invocation solve = Invocation.of("solve", file(name), "--quiet");
        assertThat(solve.exitCode()).isEqualTo(exitCode);
        assertThat(solve.out()).isEmpty();
        assertThat(solve.err())
                .hasLineCount(1)
                .containsOnlyOnce(file(name) + ": ")
                .contains(NAMED_IN_MESSAGE.get(name));
    }
}
