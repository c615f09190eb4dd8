package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.client.DesignFollower;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Cancel;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.InlineEdge;
import dev.trunkline.schemas.avro.InlineInstance;
import dev.trunkline.schemas.avro.InlineNode;
import dev.trunkline.schemas.avro.NetworkEdge;
import dev.trunkline.schemas.avro.Provenance;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Stop;
import dev.trunkline.schemas.avro.StopReason;
import dev.trunkline.schemas.avro.Submit;
import dev.trunkline.schemas.avro.Task;
import dev.trunkline.schemas.codec.InstanceBytes;
import dev.trunkline.schemas.codec.SolutionBytes;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every stage, with two workers of one slot each. */
class PipelineTest {
    private static final SolveOptions FGW = SolveOptions.of("fgw");
    private static final Instance SMALL = TestPipeline.grid(10);
    private static final Instance LARGE = TestPipeline.grid(250);

    private static TestPipeline pipeline;

    @BeforeAll
    static void start() {
        pipeline = new TestPipeline();
        pipeline.startStages();
        pipeline.startWorker();
    }

    @AfterAll
    static void stop() throws Exception {
        pipeline.close();
    }

    private static long request(String plan, Object action) {
        return pipeline.produce(
                Topic.REQUESTS, plan, Topic.REQUESTS.codec().encode(new Request(plan, action, "mine", null)));
    }

    private static Submit inline(boolean connected) {
        List<InlineNode> nodes = List.of(
                InlineNode.newBuilder().setId("co").setRoot(true).build(),
                InlineNode.newBuilder().setId("a").setRequired(true).build(),
                InlineNode.newBuilder().setId("b").setPrize(2).build());
        InlineEdge edge = InlineEdge.newBuilder()
                .setId("e1")
                .setFrom("co")
                .setTo("a")
                .setCost(5)
                .build();
        List<InlineEdge> edges = connected ? List.of(edge) : List.of();
        return new Submit(
                InlineInstance.newBuilder().setNodes(nodes).setEdges(edges).build(), null, 0.0);
    }

    @Test
    void eachStageWritesItsTopic() {
        SolveOptions options = TestPipeline.longSearch(Duration.ofSeconds(2)).withThreads(2);
        long number = pipeline.publisher.submit("large", LARGE, options);
        Design design = pipeline.finalDesign(number);

        Revision revision = pipeline.awaitFirst(Revision.class, read -> read.getNumber() == number);
        assertThat(revision.getInstance().getOffsets()).hasSizeGreaterThan(1);
        assertThat(pipeline.connection.blobs().read(revision.getInstance())).isEqualTo(InstanceBytes.encode(LARGE));

        assertThat(pipeline.awaitCount(2, Task.class, task -> task.getRevision().equals(revision)))
                .extracting(Task::getLane)
                .containsExactly(0, 1);

        List<Candidate> ends = pipeline.awaitCount(
                2, Candidate.class, read -> read.getLast() && read.getRevision().equals(revision));
        assertThat(ends).extracting(Candidate::getWorker).hasSize(2).doesNotHaveDuplicates();

        Solution tree = SolutionBytes.decode(pipeline.connection.blobs().read(design.getTree()));
        assertThat(Problems.verifier(LARGE).check(tree, design.getObjective()).faults())
                .isEmpty();
        assertThat(design.getProvenance().getInstanceSha256())
                .isEqualTo(revision.getInstance().getSha256());
        assertThat(pipeline.candidates(number))
                .filteredOn(candidate -> candidate.getTree() != null)
                .isNotEmpty()
                .allMatch(candidate -> candidate.getTree().getObjective() >= design.getObjective());
        List<Design> designs = pipeline.seen(Design.class, read -> read.getRevision() == number);
        assertThat(designs).extracting(Design::getObjective).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(designs).filteredOn(Design::getFinal$).containsExactly(design);
        assertThat(pipeline.awaitFirst(Stop.class, stop -> stop.getRevision() == number)
                        .getReason())
                .isEqualTo(StopReason.FINISHED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mstg", "fgw", "fgw-rooted"})
    void aNamedAlgorithmGivesWhatItGivesInOneProcess(String algorithm) {
        Instance instance = TestPipeline.grid(20);
        for (boolean refine : List.of(true, false)) {
            SolveOptions options = SolveOptions.of(algorithm).withThreads(3).withRefine(refine);
            Design design = pipeline.finalDesign(pipeline.publisher.submit(algorithm, instance, options));
            assertThat(design.getObjective())
                    .isEqualTo(Engine.solve(instance, options).objective());
        }
    }

    @Test
    void aWorkLimitGivesWhatItGivesInOneProcess() {
        Instance instance = TestPipeline.grid(20);
        SolveOptions options = SolveOptions.of("auto").withThreads(2).withWorkLimit(200_000);
        Design design = pipeline.finalDesign(pipeline.publisher.submit("repeat", instance, options));
        assertThat(design.getObjective())
                .isEqualTo(Engine.solve(instance, options).objective());
    }

    @Test
    void oneInlineRecordGivesADesignByTheUsersIds() {
        Design design = pipeline.finalDesign(request("inline", inline(true)));
        assertThat(design.getObjective()).isEqualTo(7);
        assertThat(design.getNetwork().getNodes()).containsExactlyInAnyOrder("co", "a");
        assertThat(design.getNetwork().getEdges()).containsExactly(new NetworkEdge("e1", "co", "a"));
        assertThat(design.getProvenance().getRequestId()).isEqualTo("mine");
        assertThat(design.getProvenance().getVersion()).matches("\\d+\\.\\d+\\..*");
    }

    @Test
    void badRequestsAreRejectedAndTheStagesGoOn() {
        byte[] text = "not Avro".getBytes(StandardCharsets.UTF_8);
        Blob missing = new Blob("0".repeat(64), 5L, null, "upload", 0, List.of(1_000_000L));
        Blob corrupt = pipeline.publisher.upload(SMALL);
        corrupt.setSha256("0".repeat(64));

        assertRejected(pipeline.produce(Topic.REQUESTS, "bad", text), FailureKind.BAD_INPUT, "single-object");
        assertRejected(pipeline.produce(Topic.REQUESTS, null, null), FailureKind.BAD_INPUT, "no value");
        assertRejected(request("", inline(true)), FailureKind.BAD_INPUT, "name");
        assertRejected(request("bad", inline(false)), FailureKind.INFEASIBLE, "\"a\"");
        assertRejected(request("bad", new Submit(missing, null, 0.0)), FailureKind.BAD_INPUT, "missing");
        assertRejected(request("bad", new Submit(corrupt, null, 0.0)), FailureKind.BAD_INPUT, "corrupt");
        assertRejected(request("bad", new Cancel()), FailureKind.UNKNOWN_PLAN, "unknown plan \"bad\"");
        assertRejected(pipeline.publisher.submit("bad", SMALL, SolveOptions.of("x")), FailureKind.BAD_INPUT, "fgw");

        pipeline.produce(Topic.TASKS, "bad", text);
        pipeline.produce(Topic.CANDIDATES, "bad", text);
        assertThat(pipeline.awaitCount(2, Rejection.class, rejection -> rejection.getRevision() == 0))
                .extracting(Rejection::getStage)
                .containsExactlyInAnyOrder("worker", "postprocess");
        assertThat(pipeline.finalDesign(pipeline.publisher.submit("bad", SMALL, FGW))
                        .getPlan())
                .isEqualTo("bad");
    }

    private static void assertRejected(long revision, FailureKind kind, String cause) {
        Failure failure = pipeline.rejection(revision).getFailure();
        assertThat(failure.getKind()).isEqualTo(kind);
        assertThat(failure.getReason()).contains(cause);
    }

    @Test
    void aLaterRequestFreesTheWorkers() {
        SolveOptions endless = TestPipeline.longSearch(Duration.ofHours(1)).withThreads(2);
        try (DesignFollower follower = new DesignFollower(pipeline.connection)) {
            long first = pipeline.publisher.submit("moving", LARGE, endless);
            pipeline.firstCandidate(first);
            long second = pipeline.publisher.submit("moving", LARGE, endless);
            pipeline.firstCandidate(second);
            pipeline.publisher.cancel("moving");
            pipeline.finalDesign(pipeline.publisher.submit("moving", SMALL, FGW));

            assertThatThrownBy(() -> follower.awaitSubmit("moving", first, LARGE, design -> {}, () -> {}))
                    .hasMessageContaining("superseded");
            assertThatThrownBy(() -> follower.awaitSubmit("moving", second, LARGE, design -> {}, () -> {}))
                    .hasMessageContaining("cancelled");
        }
        assertThat(pipeline.seen(Design.class, design -> design.getPlan().equals("moving")))
                .extracting(Design::getRevision)
                .isSorted();
    }

    @Test
    void aBusyWorkerHoldsNoSecondTask() {
        long busy = pipeline.publisher.submit("busy", LARGE, TestPipeline.longSearch(Duration.ofHours(1)));
        Instant severalRenewals = Instant.now().plusSeconds(4);
        String busyWorker = pipeline.firstCandidate(busy).getWorker();
        List<Long> quick = new ArrayList<>();
        while (Instant.now().isBefore(severalRenewals)) {
            long revision = pipeline.publisher.submit("quick", SMALL, FGW);
            quick.add(revision);
            Provenance provenance = pipeline.finalDesign(revision).getProvenance();
            // A task that the busy consumer had locked would come free only after the lock's 15 s.
            assertThat(Duration.between(provenance.getAcceptedAt(), provenance.getPublishedAt()))
                    .isLessThan(Duration.ofSeconds(12));
        }
        pipeline.publisher.cancel("busy");
        assertThat(quick)
                .allMatch(revision ->
                        !pipeline.firstCandidate(revision).getWorker().equals(busyWorker));
    }
}
