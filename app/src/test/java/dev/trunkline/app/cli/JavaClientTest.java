package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.trunkline.api.Design;
import dev.trunkline.api.EdgeStatus;
import dev.trunkline.api.InfeasibleNetworkException;
import dev.trunkline.api.Network;
import dev.trunkline.api.Options;
import dev.trunkline.api.Trunkline;
import dev.trunkline.api.client.Change;
import dev.trunkline.api.client.DesignWatch;
import dev.trunkline.api.client.Pipeline;
import dev.trunkline.api.client.PipelineException;
import dev.trunkline.api.client.Plan;
import dev.trunkline.api.client.RequestFailedException;
import dev.trunkline.api.client.RequestFailedException.Reason;
import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Stage;
import dev.trunkline.schemas.avro.Revision;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The public client, against a real pipeline. */
class JavaClientTest {
    private static final Duration PATIENCE = TestPipeline.PATIENCE;
    private static final Options QUICK = Options.defaults().withThreads(1).withTimeLimit(Duration.ofSeconds(5));
    private static final Network VILLAGE = Network.builder()
            .root("office")
            .node("bakery", 30)
            .node("farm", 10)
            .edge("street", "office", "bakery", 13)
            .edge("lane", "bakery", "farm", 40)
            .build();

    private static TestPipeline stages;
    private static Pipeline pipeline;

    @BeforeAll
    static void start() {
        stages = new TestPipeline();
        stages.startStages();
        pipeline = builder(stages).connect();
    }

    @AfterAll
    static void stop() throws Exception {
        pipeline.close();
        stages.close();
    }

    private static Pipeline.Builder builder(TestPipeline stages) {
        return Pipeline.builder(stages.settings.bootstrapServers()).topicPrefix(stages.settings.prefix());
    }

    private static Plan solved(String name) throws Exception {
        Plan plan = pipeline.plan(name);
        plan.awaitFinalDesign(plan.submit(VILLAGE, QUICK), PATIENCE);
        return plan;
    }

    private static Design after(Plan plan, Change.Builder change) throws Exception {
        return plan.awaitFinalDesign(plan.change(change.build()), PATIENCE);
    }

    private static void assertFails(Reason reason, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        RequestFailedException.class,
                        e -> assertThat(e.reason()).isEqualTo(reason));
    }

    @Test
    void aSubmitGivesTheDesignOfThisProcess() throws Exception {
        Plan plan = pipeline.plan("village");
        long revision = plan.submit(VILLAGE, QUICK);
        Design design = plan.awaitFinalDesign(revision, PATIENCE);

        assertThat(design.plan()).isEqualTo("village");
        assertThat(design.revision()).isEqualTo(revision);
        assertThat(design.isFinal()).isTrue();
        assertThat(design.objective()).isEqualTo(23);
        assertThat(design.edges()).isEqualTo(Trunkline.solve(VILLAGE, QUICK).edges());
    }

    @Test
    void everyKindOfChangeReachesThePlan() throws Exception {
        Plan plan = solved("changing");

        assertThat(after(plan, Change.builder().prize("farm", 20)).objective()).isEqualTo(33);
        assertThat(after(plan, Change.builder().cost("street", 3)).objective()).isEqualTo(23);
        assertThat(after(plan, Change.builder().required("farm", true)).objective())
                .isEqualTo(43);
        assertThat(after(plan, Change.builder().status("lane", EdgeStatus.BUILT))
                        .objective())
                .isEqualTo(3);
        long number = after(
                        plan, Change.builder().timeLimit(Duration.ofSeconds(7)).changePenalty(2))
                .revision();
        Revision revision = stages.awaitFirst(Revision.class, seen -> seen.getNumber() == number);
        assertThat(revision.getOptions().getTimeLimitMillis()).isEqualTo(7000);
        assertThat(revision.getChangePenalty()).isEqualTo(2);
    }

    @Test
    void aChangeWithAKeyAppliesOnce() throws Exception {
        Plan plan = solved("retried");
        Change.Builder builder = Change.builder().prize("farm", 50).idempotencyKey("once");
        Change change = builder.build();
        long revision = plan.change(change);
        Change other = builder.prize("farm", 60).build();

        assertThat(plan.change(change)).isEqualTo(revision);
        assertThatThrownBy(() -> plan.change(other))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("different request");
    }

    @Test
    void refusalsComeAsPublicExceptions() throws Exception {
        Plan plan = solved("strict");
        Change unknownNode = Change.builder().prize("mill", 1).build();
        Change cutOff = Change.builder()
                .required("farm", true)
                .status("lane", EdgeStatus.CLOSED)
                .build();

        assertThatThrownBy(() -> plan.change(unknownNode))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("mill");
        assertThatThrownBy(() -> plan.change(cutOff))
                .isInstanceOf(InfeasibleNetworkException.class)
                .hasMessageContaining("farm");
        assertThatThrownBy(() -> plan.submit(VILLAGE, QUICK.withAlgorithm("guess")))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("guess");
        assertFails(Reason.UNKNOWN_PLAN, () -> pipeline.plan("nowhere").cancel());
        assertThatThrownBy(() -> pipeline.plan(" ")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Change.builder().cost("lane", -1)).isInstanceOf(IllegalArgumentException.class);

        // Only ingest knows its limits.
        long tooLong =
                plan.change(Change.builder().timeLimit(Duration.ofDays(1000)).build());
        assertThatThrownBy(() -> plan.awaitDesign(tooLong, PATIENCE))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("time limit");
    }

    @Test
    void aWatchStartsAtTheNewestDesignAndTheHistoryAtTheFirst() throws Exception {
        Plan plan = solved("watched");
        Design newest = after(plan, Change.builder().prize("farm", 20));
        try (DesignWatch watch = plan.watch()) {
            assertThat(watch.next(PATIENCE).map(Design::revision)).contains(newest.revision());
            assertThat(watch.next(Duration.ZERO)).isEmpty();
            long next = plan.change(Change.builder().prize("farm", 50).build());
            assertThat(watch.next(PATIENCE).map(Design::revision)).contains(next);
            plan.awaitFinalDesign(next, PATIENCE);
        }

        try (Pipeline later = builder(stages).connect()) {
            assertThat(later.plan("watched").history().filter(Design::isFinal).map(Design::objective))
                    .containsExactly(23.0, 33.0, 53.0);
            assertThat(later.plan("never submitted").history()).isEmpty();
        }
    }

    @Test
    void waitsEndWithoutTheStages() throws Exception {
        try (TestPipeline partial = new TestPipeline();
                Pipeline client = builder(partial).connect();
                Pipeline hasty =
                        builder(partial).requestTimeout(Duration.ofMillis(50)).connect()) {
            assertThatThrownBy(() -> hasty.plan("early").submit(VILLAGE, QUICK))
                    .isInstanceOf(PipelineException.class)
                    .hasMessageContaining("may still take effect");

            Stage ingest = partial.start(IngestStage::start);
            Plan plan = client.plan("idle");
            long submitted = plan.submit(VILLAGE, QUICK);
            assertThatThrownBy(() -> plan.awaitDesign(submitted, Duration.ofMillis(50)))
                    .isInstanceOf(TimeoutException.class)
                    .hasMessageContaining("idle");
            long cancelled = plan.cancel();
            assertFails(Reason.CANCELLED, () -> plan.awaitFinalDesign(submitted, PATIENCE));

            // With no ingest there is no receipt, and a change that is sure to apply needs none.
            ingest.close();
            assertThat(plan.change(Change.builder().prize("farm", 1).build())).isGreaterThan(cancelled);
        }
    }

    @Test
    void closingEndsWaitsAndWatches() {
        Pipeline closing = builder(stages).connect();
        Plan plan = closing.plan("silent");
        DesignWatch watch = plan.watch();
        List<FutureTask<?>> waits = List.of(
                new FutureTask<>(() -> plan.awaitDesign(1, Duration.ofDays(1))),
                new FutureTask<>(() -> watch.next(Duration.ofDays(1))));
        for (FutureTask<?> wait : waits) {
            Thread thread = DaemonThreads.named("caller").newThread(wait);
            thread.start();
            await().until(() -> thread.getState() == Thread.State.TIMED_WAITING);
        }

        closing.close();

        assertThat(waits)
                .allSatisfy(wait -> assertThatThrownBy(() -> wait.get(10, TimeUnit.SECONDS))
                        .hasCauseInstanceOf(IllegalStateException.class));
        assertThatThrownBy(plan::cancel).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void kafkaPropertiesReachTheClients() {
        Pipeline.Builder builder = builder(stages).kafkaProperties(Map.of("security.protocol", "pigeon"));

        assertThatThrownBy(builder::connect)
                .isInstanceOf(PipelineException.class)
                .hasMessageContaining("pigeon");
    }
}
