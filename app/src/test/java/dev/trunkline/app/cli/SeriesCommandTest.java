package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trunkline.api.Frontier;
import dev.trunkline.api.Network;
import dev.trunkline.api.Options;
import dev.trunkline.api.Rollout;
import dev.trunkline.api.Trunkline;
import dev.trunkline.api.files.FrontierWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The frontier and the phases of a map, from the command line and from Java. */
class SeriesCommandTest {
    private static final List<String> MAP = List.of(
            "--streets=../examples/alderford/streets.geojson",
            "--premises=../examples/alderford/premises.csv",
            "--office=-2.6,52.3",
            "--prize=5000",
            "--cost-per-metre=40");

    @TempDir
    Path folder;

    private static Invocation onMap(String command, String problem, Object... more) {
        Invocation done = Invocation.of(Stream.of(List.of(command, "--problem=" + problem), MAP, List.of(more))
                .flatMap(List::stream)
                .toArray());
        assertThat(done.exitCode()).as(done.out() + done.err()).isZero();
        return done;
    }

    private List<JsonNode> verified(String problem, Invocation series) throws IOException {
        List<String> lines = series.out().lines().toList();
        onMap("verify", problem, Files.writeString(folder.resolve("second.json"), lines.get(1)));
        return lines.stream().map(ApiClient::parse).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"prize-collecting", "cable-trench", "fibre"})
    void aFrontierRisesFromTheTwoRequiredPremises(String problem) throws IOException {
        Path table = folder.resolve("frontier.csv");
        Path chart = folder.resolve("frontier.svg");
        List<JsonNode> points = verified(
                problem,
                onMap(
                        "frontier",
                        problem,
                        "--points=4",
                        "--work-limit=2000000",
                        "--json",
                        "--out",
                        table,
                        "--out",
                        chart,
                        "--out",
                        folder));

        assertThat(points)
                .hasSize(4)
                .extracting(point -> point.get("spend").asDouble())
                .isSorted();
        assertThat(points.get(0).get("nodes")).extracting(JsonNode::asText).contains("p701", "p702");
        assertThat(points.get(0).get("homesServed").asInt()).isEqualTo(2);
        assertThat(points)
                .extracting(point -> point.get("homesServed").asDouble())
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(Files.readAllLines(table))
                .hasSize(5)
                .first()
                .asString()
                .contains("spend,homes_served", "cost_per_further_home");
        assertThat(chart).content().contains("Cost of each further home", "Point 4");
        assertThat(ApiClient.parse(Files.readString(folder.resolve("alderford-point-4.json"))))
                .isEqualTo(points.get(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"prize-collecting", "cable-trench", "fibre"})
    void everyExportOfARolloutCarriesThePhases(String problem) throws IOException {
        Path map = folder.resolve("phases.geojson");
        Path bill = folder.resolve("bill.csv");
        Path picture = folder.resolve("phases.svg");
        Path workbook = folder.resolve("bill.xlsx");
        List<JsonNode> phases = verified(
                problem,
                onMap(
                        "phases",
                        problem,
                        "--budgets=40000,30000,30000",
                        "--work-limit=2000000",
                        "--json",
                        "--out",
                        map,
                        "--out",
                        bill,
                        "--out",
                        picture,
                        "--out",
                        workbook,
                        "--out",
                        folder.resolve("map.gpkg"),
                        "--out",
                        folder.resolve("map.kml")));
        onMap("verify", problem, map);

        JsonNode last = phases.get(2);
        List<Double> totals = Files.readAllLines(bill).stream()
                .filter(row -> row.matches("total cost,.*,phase,.*"))
                .map(row -> Double.valueOf(row.split(",", -1)[3]))
                .toList();
        for (int phase = 1; phase <= 3; phase++) {
            int number = phase;
            JsonNode own = phases.get(phase - 1);
            assertThat(last.get("edges")
                            .valueStream()
                            .filter(edge -> edge.get("phase").asInt() <= number))
                    .containsExactlyElementsOf(own.get("edges"));
            assertThat(last.at("/phases/" + (phase - 1) + "/served")).isNotEmpty();
            assertThat(totals.get(phase - 1)).isCloseTo(own.get("added").asDouble(), within(0.02));
            assertThat(picture).content().contains("data-phase=\"" + phase + "\"");
        }
        assertThat(last.path("cabinets"))
                .allMatch(cabinet ->
                        cabinet.has("phase") && cabinet.at("/terminals/0").has("phase"));
        assertThat(ApiClient.parse(Files.readString(map)).findValues("properties"))
                .allMatch(item -> item.has("phase")
                        == (item.path("served").asBoolean(true)
                                && !item.get("kind").asText().equals("office")));
    }

    @Test
    void badRequestsAreRefusedByName() {
        String town = "../examples/town.json";
        assertThat(Invocation.of("frontier", town, "--points=1").err()).contains("from 2 to 1000 points");
        assertThat(Invocation.of("frontier", town, "--out=x.geojson").err()).contains(".json, .csv or .svg");
        assertThat(Invocation.of("frontier", town, "--problem=k-tree", "--k=2").err())
                .contains("has no frontier");
        assertThat(Invocation.of("phases", town, "--budgets=5", "--algorithm=fgw")
                        .err())
                .contains("use auto");
        assertThat(Invocation.of("phases", town, "--budgets=5,x").exitCode()).isEqualTo(2);
        assertThat(Invocation.of("phases", town, "--budgets=0,0", "--coverage=50%")
                        .exitCode())
                .isEqualTo(3);
    }

    @Test
    void javaGivesBoth() {
        Network network = Network.builder()
                .root("office")
                .node("a", 30)
                .node("b", 20)
                .edge("office", "a", 5)
                .edge("a", "b", 8)
                .build();

        Frontier frontier = Trunkline.frontier(network, 5, Options.defaults());
        Rollout rollout = Trunkline.phases(network, List.of(6.0, 8.0), Options.defaults());

        ByteArrayOutputStream table = new ByteArrayOutputStream();
        FrontierWriter.of(frontier).write("csv", table);
        assertThat(table.toString(StandardCharsets.UTF_8).lines().skip(1))
                .containsExactly("1,0,0,0,0,,0,0", "2,5,1,50,30,5,25,30", "3,13,2,100,50,8,37,50");
        assertThat(frontier.points().get(2).costPerFurtherHome()).hasValue(8);
        assertThat(rollout.phases()).extracting(Rollout.Phase::added).containsExactly(5.0, 8.0);
        assertThat(rollout.leastObjective()).hasValue(13);
    }
}
