package dev.trunkline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The tiny fibre instances of expected.csv, whose optima are known by brute force. */
class FibreCasesTest {
    private static final Path CASES = Path.of("src/test/resources/fibre");

    static Stream<Arguments> cases() throws IOException {
        return Files.readAllLines(CASES.resolve("expected.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(row -> Arguments.of(row[0], row[2]));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void autoProvesTheOptimumOrThatThereIsNone(String name, String optimum) {
        Instance instance = InstanceReader.read(CASES.resolve(name + ".json"));
        SolveOptions options = SolveOptions.of("auto").withThreads(1).withWorkLimit(100_000_000);
        if (optimum.isEmpty()) {
            assertThatThrownBy(() -> Engine.solve(instance, options)).isInstanceOf(InfeasibleException.class);
        } else {
            VerifiedDesign design = Engine.solve(instance, options);
            assertThat(design.objective()).isCloseTo(Double.parseDouble(optimum), within(1e-6));
            assertThat(design.summary().optimal()).isTrue();
        }
    }
}
