package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Stage;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Revision;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Stages that are given their input again, because their groups' offsets have expired or were moved. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReplayTest {
    private final TestPipeline pipeline = new TestPipeline();
    private final Operator operator = new Operator(pipeline.settings);

    @AfterEach
    void stop() throws Exception {
        operator.close();
        pipeline.close();
    }

    @Test
    void nothingIsLostOrRepeated() {
        Stage stages = startAll();
        send(Street.submit("north"));
        send(Street.keyed(Street.prize("north", "b", 10), "once"));
        assertThat(Street.prizesAfter(pipeline, send(Street.prize("north", "c", 100))))
                .isEqualTo(111);
        pipeline.produce(Topic.CANDIDATES, "north", new byte[] {1});
        Street.receipt(pipeline, send(Street.prize("south", "c", 100)));
        pipeline.awaitCount(2, Rejection.class, rejection -> true);
        stages.close();

        List.of("ingest", "postprocess", "workers").forEach(operator::forgetOffsets);
        Request waiting = send(Street.prize("north", "d", 1000));
        stages = startAll();
        assertThat(Street.prizesAfter(pipeline, waiting)).isEqualTo(1111);
        assertThat(operator.all(Topic.RECEIPTS)).extracting(Receipt::getRequest).containsExactly(1L, 2L, 3L, 4L, 5L);
        assertThat(operator.all(Topic.REJECTIONS)).hasSize(2);
        assertThat(pipeline.command("audit").out()).contains("no findings");
        stages.close();

        // The submit has expired, and the group is moved back into the middle of the history.
        operator.expire(Topic.REQUESTS, 0, 1);
        operator.moveOffset("ingest", Topic.REQUESTS, 1);
        operator.moveOffset("ingest", Topic.WARM_STARTS, 0);
        waiting = send(Street.prize("north", "b", 20));
        startAll();
        assertThat(Street.prizesAfter(pipeline, waiting)).isEqualTo(1121);
        assertThat(operator.all(Topic.RECEIPTS)).hasSize(6);
        assertThat(operator.all(Topic.REVISIONS))
                .extracting(Revision::getNumber)
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(operator.all(Topic.DESIGNS))
                .filteredOn(Design::getFinal$)
                .extracting(Design::getRevision)
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(pipeline.command("audit").out()).contains("no findings");
    }

    @Test
    void aTopicThatIsMadeAnewIsNotTakenForAReplay() {
        Stage ingest = pipeline.start(IngestStage::start);
        send(Street.submit("south"));
        Street.receipt(pipeline, send(Street.submit("north")));
        ingest.close();
        operator.deleteTopic("requests");
        pipeline.start(IngestStage::start);

        Request tooLow = Street.prize("north", "b", 10);
        pipeline.produce(Topic.REQUESTS, "north", Topic.REQUESTS.codec().encode(tooLow));
        assertThat(Street.receipt(pipeline, tooLow).getFailure().getReason()).contains("have started again");
        Request other = Street.submit("west");
        pipeline.produce(Topic.REQUESTS, "west", Topic.REQUESTS.codec().encode(other));
        assertThat(Street.receipt(pipeline, other).getOutcome()).isEqualTo(ReceiptOutcome.ACCEPTED);
    }

    private Stage startAll() {
        return pipeline.start((Connection own) -> Stages.startAll(own, 1));
    }

    private Request send(Request request) {
        pipeline.connection.send(Topic.REQUESTS, request.getPlan(), request);
        return request;
    }
}
