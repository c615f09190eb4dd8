package dev.trunkline.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.BlobStore;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.InlineInstance;
import dev.trunkline.schemas.avro.InlineNode;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Submit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
    private static final SolveOptions FGW = SolveOptions.of("fgw").withThreads(1);

    @TempDir
    Path folder;

    private Path gzip(String name, String start, String filler, int megabytes) throws IOException {
        Path file = folder.resolve(name);
        byte[] megabyte = filler.repeat((1 << 20) / filler.length()).getBytes(UTF_8);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(start.getBytes(UTF_8));
            for (int i = 0; i < megabytes; i++) {
                out.write(megabyte);
            }
        }
        return file;
    }

    @Test
    void claimsAndBombsAreRefusedInASmallHeap() throws IOException {
        try (CommandProcess solve = CommandProcess.start(
                folder,
                "-Xmx32m",
                "solve",
                Files.writeString(folder.resolve("nodes.stp"), "SECTION Graph\nNodes 2000000000\nEND\nEOF\n"),
                Files.writeString(folder.resolve("edges.stp"), "SECTION Graph\nNodes 2\nEdges 2000000000\n"),
                gzip("table.gz", "x,y\n", "1,1\n", 40),
                gzip("graph.gz", "SECTION Graph\nNodes 2\n", "E 1 2 3\n", 40),
                gzip("text.gz", "{\"nodes\": [{\"id\": \"", "a", 40))) {
            assertThat(solve.exitCode()).as(solve.log()).isEqualTo(2);
            assertThat(solve.log().lines())
                    .satisfiesExactly(
                            line -> assertThat(line).contains("nodes.stp: line 2", "--max-nodes"),
                            line -> assertThat(line).contains("edges.stp: line 3", "--max-edges"),
                            line -> assertThat(line).contains("table.gz", "--max-compression-ratio"),
                            line -> assertThat(line).contains("graph.gz", "--max-compression-ratio"),
                            line -> assertThat(line).contains("text.gz", "--max-compression-ratio"));
        }
    }

    @Test
    void aServerInASmallHeapRefusesThemAndGoesOn() throws Exception {
        try (TestPipeline pipeline = new TestPipeline();
                CommandProcess serve = CommandProcess.start(
                        folder,
                        "-Xmx128m",
                        "serve",
                        "--port=0",
                        "--threads=1",
                        "--bootstrap-server=" + pipeline.settings.bootstrapServers(),
                        "--topic-prefix=" + pipeline.settings.prefix())) {
            ApiClient api = new ApiClient(
                    Integer.parseInt(serve.awaitLog("http://127.0.0.1:(\\d+)/").group(1)));
            byte[] bomb = Files.readAllBytes(gzip("graph.gz", "SECTION Graph\nNodes 2\n", "E 1 2 3\n", 200));

            api.send("PUT", "/v1/plans/nodes", "SECTION Graph\nNodes 2000000000\n")
                    .isProblem(400, "the server's max-nodes setting");
            api.send("PUT", "/v1/plans/bomb", bomb).isProblem(413, "the server's max-compression-ratio setting");
            api.send("PUT", "/v1/plans/deep", "{\"notes\": " + "[".repeat(1000))
                    .isProblem(400, "the server's max-json-depth setting");
            pipeline.produce(Topic.REQUESTS, "array", requestThatClaimsNodes(1_000_000_000));

            assertThat(pipeline.awaitFirst(Rejection.class, any -> true)
                            .getFailure()
                            .getReason())
                    .contains("cut short");
            api.solved("village");
            assertThat(serve.log()).doesNotContain("memory", "Memory");
        }
    }

    /** The count of nodes is the byte before the length of the first node's id. */
    private static byte[] requestThatClaimsNodes(long count) throws IOException {
        Submit submit = Submit.newBuilder()
                .setInstance(InlineInstance.newBuilder()
                        .setNodes(List.of(InlineNode.newBuilder().setId("first").build()))
                        .build())
                .build();
        byte[] honest = Topic.REQUESTS
                .codec()
                .encode(Request.newBuilder().setPlan("array").setAction(submit).build());
        int countAt = new String(honest, ISO_8859_1).indexOf("first") - 2;
        ByteArrayOutputStream forged = new ByteArrayOutputStream();
        forged.write(honest, 0, countAt);
        EncoderFactory.get().directBinaryEncoder(forged, null).writeLong(count);
        forged.write(honest, countAt + 1, honest.length - countAt - 1);
        return forged.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({
        "--max-nodes, 10",
        "--max-edges, 10",
        "--max-json-depth, 2",
        "--max-time-limit, 2s",
        "--max-threads, 1",
        "--max-decompressed, 1kB"
    })
    void aLimitCanBeSet(String flag, String value) throws IOException {
        Path town = gzip("town.gz", Files.readString(Path.of("../examples/town.json")), " ", 0);

        Invocation limited = Invocation.of("solve", town, "--algorithm=fgw", "--threads=2", flag, value);

        assertThat(limited.err()).contains("over the limit", flag + " raises it");
        assertThat(limited.exitCode()).isEqualTo(2);
        assertThat(Invocation.of("solve", town, "--algorithm=fgw", "--threads=2")
                        .exitCode())
                .isZero();
    }

    @Test
    void aBlobIsReadNoFurtherThanItClaimsOrTheLimitAllows() throws Exception {
        try (TestPipeline pipeline = new TestPipeline()) {
            BlobStore blobs = pipeline.connection.blobs();
            Blob blob = blobs.write(new byte[2_000_000]);

            blob.setSize(10);
            assertThatThrownBy(() -> blobs.read(blob)).hasMessageContaining("hold more than its size");
            blob.setSize(Limits.DEFAULTS.most(Limit.DECOMPRESSED) + 1);
            assertThatThrownBy(() -> blobs.read(blob)).hasMessageContaining("--max-decompressed");
        }
    }

    @Test
    void eachIngestInAProcessHoldsItsClientsToItsOwnLimits() throws Exception {
        Limits tight = Limits.DEFAULTS.with(Limit.NODES, 9).with(Limit.QUEUED_TASKS, 3);
        try (TestPipeline strict = new TestPipeline(TestBroker.newPipeline().withLimits(tight));
                TestPipeline usual = new TestPipeline()) {
            strict.start(IngestStage::start);
            usual.start(IngestStage::start);

            assertThat(refusal(usual, 3, FGW.withTimeLimit(Duration.ofDays(2))).getReason())
                    .contains("48h", "--max-time-limit");
            assertThat(refusal(strict, 4, FGW).getReason()).contains("--max-nodes");
            assertThat(refusal(usual, 4, FGW)).isNull();
            // No worker runs, so every task stays queued.
            Failure full = await().pollInSameThread()
                    .atMost(TestPipeline.PATIENCE)
                    .until(() -> refusal(strict, 3, FGW), failure -> failure != null);
            assertThat(full.getKind()).isEqualTo(FailureKind.OVERLOADED);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, must be above zero", "2000000000, must be at most 1000000000"})
    void aLimitOutOfRangeIsBadUsage(String value, String cause) {
        Invocation refused = Invocation.of("solve", "../examples/town.json", "--max-nodes", value);

        assertThat(refused.err().lines()).singleElement().asString().endsWith("--max-nodes " + cause);
        assertThat(refused.exitCode()).isEqualTo(2);
    }

    private static Failure refusal(TestPipeline pipeline, int gridSide, SolveOptions options) {
        long request = pipeline.publisher.submit("grid", TestPipeline.grid(gridSide), options);
        return pipeline.awaitFirst(Receipt.class, receipt -> receipt.getRequest() == request)
                .getFailure();
    }
}
