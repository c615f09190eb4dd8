package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.app.http.ParameterNames;
import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.files.map.MapSetting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParameterNamesTest {
    private static final Pattern LITERAL = Pattern.compile("\"((?:[^\"\\\\\\n]++|\\\\.)*+)\"");
    private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--[a-z]");

    /** Their messages are for whoever starts a process, and never answer a request. */
    private static final Set<String> AT_THE_START = Set.of("Tiles.java", "ParameterNames.java");

    @Test
    void noFlagInAnyMessageThatCanReachHttpIsLeft() throws IOException {
        List<String> messages = new ArrayList<>();
        for (String folder : List.of(
                "core/src/main",
                "files/src/main",
                "schemas/src/main",
                "client/src/main",
                "app/src/main/java/dev/trunkline/app/http")) {
            try (Stream<Path> files = Files.walk(Path.of("..", folder))) {
                for (Path file : files.filter(path -> path.toString().endsWith(".java")
                                && !AT_THE_START.contains(path.getFileName().toString()))
                        .toList()) {
                    LITERAL.matcher(Files.readString(file))
                            .results()
                            .map(literal -> literal.group(1).replace("\\\"", "\""))
                            .filter(FLAG.asPredicate())
                            // What only starts a flag is checked below, whole.
                            .filter(text -> !text.endsWith("-"))
                            .forEach(messages::add);
                }
            }
        }
        Stream.of(Limit.values()).map(Limit::flag).forEach(messages::add);
        Stream.of(MapSetting.values()).map(MapSetting::flag).forEach(messages::add);
        Problems.allTerms().stream().map(Term::flag).forEach(messages::add);

        assertThat(messages).hasSizeGreaterThan(100);
        assertThat(messages.stream().map(ParameterNames::in).filter(FLAG.asPredicate()))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        give --k, or "k" in the instance        | give the k parameter, or "k" in the instance
        With no --cost-per-metre, a metre is 1  | With no costPerMetre parameter, a metre is 1
        add --crs EPSG:4326 (or --crs local)    | add crs=EPSG:4326 (or crs=local)
        --tolerance 3 closes it; see --max-drop | tolerance=3 closes it; see the maxDrop parameter
        add --streets or --equipment            | add the streets part or the equipment part
        over the limit; --max-nodes raises it   | over the limit; the server's max-nodes setting raises it
        node "6" duct" is far; see --root       | node "6" duct" is far; see the root parameter
        node "a --root b" in --root.csv, --own  | node "a --root b" in --root.csv, --own
        """)
    void flagsBecomeParametersAndUsersTextStays(String message, String overHttp) {
        assertThat(ParameterNames.in(message)).isEqualTo(overHttp);
    }
}
