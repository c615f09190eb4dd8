package dev.trunkline.ingest;

import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Stage;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.streams.StreamsStage;
import dev.trunkline.schemas.avro.PlanState;
import dev.trunkline.schemas.avro.UsedKey;
import dev.trunkline.schemas.codec.Codec;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;

/** Answers requests with receipts, and turns the accepted ones into revisions and tasks. */
public final class IngestStage {
    static final String NAME = "ingest";
    static final String BACKLOG = "backlog";
    static final String PLANS = "plans";
    static final String TREES = "trees";
    static final String KEYS = "keys";

    private IngestStage() {}

    public static Stage start(Connection connection) {
        return StreamsStage.start(
                connection,
                new StreamsStage.Layout(
                        NAME,
                        List.of(Topic.REQUESTS, Topic.WARM_STARTS),
                        List.of(
                                StreamsStage.store(BACKLOG, Serdes.ByteArray()),
                                StreamsStage.store(PLANS, new Codec<>(PlanState.class)),
                                StreamsStage.store(TREES, Topic.WARM_STARTS.codec()),
                                StreamsStage.store(KEYS, new Codec<>(UsedKey.class))),
                        List.of(Topic.RECEIPTS, Topic.REVISIONS, Topic.TASKS, Topic.REJECTIONS),
                        background -> new RequestProcessor(
                                background,
                                new Admission(
                                        connection.payloads(),
                                        connection.limits(),
                                        () -> connection.queue().depth()),
                                connection.settings().nameOf(Topic.WARM_STARTS))));
    }
}
