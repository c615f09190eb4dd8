package dev.trunkline.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReporterTest {
    private final List<Candidate> sent = new ArrayList<>();
    private long nanos;
    private long millisToSend;
    private boolean stopped;
    private final Search search = new Search(() -> stopped, new Repair(new Baselines()));
    private final Reporter reporter = new Reporter(
            Village.PAYLOADS.solutions(),
            this::send,
            () -> nanos,
            Village.task(Village.revision(1), 3),
            search,
            "worker-1");

    private void send(Candidate candidate) {
        sent.add(candidate);
        pass(millisToSend);
    }

    private void pass(long millis) {
        nanos += Duration.ofMillis(millis).toNanos();
    }

    @Test
    void theFirstTreeGoesOutAtOnceAndABoundAloneDoesNot() {
        search.incumbent().raiseBound(20);
        reporter.progress(0.1);
        assertThat(sent).isEmpty();

        search.incumbent().offer(Village.scored(2));
        reporter.progress(0.5);

        assertThat(sent)
                .extracting(
                        Candidate::getTask, Candidate::getLast, Candidate::getLowerBound, Candidate::getSolveSeconds)
                .containsExactly(tuple(3, false, 20.0, 0.5));
        assertThat(sent.get(0).getTree().getObjective()).isEqualTo(23);
        assertThat(Village.PAYLOADS.solutions().read(sent.get(0).getTree().getColumns()))
                .usingRecursiveComparison()
                .isEqualTo(Village.serving(2));
    }

    @ParameterizedTest(name = "{0} ms into the task, a send of {1} ms is followed by a pause of {2} ms")
    @CsvSource({"0, 0, 100", "4000, 0, 1000", "60000, 0, 2000", "0, 500, 5000"})
    void laterNewsWaits(long age, long sending, long pause) {
        pass(age);
        millisToSend = sending;
        search.incumbent().offer(Village.scored(1));
        reporter.progress(0);
        search.incumbent().offer(Village.scored(2));

        pass(pause - 1);
        reporter.progress(0);
        assertThat(sent).hasSize(1);
        pass(1);
        reporter.progress(0);
        assertThat(sent).hasSize(2);
    }

    @Test
    void theEndIsReportedEvenWithNoNews() {
        search.incumbent().offer(Village.scored(2));
        reporter.progress(0);
        pass(10_000);
        reporter.progress(10);
        reporter.finish(10);

        assertThat(sent)
                .extracting(
                        Candidate::getSequence,
                        Candidate::getLast,
                        candidate -> candidate.getTree() != null,
                        Candidate::getLowerBound)
                .containsExactly(tuple(0, false, true, null), tuple(1, true, false, null));
    }

    @Test
    void leavingSendsNewsWithoutEndingTheTask() {
        reporter.leave(0);
        search.incumbent().offer(Village.scored(2));
        reporter.leave(0);

        assertThat(sent).extracting(Candidate::getLast).containsExactly(false);
    }

    @Test
    void aStoppedSearchReportsNothing() {
        search.incumbent().offer(Village.scored(2));
        stopped = true;
        reporter.progress(0);
        reporter.finish(0);

        assertThat(sent).isEmpty();
    }

    @Test
    void aFailureEndsTheTask() {
        Failure failure = new Failure(FailureKind.FAILURE, "broken");
        reporter.fail(failure);

        assertThat(sent).extracting(Candidate::getLast, Candidate::getFailure).containsExactly(tuple(true, failure));
    }
}
