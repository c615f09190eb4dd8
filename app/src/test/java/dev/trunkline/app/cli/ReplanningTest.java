package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.client.Publisher;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.Stage;
import dev.trunkline.postprocess.PostprocessStage;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Cancel;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Difference;
import dev.trunkline.schemas.avro.EdgeStatus;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Network;
import dev.trunkline.schemas.avro.NetworkEdge;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Stop;
import dev.trunkline.schemas.avro.Submit;
import dev.trunkline.schemas.codec.Changes;
import dev.trunkline.schemas.codec.Codec;
import dev.trunkline.schemas.codec.InstanceBytes;
import dev.trunkline.schemas.codec.OptionRecords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes to plans, through every stage, with one worker of one slot. */
class ReplanningTest {
    private static final SolveOptions AUTO = SolveOptions.of("auto").withThreads(1);
    private static final SolveOptions FGW = SolveOptions.of("fgw");
    private static final Instance TOWN = town("b");
    private static TestPipeline pipeline;
    private static Publisher client;
    private static Stage ingest;
    private static Stage postprocess;

    @BeforeAll
    static void start() {
        pipeline = new TestPipeline();
        ingest = pipeline.start(IngestStage::start);
        postprocess = pipeline.start(PostprocessStage::start);
        pipeline.startWorker();
        client = new Publisher(pipeline.connection);
    }

    @AfterAll
    static void stop() throws Exception {
        client.close();
        pipeline.close();
    }

    /**
     * <pre>
     * co ==5,6== a (30) --10-- b (2)
     * </pre>
     */
    private static Instance town(String farNode) {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("co", 0, Nodes.ROOT);
        builder.addNode("a", 30, 0);
        builder.addNode(farNode, farNode.equals("b") ? 2 : 50, 0);
        builder.addEdge("main", "co", "a", 5, 5, Edges.OPEN);
        builder.addEdge("spare", "co", "a", 6, 6, Edges.OPEN);
        builder.addEdge("far", "a", farNode, 10, 10, Edges.OPEN);
        return builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING));
    }

    private static Change prize(String node, double prize) {
        return Change.newBuilder().setPrizes(Map.of(node, prize)).build();
    }

    private static Change cost(String edge, double cost) {
        return Change.newBuilder().setCosts(Map.of(edge, cost)).build();
    }

    private static Receipt send(String plan, SpecificRecord action, String key) {
        return client.confirm(plan, action, key).orTimeout(60, TimeUnit.SECONDS).join();
    }

    private static Design submit(String plan, Instance instance, SolveOptions options) {
        return pipeline.finalDesign(pipeline.publisher.submit(plan, instance, options));
    }

    private static Design change(String plan, Change change) {
        Receipt receipt = send(plan, change, null);
        assertThat(receipt.getOutcome()).isEqualTo(ReceiptOutcome.ACCEPTED);
        return pipeline.finalDesign(receipt.getRevision());
    }

    private static Network network(Blob blob) {
        return new Codec<>(Network.class).decode(pipeline.connection.blobs().read(blob));
    }

    private static Revision revision(long number) {
        return pipeline.awaitFirst(Revision.class, revision -> revision.getNumber() == number);
    }

    @Test
    void aChangeStartsWarmAndItsDesignSaysWhatChanged() {
        Design first = submit("warm", TOWN, AUTO);
        Design second = change("warm", prize("b", 25));

        assertThat(first.getDifference()).isNull();
        assertThat(second.getObjective()).isEqualTo(15);
        assertThat(second.getAlgorithm()).isEqualTo("repair");
        assertThat(revision(second.getRevision()).getWarmStart()).isEqualTo(first.getTree());
        assertThat(second.getProvenance().getChangesSha256()).hasSize(64);
        assertThat(second.getProvenance().getPreviousRevision()).isEqualTo(first.getRevision());
        Difference difference = second.getDifference();
        assertThat(difference.getSinceRevision()).isEqualTo(first.getRevision());
        assertThat(difference.getObjectiveChange()).isEqualTo(8);
        assertThat(network(difference.getAdded()))
                .isEqualTo(new Network(List.of("b"), List.of(new NetworkEdge("far", "a", "b"))));
        assertThat(difference.getEdgesDropped() + difference.getNodesLost()).isZero();

        Change closed =
                Change.newBuilder().setStatus(Map.of("main", EdgeStatus.CLOSED)).build();
        Design third = change("warm", closed);
        assertThat(third.getObjective()).isEqualTo(16);
        assertThat(network(third.getDifference().getDropped()).getEdges())
                .containsExactly(new NetworkEdge("main", "co", "a"));
    }

    @Test
    void aNewGraphStartsColdAndIsComparedByIds() {
        submit("replaced", TOWN, AUTO);
        Design design = submit("replaced", town("c"), AUTO);

        assertThat(revision(design.getRevision()).getWarmStart()).isNull();
        assertThat(network(design.getDifference().getAdded()).getNodes()).containsExactly("c");
        assertThat(design.getDifference().getEdgesDropped()).isZero();
    }

    @Test
    void aPenaltyKeepsADesignUntilTheGainPaysForTheEdgesMoved() {
        Blob town = pipeline.publisher.upload(TOWN);
        pipeline.finalDesign(send("calm", new Submit(town, OptionRecords.toRecord(AUTO), 1.0), null)
                .getRevision());

        Design kept = change("calm", cost("spare", 4));
        assertThat(kept.getObjective()).isEqualTo(7);
        assertThat(kept.getOptimal()).isFalse();
        assertThat(kept.getProvenance().getKept()).isTrue();
        assertThat(kept.getProvenance().getPassedOver()).isEqualTo(6);

        Design moved = change("calm", cost("spare", 2));
        assertThat(moved.getObjective()).isEqualTo(4);
        assertThat(moved.getProvenance().getPassedOver()).isNull();
    }

    @Test
    void aRefusedChangeLeavesNoTraceAndSparesItsNeighbours() {
        submit("strict", TOWN, AUTO);
        Change halfKnown =
                Change.newBuilder().setPrizes(Map.of("b", 99.0, "nowhere", 1.0)).build();
        Change cutOff = Change.newBuilder()
                .setRequired(Map.of("b", true))
                .setStatus(Map.of("far", EdgeStatus.CLOSED))
                .build();

        List<Receipt> receipts = Stream.of(cost("main", 4), halfKnown, cutOff, prize("a", -1), cost("main", 3))
                .map(change -> client.confirm("strict", change, null))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();

        assertRefused(receipts.get(1), FailureKind.BAD_INPUT, "unknown node \"nowhere\"");
        assertRefused(receipts.get(2), FailureKind.INFEASIBLE, "\"b\"");
        assertRefused(receipts.get(3), FailureKind.BAD_INPUT, "negative prize");
        assertRefused(send("nobody", prize("a", 1), null), FailureKind.UNKNOWN_PLAN, "\"nobody\"");
        assertThat(pipeline.finalDesign(receipts.get(4).getRevision()).getObjective())
                .isEqualTo(5);
    }

    private static void assertRefused(Receipt receipt, FailureKind kind, String cause) {
        assertThat(receipt.getOutcome()).isEqualTo(ReceiptOutcome.REFUSED);
        assertThat(receipt.getFailure().getKind()).isEqualTo(kind);
        assertThat(receipt.getFailure().getReason()).contains(cause);
    }

    @Test
    void keysAndDesignsOutliveTheStages() {
        submit("retried", TOWN, AUTO);
        CompletableFuture<Receipt> original = client.confirm("retried", prize("b", 25), "key");
        Receipt eager = send("retried", prize("b", 25), "key");
        long revision = original.join().getRevision();
        pipeline.finalDesign(revision);
        ingest.close();
        postprocess.close();
        ingest = pipeline.start(IngestStage::start);
        postprocess = pipeline.start(PostprocessStage::start);

        for (Receipt retry : List.of(eager, send("retried", prize("b", 25), "key"))) {
            assertThat(retry.getOutcome()).isEqualTo(ReceiptOutcome.DUPLICATE);
            assertThat(retry.getRevision()).isEqualTo(revision);
        }
        assertRefused(send("retried", prize("b", 26), "key"), FailureKind.BAD_INPUT, "different request");
        Design next = change("retried", cost("far", 9));
        assertThat(next.getObjective()).isEqualTo(14);
        assertThat(next.getDifference().getSinceRevision()).isEqualTo(revision);
        assertThat(revision(next.getRevision()).getPrevious()).isEqualTo(revision);
        assertThat(revision(next.getRevision()).getWarmStart()).isNotNull();
    }

    @Test
    void aStreamOfChangesCoalescesWithDesignsThroughoutAndLosesNone() {
        Instance instance = TestPipeline.grid(30);
        submit("stream", instance, AUTO.withTimeLimit(Duration.ofMillis(500)));
        Random random = new Random(1);
        Predicate<Design> ofPlan = design -> design.getPlan().equals("stream");
        List<CompletableFuture<Receipt>> receipts = new ArrayList<>();
        while (pipeline.awaitCount(1, Design.class, ofPlan).stream()
                        .map(Design::getRevision)
                        .distinct()
                        .count()
                < 6) {
            for (int i = 0; i < 20; i++) {
                Change change = prize("" + (1 + random.nextInt(900)), 200 * random.nextDouble());
                instance = Changes.apply(instance, change);
                receipts.add(client.confirm("stream", change, null));
            }
        }

        long last = receipts.get(receipts.size() - 1).join().getRevision();
        pipeline.finalDesign(last);
        assertThat(receipts).allMatch(receipt -> receipt.join().getOutcome() == ReceiptOutcome.ACCEPTED);
        assertThat(InstanceBytes.encode(pipeline.connection.instances().of(revision(last))))
                .isEqualTo(InstanceBytes.encode(instance));
        assertThat(pipeline.seen(Revision.class, revision -> revision.getPlan().equals("stream")))
                .hasSizeLessThan(receipts.size() / 2);
        assertEachNoWorseThanTheOneBefore(pipeline.seen(Design.class, ofPlan));
    }

    private static void assertEachNoWorseThanTheOneBefore(List<Design> designs) {
        assertThat(designs).extracting(Design::getRevision).isSorted();
        for (int i = 1; i < designs.size(); i++) {
            Instance instance =
                    pipeline.connection.instances().of(revision(designs.get(i).getRevision()));
            Solution before =
                    pipeline.connection.solutions().read(designs.get(i - 1).getTree());
            assertThat(designs.get(i).getObjective())
                    .isLessThanOrEqualTo(
                            Problems.verifier(instance).check(before).objective() + 1e-9);
        }
    }

    @Test
    void aLargeChangeTravelsAsABlobAndBecomesASnapshot() {
        Instance instance = TestPipeline.grid(200);
        Design first = submit("large", instance, FGW);
        Change everyPrize = Changes.none();
        for (int node = 1; node <= 200 * 200; node++) {
            everyPrize.getPrizes().put("" + node, 20.0 + node % 7);
        }

        Revision revision = revision(change("large", everyPrize).getRevision());

        assertThat(revision.getChanges()).isNull();
        assertThat(revision.getOrigin()).isEqualTo(first.getRevision());
        assertThat(pipeline.connection.blobs().read(revision.getInstance()))
                .isEqualTo(InstanceBytes.encode(Changes.apply(instance, everyPrize)));
    }

    private static Invocation update(String... arguments) {
        Stream<String> cluster = Stream.of(
                "update",
                "--bootstrap-server",
                pipeline.settings.bootstrapServers(),
                "--topic-prefix",
                pipeline.settings.prefix());
        return Invocation.of(Stream.concat(cluster, Stream.of(arguments)).toArray());
    }

    @Test
    void theUpdateCommandPrintsTheNewDesignOrTheRefusal(@TempDir Path folder) throws IOException {
        submit("typed", TOWN, AUTO);
        String prizes = Files.writeString(folder.resolve("prizes.csv"), "id,prize\nb,25\n")
                .toString();
        String unknown = Files.writeString(folder.resolve("bad.json"), "{\"costs\": {\"e9\": 1}}")
                .toString();

        Invocation first = update("typed", prizes, "--idempotency-key", "once");
        assertThat(first.out()).contains("+8 since revision", "1 added, 0 dropped");
        assertThat(update("--plan", "typed", prizes, "--idempotency-key", "once")
                        .out())
                .isEqualTo(first.out());
        Invocation refused = update("typed", unknown, "--no-wait");
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("bad.json", "unknown edge \"e9\"");
    }

    @Test
    void aChangeResumesACancelledPlan() {
        submit("paused", TOWN, AUTO);
        var unused = client.confirm("paused", prize("b", 25), null);
        var unusedToo = client.confirm("paused", cost("far", 1), null);
        send("paused", new Cancel(), null);

        assertThat(change("paused", cost("main", 2)).getObjective()).isEqualTo(3);
    }

    @Test
    void aSmallPlanIsSolvedAndChangedWhileALongSearchHoldsEverySlot() {
        long hog =
                pipeline.publisher.submit("hog", TestPipeline.grid(250), TestPipeline.longSearch(Duration.ofHours(1)));
        pipeline.firstCandidate(hog);

        Design design = submit("small", TOWN, FGW);

        assertThat(pipeline.firstCandidate(design.getRevision()).getWorker()).endsWith("-scout");
        assertThat(change("small", prize("b", 25)).getObjective()).isEqualTo(15);
        assertThat(pipeline.seen(Stop.class, stop -> stop.getPlan().equals("hog")))
                .isEmpty();
        send("hog", new Cancel(), null);
    }
}
