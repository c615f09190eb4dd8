package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trunkline.api.Cabinet;
import dev.trunkline.api.Equipment;
import dev.trunkline.api.Network;
import dev.trunkline.api.Options;
import dev.trunkline.api.client.Pipeline;
import dev.trunkline.api.client.Plan;
import dev.trunkline.api.client.Submission;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.InlineEdge;
import dev.trunkline.schemas.avro.InlineInstance;
import dev.trunkline.schemas.avro.InlineNode;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Submit;
import dev.trunkline.schemas.codec.OptionRecords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A fibre plan by each way into one pipeline, which is audited at the end. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FibrePipelineTest {
    /** Its edges have no lengths but their costs. The shop is not worth a larger terminal at first. */
    private static final String STREET = """
        {"problem": "fibre", "equipment": {"sparePercent": 0},
         "nodes": [{"id": "co", "root": true}, {"id": "corner"}, {"id": "yard", "homes": 0},
                   {"id": "flats", "required": true, "homes": 4, "site": false}, {"id": "shop", "prize": 1, "site": false}],
         "edges": [{"id": "road", "from": "co", "to": "corner", "cost": 400}, {"from": "corner", "to": "flats", "cost": 10},
                   {"from": "corner", "to": "shop", "cost": 20}]}""";

    private static TestServer server;
    private static ApiClient api;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        server = new TestServer();
        api = server.api;
    }

    @AfterAll
    static void auditAndStop() throws Exception {
        try {
            assertThat(command("audit").out()).contains("no findings");
        } finally {
            server.close();
        }
    }

    private static Invocation command(Object... args) {
        return server.pipeline.command(args);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void theCommandsTakeACatalogueAndListTheEquipmentThatChanges() throws IOException {
        Path street = write("street.json", STREET);
        Path prices = write("prices.csv", "item;size;price\nterminal;4;100,50\nterminal;8;150\nspare;;0");
        Path design = folder.resolve("design.json");
        JsonNode first = command(
                        "submit", street, "--equipment", prices, "--work-limit=99999", "--json", "--out", design)
                .json();
        assertThat(first.at("/costs/terminals").asDouble()).isEqualTo(100.5);
        assertThat(Invocation.of("verify", street, design, "--equipment", prices)
                        .out())
                .contains("is valid")
                .containsPattern("terminals +100.5");
        assertThat(Invocation.of("verify", street, design).err()).contains("made with other equipment");
        assertThat(Invocation.of("solve", street, "--equipment", prices, "--out", prices)
                        .err())
                .contains("would overwrite an input");

        assertThat(command("update", "street", write("won.json", "{\"prizes\": {\"shop\": 900}}"))
                        .out())
                .contains("0 added, 0 removed, 1 resized", "corner: resized, 4 to 8 ports");
        // Without its prize the shop has no homes, so the earlier size must come from the earlier revision.
        assertThat(command("update", "street", write("lost.json", "{\"prizes\": {\"shop\": 0}}"))
                        .out())
                .contains("corner: resized, 8 to 4 ports");
        Invocation far = command("update", "street", write("far.json", "{\"costs\": {\"road\": 16000}}"));
        assertThat(far.exitCode()).isEqualTo(3);
        assertThat(far.err()).contains("\"flats\" are 16010.0 m");
    }

    @Test
    void httpRefusesWhatCannotBeBuiltAndDescribesWhatChanged() {
        api.send("PUT", "/v1/plans/far?reach=300", STREET).isProblem(422, "410.0 m");
        api.finalDesign(
                "web", api.send("PUT", "/v1/plans/web?workLimit=99999", STREET).revision());
        api.send("PATCH", "/v1/plans/web", "{\"costs\": {\"road\": 16000}}").isProblem(422, "16010.0 m");
        api.send("PATCH", "/v1/plans/web", "{\"prizes\": {\"yard\": 5}}")
                .isProblem(422, "\"yard\" has a prize, but has no homes");

        JsonNode design = api.finalDesign(
                "web",
                api.send("PATCH", "/v1/plans/web", "{\"prizes\": {\"shop\": 900}}")
                        .revision());
        assertThat(design.at("/cabinets/0/terminals/0/premises")).hasToString("[\"flats\",\"shop\"]");
        assertThat(design.at("/difference/terminals/resized").asInt()).isOne();
        assertThat(design.at("/difference/equipment"))
                .hasToString(
                        "[{\"layer\":\"terminals\",\"node\":\"corner\",\"change\":\"resized\",\"before\":[4],\"after\":[8]}]");
    }

    @Test
    void onlyAFibreDesignHasASpliceTable() throws IOException {
        long lit = api.send("PUT", "/v1/plans/lit?workLimit=99999", STREET).revision();
        api.finalDesign("lit", lit);
        assertThat(api.get("/v1/plans/lit/designs/" + lit + "/exports/splices")
                        .response()
                        .body()
                        .lines())
                .hasSize(1 + 4);
        assertThat(api.get("/v1/plans/lit/designs/" + lit + "/overlay").json().at("/plant/premises/metres"))
                .hasToString("[410]");

        long dug = api.send("PUT", "/v1/plans/dug?problem=cable-trench&cablePerHome=true", STREET)
                .revision();
        assertThat(api.finalDesign("dug", dug).at("/costs/cable").asDouble()).isEqualTo(4 * 410);
        api.get("/v1/plans/dug/designs/" + dug + "/exports/splices").isProblem(400, "only a fibre design");
        Invocation refused = Invocation.of(
                "solve", write("dug.json", STREET), "--problem=cable-trench", "--out", folder.resolve("splices.csv"));
        assertThat(refused.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(refused.out()).isEmpty();
    }

    @Test
    void anUploadedMapWithItsCatalogueTravelsAsABlob() throws IOException {
        Path town = Path.of("../examples/alderford");
        String part = "--cut\r\nContent-Disposition: form-data; name=\"%1$s\"; filename=\"%1$s\"\r\n\r\n%2$s\r\n";
        String form = part.formatted("streets", Files.readString(town.resolve("streets.geojson")))
                + part.formatted("premises", Files.readString(town.resolve("premises.csv")))
                + part.formatted("equipment", "item,size,price\ncabinet,9999,777") + "--cut--\r\n";
        long revision = api.send(
                        "POST",
                        "/v1/plans/town/files?problem=fibre&office=-2.6,52.3&prize=1800&timeLimit=200ms",
                        form,
                        "Content-Type",
                        "multipart/form-data; boundary=cut")
                .revision();

        JsonNode design = api.finalDesign("town", revision);
        assertThat(design.at("/costs/cabinets").asDouble())
                .isPositive()
                .isEqualTo(777.0 * design.get("cabinets").size());
        assertThat(server.pipeline
                        .awaitFirst(Revision.class, seen -> seen.getNumber() == revision)
                        .getInstance()
                        .getOffsets())
                .isNotEmpty();
    }

    @Test
    void anyProducerSubmitsOneInline() {
        InlineInstance inline = InlineInstance.newBuilder()
                .setProblem("fibre")
                .setTerms(Map.of("equipment.officePortCost", 50.0))
                .setNodes(List.of(
                        InlineNode.newBuilder()
                                .setId("co")
                                .setRoot(true)
                                .setSite(false)
                                .build(),
                        InlineNode.newBuilder()
                                .setId("flats")
                                .setRequired(true)
                                .setHomes(40.0)
                                .build()))
                .setEdges(List.of(InlineEdge.newBuilder()
                        .setFrom("co")
                        .setTo("flats")
                        .setCost(9)
                        .build()))
                .build();
        Submit submit = new Submit(inline, OptionRecords.toRecord(SolveOptions.of("staged")), 0.0);
        long revision = server.pipeline.produce(
                Topic.REQUESTS,
                "inline",
                Topic.REQUESTS
                        .codec()
                        .encode(Request.newBuilder()
                                .setPlan("inline")
                                .setAction(submit)
                                .build()));

        // The server learns of a plan that came past it only from the topics.
        await().atMost(Duration.ofMinutes(1))
                .until(() -> api.get("/v1/plans/inline/designs").status() == 200);
        JsonNode design = api.finalDesign("inline", revision);
        assertThat(design.at("/cabinets/0/node").asText()).isEqualTo("flats");
        assertThat(design.at("/costs/splitters").asDouble()).isEqualTo(2 * (150 + 50));
    }

    @Test
    void theJavaClientSubmitsOnceWithAKeyAndAPenalty() throws Exception {
        Network network = Network.builder()
                .root("co")
                .noEquipmentAt("co")
                .required("house")
                .edge("co", "house", 30)
                .buildFibre(Equipment.defaults());
        Options staged = Options.defaults().withAlgorithm("staged");
        Submission once = Submission.defaults().withIdempotencyKey("first").withChangePenalty(25);
        KafkaSettings settings = server.pipeline.settings;
        try (Pipeline pipeline = Pipeline.builder(settings.bootstrapServers())
                .topicPrefix(settings.prefix())
                .connect()) {
            Plan plan = pipeline.plan("java");
            long revision = plan.submit(network, staged, once);

            assertThat(plan.submit(network, staged, once)).isEqualTo(revision);
            assertThat(plan.awaitFinalDesign(revision, TestPipeline.PATIENCE).cabinets())
                    .extracting(Cabinet::node)
                    .containsExactly("house");
            assertThat(server.pipeline
                            .awaitFirst(Revision.class, seen -> seen.getNumber() == revision)
                            .getChangePenalty())
                    .isEqualTo(25);
        }
    }
}
