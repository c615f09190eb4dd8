package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.files.read.InstanceReader;
import dev.trunkline.schemas.codec.InstanceBytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ConvertCommandTest {
    private static final String MAP =
            "--streets ../examples/alderford/streets.geojson --premises ../examples/alderford/premises.csv --office=-2.6,52.3 ";
    private static final String INPUTS = "src/test/release/inputs/";

    @TempDir
    Path folder;

    private static Invocation run(String command, String words, Object... more) {
        Invocation done = Invocation.of(Stream.of(new Object[] {command}, words.split(" "), more)
                .flatMap(Stream::of)
                .toArray());
        assertThat(done.exitCode()).as(done.err()).isZero();
        return done;
    }

    /** The hash of an instance covers every id, number and shape in it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                MAP + "--prize 1800.1 --cost-per-metre 40",
                MAP + "--coverage 85% --budget 1e6 --goal prizes",
                MAP + "--problem fibre --equipment ../examples/equipment.csv --reach 9000",
                INPUTS + "cable-trench.json --cable-per-home",
                INPUTS + "k-tree.json",
                INPUTS + "directed.json",
                INPUTS + "numbered.stp",
                INPUTS + "points.csv --cutoff 70%",
                INPUTS + "quadrant.csv --problem directed"
            })
    void whatIsWrittenReadsBackAsTheSameInstance(String input) {
        Path file = folder.resolve("instance.json");
        CommandLine line = Main.commandLine(new String[] {"convert"});
        line.parseArgs(("convert " + input).split(" "));
        ConvertCommand command = line.getSubcommands().get("convert").getCommand();

        run("convert", input, "--out", file);

        assertThat(InstanceBytes.encode(InstanceReader.read(file)))
                .isEqualTo(InstanceBytes.encode(command.read(note -> {})));
    }

    @Test
    void aCatalogueIsWrittenWithItsDefaultsAndStaysIllustrative() throws IOException {
        Path prices = Files.writeString(folder.resolve("prices.json"), "{\"closureCost\": 350}");
        Path file = folder.resolve("fibre.json");

        run("convert", MAP + "--problem fibre --equipment " + prices, "--out", file);

        JsonNode written = new ObjectMapper().readTree(file.toFile()).get("equipment");
        assertThat(written.at("/optics/budgetDb").asInt()).isEqualTo(28);
        assertThat(written.get("cables")).hasSize(6);
        Catalogue read = Catalogue.of(InstanceReader.read(file).terms());
        assertThat(read.closureCost()).isEqualTo(350);
        assertThat(read.isIllustrative()).isTrue();
    }

    @Test
    void pointsKeepTheirRadiiAndEveryAxis() throws IOException {
        Path points = Files.writeString(
                folder.resolve("points.csv"), "id,x,y,z,w,radius\n007,0,0,0,0,1\nb,1e-9,2,3,4.1,0.3\n");
        Path file = Files.writeString(
                folder.resolve("points.json"), run("convert", points.toString()).out());

        assertThat(InstanceBytes.encode(InstanceReader.read(file)))
                .isEqualTo(InstanceBytes.encode(InstanceReader.read(points)));
    }

    @Test
    void designFilesAreComparedAsTheyStandOrInTheirInstances() throws IOException {
        List<Path> files = Stream.of("poor", "rich")
                .flatMap(name -> Stream.of(name + ".json", name + "-design.json"))
                .map(folder::resolve)
                .toList();
        for (int side = 0; side < 2; side++) {
            run("convert", MAP + "--cost-per-metre 40 --prize " + (1200 + 1800 * side), "--out", files.get(2 * side));
            run("solve", "--algorithm fgw", files.get(2 * side), "--out", files.get(2 * side + 1));
        }
        Path map = folder.resolve("changes.geojson");

        JsonNode stated = run("compare", "--json", files.get(1), files.get(3)).json();
        JsonNode checked = run(
                        "compare",
                        "--json",
                        files.get(1),
                        files.get(3),
                        "--instance",
                        files.get(0),
                        "--instance",
                        files.get(2),
                        "--out",
                        map)
                .json();

        assertThat(stated.get("change")).isEqualTo(checked.get("change"));
        assertThat(stated.get("added")).isEqualTo(checked.get("added"));
        assertThat(checked.at("/change/homesServed").asInt()).isPositive();
        assertThat(ApiClient.parse(Files.readString(map)).get("features").findValuesAsText("change"))
                .filteredOn("added"::equals)
                .hasSize(checked.at("/added/edges").size()
                        + checked.get("premisesWon").size());
        assertThat(Invocation.of("compare", files.get(1), files.get(3), "--out", map)
                        .err())
                .contains("--instance");
        assertThat(Invocation.of("convert", files.get(0), "--out", files.get(0)).err())
                .contains("overwrite");
    }
}
