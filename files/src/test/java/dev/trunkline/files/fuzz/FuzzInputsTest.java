package dev.trunkline.files.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the fuzzer's seeds and finds, each through the reader that its folder names. */
class FuzzInputsTest {
    static List<Path> inputs() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/test/resources/fuzz"))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void isReadOrRefusedAsItsNameSays(Path file) throws IOException {
        FuzzedReader reader = FuzzedReader.named(file.getParent().getFileName().toString());
        byte[] input = Files.readAllBytes(file);

        if (file.getFileName().toString().startsWith("refused-")) {
            assertThatThrownBy(() -> reader.read(input))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(FuzzedReader.INPUT_NAME);
        } else {
            assertThat(reader.read(input)).isNotNull();
        }
    }
}
