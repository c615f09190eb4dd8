package dev.trunkline.ingest;

import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Stage;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.streams.StreamsStage;
import dev.trunkline.schemas.avro.Arrival;
import dev.trunkline.schemas.avro.Barrier;
import dev.trunkline.schemas.avro.LastNumber;
import dev.trunkline.schemas.avro.PlanState;
import dev.trunkline.schemas.avro.UsedKey;
import dev.trunkline.schemas.codec.Codec;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.StoreBuilder;

/** Answers requests with receipts, and turns the accepted ones into revisions and tasks. */
public final class IngestStage {
    static final String NAME = "ingest";
    static final String BACKLOG = "backlog";
    static final String PLANS = "plans";
    static final String TREES = "trees";
    static final String KEYS = "keys";

    // These exist only with several partitions.
    static final String NUMBERS = "numbers";
    static final String HELD = "held";
    static final String BARRIERS = "barriers";

    private IngestStage() {}

    public static Stage start(Connection connection) {
        return start(connection, 1, false);
    }

    /**
     * Starts with the choices that its command offers.
     *
     * @param fewestPartitions partitions are added to the requests until they have this many
     * @param refusesNewer whether a request of a later release is refused, or left for that release
     */
    public static Stage start(Connection connection, int fewestPartitions, boolean refusesNewer) {
        RequestTopic requests = new RequestTopic(connection);
        try {
            requests.growTo(fewestPartitions);
            return new RunningIngest(
                    connection,
                    requests,
                    partitions ->
                            StreamsStage.start(connection, layout(connection, requests, partitions, refusesNewer)));
        } catch (RuntimeException e) {
            requests.close();
            throw e instanceof KafkaException
                    ? BrokerException.of("cannot start " + connection.settings().prefix() + NAME, e)
                    : e;
        }
    }

    private static StreamsStage.Layout layout(
            Connection connection, RequestTopic requests, int partitions, boolean refusesNewer) {
        List<Topic<?>> inputs = new ArrayList<>(List.of(Topic.REQUESTS, Topic.WARM_STARTS));
        List<Topic<?>> outputs =
                new ArrayList<>(List.of(Topic.RECEIPTS, Topic.REVISIONS, Topic.TASKS, Topic.REJECTIONS));
        List<StoreBuilder<?>> stores = new ArrayList<>();
        planStores(partitions).forEach(store -> stores.add(StreamsStage.store(store.name(), store.values())));
        if (partitions > 1) {
            inputs.add(Topic.TRANSFERS);
            outputs.add(Topic.TRANSFERS);
            stores.add(StreamsStage.store(HELD, new Codec<>(Arrival.class)));
            stores.add(StreamsStage.store(BARRIERS, new Codec<>(Barrier.class)));
        }
        Admission admission = new Admission(
                connection.payloads(),
                connection.limits(),
                () -> connection.queue().depth());
        return new StreamsStage.Layout(
                NAME,
                inputs,
                refusesNewer ? List.of(Topic.REQUESTS) : List.of(),
                stores,
                outputs,
                background -> new RequestProcessor(background, admission, connection.settings(), requests, partitions));
    }

    /** A store whose keys start with a plan's name, and whose entries move with the plan. */
    record PlanStore<V>(String name, Serde<V> values) {}

    static List<PlanStore<?>> planStores(int partitions) {
        List<PlanStore<?>> stores = new ArrayList<>(List.of(
                new PlanStore<>(BACKLOG, Serdes.ByteArray()),
                new PlanStore<>(PLANS, new Codec<>(PlanState.class)),
                new PlanStore<>(TREES, Topic.WARM_STARTS.codec()),
                new PlanStore<>(KEYS, new Codec<>(UsedKey.class))));
        if (partitions > 1) {
            stores.add(new PlanStore<>(NUMBERS, new Codec<>(LastNumber.class)));
        }
        return stores;
    }
}
