package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintsCommandTest {
    /** Either the flats and the house, for 9, or the farm, for 8. All three cost 17, and the house is 30 from the office. */
    static final String STREET = """
            {"nodes": [{"id": "co", "root": true}, {"id": "flats", "prize": 6, "homes": 8}, {"id": "house", "prize": 1}, {"id": "farm", "prize": 20}],
             "edges": [{"id": "e1", "from": "co", "to": "flats", "cost": 7, "cable": 10},
                       {"id": "e2", "from": "flats", "to": "house", "cost": 2, "cable": 20},
                       {"id": "e3", "from": "co", "to": "farm", "cost": 8, "cable": 25}]}
            """;

    @TempDir
    Path folder;

    private Invocation run(String command, String flags) throws IOException {
        Path file = Files.writeString(folder.resolve("street.json"), STREET);
        return Invocation.of(Stream.concat(Stream.of(command, file.toString()), Stream.of(flags.split(" ")))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "--budget 7, 27, 0, 0",
        "--budget 7 --goal prizes, 21, 7, 8",
        "--coverage 85%, 16, 15, 9",
        "--coverage 0.9 --reach 24.9 --budget 100, -1, 0, 0",
        "--coverage 85% --budget 9, 29, 9, 9",
        "--reach 24, 27, 0, 0",
        "--problem cable-trench --cable-cost 0.1 --budget 20 --goal prizes, 1, 18.5, 9"
    })
    void theFlagsShapeTheDesign(String flags, double objective, double spend, double homes) throws IOException {
        Invocation solve = run("solve", flags + " --json");
        if (objective < 0) {
            assertThat(solve.exitCode()).isEqualTo(3);
            assertThat(solve.err())
                    .contains("asks for 9 of 10 homes, and only 8 can be connected within the reach of 24.9");
            return;
        }
        JsonNode design = solve.json();
        assertThat(List.of(
                        design.get("objective").asDouble(),
                        design.get("spend").asDouble(),
                        design.get("homesServed").asDouble()))
                .containsExactly(objective, spend, homes);
        assertThat(design.get("optimal").asBoolean()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "solve | --coverage 85% --budget 8 | 3 | no design serves 9 homes within the budget of 8",
                "solve | --coverage 85% --budget 8 --work-limit 1 | 5 | no design was found",
                "solve | --coverage 85 | 2 | such as 0.85 or 85%",
                "solve | --goal prizes | 2 | needs a budget",
                "solve | --budget 5 --problem k-tree --k 1 | 2 | --budget has no effect on a k-tree problem",
                "solve | --budget 5 --algorithm fgw | 2 | cannot keep to a budget",
                "export-mip | --budget 5 --problem cable-trench | 2 | has no budget, coverage or reach"
            })
    void eachFailureHasItsOwnExitCode(String command, String flags, int code, String cause) throws IOException {
        Invocation failed = run(command, flags);

        assertThat(failed.err()).contains(cause);
        assertThat(failed.exitCode()).isEqualTo(code);
    }

    @Test
    void verifyHoldsADesignToTheFlags() throws IOException {
        Path design = Files.writeString(folder.resolve("design.json"), "{\"edges\": [\"e3\"]}");

        assertThat(run("verify", design + " --budget 8").out())
                .containsIgnoringWhitespaces("Spend 8", "Homes served 1");
        assertThat(run("verify", design + " --budget 7").exitCode()).isEqualTo(4);
    }
}
