package dev.trunkline.files.map;

import static dev.trunkline.files.map.TestMap.cost;
import static dev.trunkline.files.map.TestMap.point;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trunkline.api.Design;
import dev.trunkline.api.Options;
import dev.trunkline.api.Trunkline;
import dev.trunkline.api.files.DesignWriter;
import dev.trunkline.api.files.Input;
import dev.trunkline.api.files.NetworkReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Small untidy maps, each with the design that a planner would expect of it. */
class MapCasesTest {
    private static final Path CASES = Path.of("src/test/resources/maps");

    @ParameterizedTest(name = "{0}: {5}")
    @CsvFileSource(resources = "/maps/expected.csv", numLinesToSkip = 1)
    void givesTheExpectedDesign(String name, String flags, double homes, Double cost, String named, String point)
            throws IOException {
        List<String> notes = new ArrayList<>();
        Design design = Trunkline.solve(
                reader(CASES.resolve(name), flags).notes(notes::add).read(),
                Options.defaults().withThreads(1));
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        DesignWriter.of(design).write("json", json);
        JsonNode bill = new ObjectMapper().readTree(json.toByteArray()).get("bill");

        assertThat(bill.get("homesServed").asDouble()).as(point).isEqualTo(homes);
        if (cost != null) {
            assertThat(bill.get("cost").asDouble()).as(point).isCloseTo(cost, withinPercentage(0.5));
        }
        if (named != null) {
            assertThat(notes).as(point).anyMatch(note -> note.replace(name, "").contains(named));
        }
    }

    private static NetworkReader reader(Path folder, String flags) {
        NetworkReader reader = NetworkReader.create();
        for (String flag : flags.substring("--".length()).split(" --", -1)) {
            String[] words = flag.split(" ", -1);
            switch (words[0]) {
                case "streets" -> reader.streets(Input.of(folder.resolve(words[1])));
                case "premises" -> reader.premises(Input.of(folder.resolve(words[1])));
                default -> reader.mapSetting(words[0], words.length > 1 ? words[1] : "true");
            }
        }
        return reader;
    }
}
