package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.client.history.PlanLog;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.Deletions;
import dev.trunkline.kafka.Stage;
import dev.trunkline.kafka.Topic;
import dev.trunkline.postprocess.PostprocessStage;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Options;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.ScoredTree;
import dev.trunkline.schemas.avro.Stop;
import dev.trunkline.schemas.codec.FailureRecords;
import dev.trunkline.schemas.codec.SolutionBytes;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Postprocess alone, with the test in the place of ingest and the workers. */
class PostprocessTest {
    private static final Instance INSTANCE = TestPipeline.grid(10);
    private static final VerifiedDesign TREE =
            Engine.solve(INSTANCE, SolveOptions.of("mstg").withRefine(false));
    private static final AtomicInteger REVISIONS = new AtomicInteger();

    private static TestPipeline pipeline;
    private static Stage stage;

    @BeforeAll
    static void start() {
        pipeline = new TestPipeline();
        stage = pipeline.start(PostprocessStage::start);
    }

    @AfterAll
    static void stop() throws Exception {
        pipeline.close();
    }

    private static Revision twoTasks(String plan, Duration timeLeft) {
        int number = REVISIONS.incrementAndGet();
        return Revision.newBuilder()
                .setPlan(plan)
                .setNumber(number)
                .setOrigin(number)
                .setProblem("prize-collecting")
                .setInstance(pipeline.publisher.upload(INSTANCE))
                .setOptions(Options.newBuilder().build())
                .setTasks(2)
                .setAcceptedAt(Instant.now())
                .setDeadline(Instant.now().plus(timeLeft))
                .build();
    }

    private static Candidate ended(Revision revision, int task) {
        Blob columns = pipeline.connection.blobs().write(SolutionBytes.encode(TREE.solution()));
        return Candidate.newBuilder()
                .setRevision(revision)
                .setTask(task)
                .setSequence(0)
                .setLast(true)
                .setTree(new ScoredTree(columns, TREE.objective(), "mstg"))
                .build();
    }

    private static void send(Candidate candidate) {
        pipeline.connection.send(Topic.CANDIDATES, candidate.getRevision().getPlan(), candidate);
    }

    @Test
    void theDeadlineEndsARevisionWithASilentTask() {
        Revision revision = twoTasks("silent", Duration.ZERO);
        send(ended(revision, 0));
        assertThat(pipeline.finalDesign(revision.getNumber()).getObjective()).isEqualTo(TREE.objective());
    }

    @Test
    void aProofEndsARevisionAtOnceAndStopsItsTasks() {
        Revision revision = twoTasks("proved", Duration.ofHours(1));
        Candidate proof = ended(revision, 0);
        proof.setLowerBound(TREE.objective());
        send(proof);
        assertThat(pipeline.finalDesign(revision.getNumber()).getOptimal()).isTrue();
        assertThat(pipeline.awaitFirst(Stop.class, stop -> stop.getPlan().equals("proved"))
                        .getRevision())
                .isEqualTo(revision.getNumber());
    }

    @Test
    void aWronglyCostedTreeIsNeverPublished() {
        Revision revision = twoTasks("wrong", Duration.ofHours(1));
        Candidate wrong = ended(revision, 0);
        wrong.getTree().setObjective(1);
        send(wrong);
        assertThat(pipeline.rejection(revision.getNumber()).getFailure().getKind())
                .isEqualTo(FailureKind.INVALID_DESIGN);
        assertThat(pipeline.seen(Design.class, design -> design.getPlan().equals("wrong")))
                .isEmpty();
    }

    @Test
    void aFailedTaskFailsItsRevision() {
        Revision revision = twoTasks("failed", Duration.ofHours(1));
        Candidate failed = ended(revision, 1);
        failed.setFailure(FailureRecords.of(new OutOfMemoryError()));
        send(failed);
        assertThat(pipeline.rejection(revision.getNumber()).getFailure().getReason())
                .contains("out of memory");
    }

    @Test
    void aDeletionHoldsAgainstLateCandidatesAndWhenItIsOvertaken() {
        Revision old = twoTasks("reborn", Duration.ZERO);
        Revision deletion = Revision.newBuilder(twoTasks("reborn", Duration.ZERO))
                .setPrevious(old.getNumber())
                .setCancelled(true)
                .setDeleted(true)
                .build();
        Revision anew = twoTasks("reborn", Duration.ZERO);
        send(ended(old, 0));
        send(ended(old, 1));
        pipeline.finalDesign(old.getNumber());

        send(ended(anew, 0));
        send(ended(anew, 1));
        assertThat(pipeline.finalDesign(anew.getNumber()).getDifference()).isNull();
        pipeline.connection.send(Topic.REVISIONS, "reborn", deletion);
        send(ended(old, 0));

        await().atMost(TestPipeline.PATIENCE)
                .until(() -> Deletions.read(pipeline.settings).cover(old));
        try (PlanHistory history = PlanHistory.follow(pipeline.connection, new PlanHistory.Observer() {})) {
            assertThat(history.designs().after("reborn", PlanLog.START, 0))
                    .isNotEmpty()
                    .allMatch(design -> design.value().getRevision() == anew.getNumber());
        }
    }

    @Test
    void repeatedCandidatesAndARestartGiveOneFinalDesign() {
        Revision revision = twoTasks("once", Duration.ofHours(1));
        Predicate<Design> ofRevision = design -> design.getRevision() == revision.getNumber();
        send(ended(revision, 0));
        send(ended(revision, 0));
        assertThat(pipeline.awaitCount(2, Design.class, ofRevision)).noneMatch(Design::getFinal$);

        stage.close();
        send(ended(revision, 1));
        stage = pipeline.start(PostprocessStage::start);
        assertThat(pipeline.finalDesign(revision.getNumber()).getObjective()).isLessThan(TREE.objective());

        send(ended(revision, 1));
        Revision next = twoTasks("once", Duration.ZERO);
        send(ended(next, 0));
        pipeline.finalDesign(next.getNumber());
        assertThat(pipeline.seen(Design.class, ofRevision.and(Design::getFinal$)))
                .hasSize(1);
    }
}
