package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trunkline.schemas.avro.Design;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
    private static final Path TOWN = Path.of("../examples/town.json");

    @TempDir
    Path folder;

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private static List<String> plansAndObjectives(Invocation invocation) {
        return invocation
                .out()
                .lines()
                .map(line -> line.replaceAll(".*(\"plan\":[^,]*).*?(\"objective\":[^,]*).*", "$1 $2"))
                .toList();
    }

    @Test
    void everyCaseGivesWhatSolveGives() throws IOException {
        List<Object> args = new ArrayList<>(List.of("solve", "--json", "--quiet", "--work-limit", 100_000));
        list(Invocation.CASES).stream()
                .filter(file -> !file.endsWith("expected.csv"))
                .forEach(args::add);
        Invocation solve = Invocation.of(args.toArray());
        args.set(0, "run");
        Invocation run = Invocation.on(TestBroker.newPipeline(), args.toArray());

        assertThat(run.err()).contains("infeasible").isEqualTo(solve.err());
        assertThat(run.exitCode()).isEqualTo(solve.exitCode());
        assertThat(plansAndObjectives(run)).hasSizeGreaterThan(10).isEqualTo(plansAndObjectives(solve));
    }

    @Test
    void submitUsesStagesThatRunElsewhere() throws Exception {
        try (TestPipeline pipeline = new TestPipeline()) {
            Invocation early = pipeline.command("submit", TOWN, "--algorithm", "fgw", "--no-wait", "--json");
            pipeline.start(own -> Stages.startAll(own, 1));
            Design design = pipeline.finalDesign(early.json().get("revision").asLong());

            Invocation waited = pipeline.command("submit", TOWN, "--algorithm", "fgw", "--json");
            assertThat(waited.json().get("objective").asDouble()).isEqualTo(design.getObjective());
            assertThat(waited.json().get("revision").asLong()).isGreaterThan(design.getRevision());

            Path infeasible = Invocation.CASES.resolve("required-unreachable.json");
            assertThat(pipeline.command("submit", infeasible).exitCode()).isEqualTo(ExitCode.INFEASIBLE);
        }
    }

    @Test
    void aBusyPortIsNamed() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Invocation broker = Invocation.of("broker", "--port", taken.getLocalPort());
            assertThat(broker.exitCode()).isEqualTo(ExitCode.FAILURE);
            assertThat(broker.err()).hasLineCount(1).contains("port " + taken.getLocalPort());
        }
    }

    @Test
    void anAddressWithoutAPortIsAUsageError() {
        Invocation worker = Invocation.of("worker", "--bootstrap-server", "127.0.0.1");
        assertThat(worker.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(worker.err()).contains("HOST:PORT");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void runOnItsOwnBrokerIsQuietAndLeavesNothingBehind(boolean stopEarly) throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        try (CommandProcess run = CommandProcess.start(
                folder, "-Djava.io.tmpdir=" + temporary, "run", TOWN, "--algorithm=fgw", "--json", "--quiet")) {
            if (stopEarly) {
                await().atMost(TestPipeline.PATIENCE)
                        .until(() -> !list(temporary).isEmpty());
                run.process().destroy();
            }
            assertThat(run.exitCode() == 0).isEqualTo(!stopEarly);
            assertThat(list(temporary)).isEmpty();
            assertThat(run.log().lines()).hasSize(stopEarly ? 0 : 1).allMatch(line -> line.contains("\"final\":true"));
        }
    }
}
