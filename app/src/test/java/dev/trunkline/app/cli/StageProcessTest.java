package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.schemas.avro.Candidate;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an operator sees of the stages as processes, from their start to SIGTERM. */
class StageProcessTest {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    @TempDir
    Path folder;

    @TempDir
    Path temporary;

    @Test
    void stagesReportTheirWorkAndHandItOver() throws Exception {
        try (TestPipeline pipeline = new TestPipeline();
                CommandProcess ingest = start("ingest", pipeline);
                CommandProcess worker = start("worker", pipeline);
                CommandProcess postprocess = start("postprocess", pipeline)) {
            List<CommandProcess> stages = List.of(ingest, worker, postprocess);
            for (CommandProcess stage : stages) {
                stage.awaitLog("is running");
                assertThat(get(stage, "/health")).isEqualTo("200 {\"status\":\"ready\"}");
                assertThat(get(stage, "/health/live")).startsWith("200");
            }

            // Like a disk that has filled up, this keeps the worker from making any file before its first large graph.
            Files.delete(temporary.resolve("worker"));

            long solved = pipeline.publisher.submit("old town", TestPipeline.grid(4), SolveOptions.of("auto"));
            long refused = pipeline.publisher.cancel("unknown");
            ingest.awaitLog("plan=\"old town\" revision=" + solved + " event=accepted");
            ingest.awaitLog("plan=unknown revision=" + refused + " event=rejected kind=UNKNOWN_PLAN");
            worker.awaitLog("plan=\"old town\" revision=" + solved + " event=task-done");
            postprocess.awaitLog("plan=\"old town\" revision=" + solved + " event=design final=true");
            awaitMetrics(ingest, "trunkline_rejections_total{code=\"unknown-plan\"} 1");
            awaitMetrics(worker, "trunkline_task_seconds_count", "trunkline_broker_up 1", "trunkline_queue_depth 0.0");
            awaitMetrics(
                    postprocess,
                    "trunkline_solve_seconds_count 1",
                    "trunkline_request_to_design_seconds_count 1",
                    "trunkline_gap_count 1");

            long running = pipeline.publisher.submit(
                    "long", TestPipeline.grid(250), TestPipeline.longSearch(Duration.ofHours(1)));
            assertThat(pipeline.firstCandidate(running).getFailure()).isNull();
            String first = pipeline.firstCandidate(running).getWorker().replace("-scout", "");
            // The marker of the task's transaction may count too.
            await().atMost(TestPipeline.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(get(worker, "/metrics")).containsPattern("trunkline_queue_depth [12].0"));
            stages.forEach(stage -> stage.process().destroy());
            for (CommandProcess stage : stages) {
                assertThat(stage.exitCode()).isEqualTo(128 + 15);
                assertThat(stage.log().lines().filter(line -> line.matches(".*(WARN|Exception).*")))
                        .allMatch(line -> line.contains("event=rejected"));
            }
            assertThat(temporary).isEmptyDirectory();

            pipeline.startWorker();
            pipeline.awaitFirst(Candidate.class, next -> !next.getWorker().startsWith(first));
            pipeline.publisher.cancel("long");
        }
    }

    private CommandProcess start(String stage, TestPipeline pipeline) throws IOException {
        Path settings = Files.writeString(folder.resolve(stage + ".properties"), """
                bootstrap-server=%s
                topic-prefix=%s
                health-port=0
                worker.threads=1
                """.formatted(
                        pipeline.settings.bootstrapServers(), pipeline.settings.prefix()));
        Path own = stage.equals("worker") ? Files.createDirectory(temporary.resolve(stage)) : temporary;
        return CommandProcess.start(folder, "-Djava.io.tmpdir=" + own, stage, "--config", settings);
    }

    private static void awaitMetrics(CommandProcess stage, String... lines) {
        await().atMost(TestPipeline.PATIENCE)
                .untilAsserted(() -> assertThat(get(stage, "/metrics")).contains(lines));
    }

    private static String get(CommandProcess stage, String path) throws IOException, InterruptedException {
        URI uri = URI.create(stage.awaitLog("(http://127.0.0.1:\\d+)/health").group(1) + path);
        HttpResponse<String> response =
                HTTP.send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }
}
