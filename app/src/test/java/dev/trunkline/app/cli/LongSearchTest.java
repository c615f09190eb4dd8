package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.Topic;
import dev.trunkline.postprocess.PostprocessStage;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.worker.WorkerStage;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What becomes of other plans while a search of an hour runs. */
class LongSearchTest {
    private static final int NARROWEST_WINDOW = 100;
    private static final int DIMENSIONS = 9;
    private static final int PLANS = 9;
    private static final Duration LIMIT = Duration.ofSeconds(1);
    private static final Duration SCOUTS_RUN = Duration.ofMillis(500);
    private static final SolveOptions AUTO =
            SolveOptions.of(SolveOptions.AUTO).withThreads(2).withTimeLimit(LIMIT);

    private final TestPipeline pipeline = new TestPipeline();

    @AfterEach
    void stop() throws Exception {
        pipeline.close();
    }

    private long submitLongSearch() {
        return pipeline.publisher.submit("long", TestPipeline.grid(250), TestPipeline.longSearch(Duration.ofHours(1)));
    }

    /** Joins every other corner of a hypercube. The bounds on that are too weak for a proof. */
    private long submitHardPlan() {
        InstanceBuilder cube = new InstanceBuilder();
        for (int corner = 0; corner < 1 << DIMENSIONS; corner++) {
            cube.addNode("c" + corner, 0, Integer.bitCount(corner) % 2 == 0 ? Nodes.REQUIRED : 0);
            for (int rest = corner; rest != 0; rest &= rest - 1) {
                cube.addEdge("c" + corner, "c" + (corner - Integer.lowestOneBit(rest)), 1);
            }
        }
        return pipeline.publisher.submit("hard", cube.build(Terms.of(PrizeKind.PRIZE_COLLECTING)), AUTO);
    }

    private void assertHadItsWholeLimit(long revision, Duration waited, String workerPattern) {
        Design design = pipeline.finalDesign(revision);
        assertThat(design.getOptimal()).isFalse();
        assertThat(pipeline.awaitFirst(
                        Candidate.class,
                        candidate -> candidate.getRevision().getNumber() == revision
                                && candidate.getTask() == 0
                                && candidate.getLast()))
                .satisfies(last -> {
                    assertThat(last.getWorker()).matches(workerPattern);
                    Instant deadline = last.getRevision().getDeadline();
                    assertThat(deadline)
                            .isAfter(last.getRevision()
                                    .getAcceptedAt()
                                    .plus(waited)
                                    .plus(LIMIT));
                    assertThat(design.getProvenance().getPublishedAt()).isAfterOrEqualTo(deadline);
                });
    }

    /** With one partition the tasks reach beyond the window. With four, the busy slot has two to itself. */
    @ParameterizedTest
    @CsvSource({"1, 14", "4, 1"})
    void aFreeSlotIsGivenEveryOtherTask(int partitions, int tasksPerPlan) {
        pipeline.configure(
                ConfigResource.Type.GROUP,
                pipeline.settings.workerGroup(),
                "share.partition.max.record.locks",
                Integer.toString(NARROWEST_WINDOW));
        if (partitions > 1) {
            try (Admin admin = Admin.create(pipeline.settings.admin())) {
                Futures.join(admin.createPartitions(
                                Map.of(pipeline.settings.nameOf(Topic.TASKS), NewPartitions.increaseTo(partitions)))
                        .all());
            }
        }
        pipeline.start(IngestStage::start);
        pipeline.start(connection -> WorkerStage.start(connection, 2));
        pipeline.firstCandidate(submitLongSearch());

        // No postprocess ends a revision, so a scout's run spares the slots nothing.
        SolveOptions quick = SolveOptions.of("fgw-rooted").withThreads(tasksPerPlan);
        IntStream.range(0, PLANS)
                .forEach(plan -> pipeline.publisher.submit("quick-" + plan, TestPipeline.grid(3), quick));

        assertThat(pipeline.awaitCount(
                        PLANS * tasksPerPlan,
                        Candidate.class,
                        candidate ->
                                candidate.getLast() && !candidate.getWorker().endsWith("-scout")))
                .extracting(candidate -> candidate.getRevision().getPlan() + "/" + candidate.getTask())
                .doesNotHaveDuplicates();
        await().atMost(TestPipeline.PATIENCE)
                .until(() -> pipeline.connection.queue().depth() == 1);
    }

    @Test
    void aPlanHasItsWholeLimitAfterAWaitInTheQueueAndWhileEverySlotIsHeld() {
        pipeline.start(IngestStage::start);
        pipeline.start(PostprocessStage::start);
        long late = submitHardPlan();
        Instant deadline = pipeline.awaitFirst(Revision.class, revision -> true).getDeadline();
        await().until(() -> Instant.now().isAfter(deadline));
        pipeline.startWorker();
        assertHadItsWholeLimit(late, LIMIT, "\\d+-\\w+");

        pipeline.firstCandidate(submitLongSearch());
        long stuck = submitHardPlan();
        assertThat(pipeline.firstCandidate(stuck).getWorker()).endsWith("-scout");
        assertHadItsWholeLimit(stuck, SCOUTS_RUN, ".*-reserve");
    }
}
