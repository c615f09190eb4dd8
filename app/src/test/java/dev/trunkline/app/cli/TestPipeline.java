package dev.trunkline.app.cli;

import static org.awaitility.Awaitility.await;

import dev.trunkline.app.http.HttpApi;
import dev.trunkline.client.Publisher;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Stage;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.postprocess.PostprocessStage;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.worker.WorkerStage;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import picocli.CommandLine;

/** A pipeline on the shared broker, with everything that has been written to its topics. */
final class TestPipeline implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(60);

    final KafkaSettings settings;
    final Connection connection;
    final Publisher publisher;

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final List<Object> seen = new ArrayList<>();
    private final TopicReader reader;

    TestPipeline() {
        this(TestBroker.newPipeline());
    }

    TestPipeline(KafkaSettings settings) {
        this.settings = settings;
        connection = Connection.open(settings);
        opened.push(connection);
        publisher = new Publisher(connection);
        reader = new TopicReader(settings)
                .on(Topic.RECEIPTS, seen::add)
                .on(Topic.REVISIONS, seen::add)
                .on(Topic.TASKS, seen::add)
                .on(Topic.CANDIDATES, seen::add)
                .on(Topic.DESIGNS, seen::add)
                .on(Topic.REJECTIONS, seen::add)
                .on(Topic.SERIES, seen::add)
                .on(Topic.STOPS, seen::add);
    }

    /** A square grid with random costs and prizes. From a side of 200, fgw-rooted outlasts any test. */
    static Instance grid(int side) {
        Random random = new Random(side);
        InstanceBuilder builder = new InstanceBuilder();
        for (int node = 1; node <= side * side; node++) {
            builder.addNode("" + node, random.nextInt(3) == 0 ? 200 * random.nextDouble() : 0, 0);
            if (node % side != 0) {
                builder.addEdge("" + node, "" + (node + 1), 100 * random.nextDouble());
            }
            if (node > side) {
                builder.addEdge("" + node, "" + (node - side), 100 * random.nextDouble());
            }
        }
        return builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING));
    }

    static SolveOptions longSearch(Duration limit) {
        return SolveOptions.of("fgw-rooted").withThreads(1).withTimeLimit(limit);
    }

    /** Starts a stage with a connection of its own, as a separate process has. */
    Stage start(Function<Connection, Stage> starter) {
        return start(settings, starter);
    }

    Stage start(KafkaSettings identity, Function<Connection, Stage> starter) {
        Stage stage = launch(identity, starter);
        StageCommand.awaitReady(stage);
        return stage;
    }

    /** Ingest, postprocess and a worker of one slot, in that order. They join their groups side by side. */
    List<Stage> startStages() {
        List<Stage> stages = List.of(
                launch(settings, IngestStage::start),
                launch(settings, PostprocessStage::start),
                launch(settings, own -> WorkerStage.start(own, 1)));
        stages.forEach(StageCommand::awaitReady);
        return stages;
    }

    Stage startWorker() {
        return start(own -> WorkerStage.start(own, 1));
    }

    private Stage launch(KafkaSettings identity, Function<Connection, Stage> starter) {
        return launch(identity, record -> {}, starter);
    }

    /** Does not wait for the stage. The observer hears of what it writes. */
    Stage launch(KafkaSettings identity, Consumer<SpecificRecord> observer, Function<Connection, Stage> starter) {
        Connection own = Connection.open(identity, observer);
        opened.push(own);
        Stage stage = starter.apply(own);
        opened.push(stage);
        return stage;
    }

    /** Runs a command line against this pipeline. */
    Invocation command(Object... words) {
        return Invocation.on(settings, words);
    }

    <T> List<T> seen(Class<T> type, Predicate<T> filter) {
        return seen.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .filter(filter)
                .toList();
    }

    <T> List<T> awaitCount(int count, Class<T> type, Predicate<T> filter) {
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(5))
                .atMost(PATIENCE)
                .until(() -> {
                    reader.poll(Duration.ofMillis(20));
                    return seen(type, filter).size() >= count;
                });
        return seen(type, filter);
    }

    <T> T awaitFirst(Class<T> type, Predicate<T> filter) {
        return awaitCount(1, type, filter).get(0);
    }

    Design finalDesign(long revision) {
        return awaitFirst(Design.class, design -> design.getRevision() == revision && design.getFinal$());
    }

    Rejection rejection(long revision) {
        return awaitFirst(Rejection.class, rejection -> rejection.getRevision() == revision);
    }

    List<Candidate> candidates(long revision) {
        return seen(Candidate.class, candidate -> candidate.getRevision().getNumber() == revision);
    }

    Candidate firstCandidate(long revision) {
        return awaitFirst(Candidate.class, candidate -> candidate.getRevision().getNumber() == revision);
    }

    /** Writes bytes as another team's producer would, and returns the offset plus one. */
    long produce(Topic<?> topic, String key, byte[] value) {
        return produce(new ProducerRecord<>(settings.nameOf(topic), key, value)) + 1;
    }

    /** Does what retention does in the end, on every topic that has one. */
    void expireHistory() {
        try (Admin admin = Admin.create(settings.admin());
                TopicReader all = new TopicReader(settings)) {
            Topic.ALL.stream().filter(topic -> !topic.isCompacted()).forEach(topic -> all.on(topic, value -> {}));
            Map<TopicPartition, RecordsToDelete> records = new HashMap<>();
            all.ends(PATIENCE).forEach((partition, end) -> records.put(partition, RecordsToDelete.beforeOffset(end)));
            Futures.join(admin.deleteRecords(records).all());
        }
    }

    /** Starts one more HTTP server, which knows only what the topics hold now. */
    ApiClient startApi() {
        HttpOptions options = CommandLine.populateCommand(new HttpOptions(), "--port=0");
        HttpApi http = new HttpApi(connection, options.toSettings(Limits.DEFAULTS));
        opened.push(http);
        return new ApiClient(http.listen());
    }

    /** Changes a setting of a topic, a group or the brokers, as an operator would. */
    void configure(ConfigResource.Type type, String name, String setting, String value) {
        AlterConfigOp change = new AlterConfigOp(new ConfigEntry(setting, value), AlterConfigOp.OpType.SET);
        try (Admin admin = Admin.create(settings.admin())) {
            Futures.join(admin.incrementalAlterConfigs(Map.of(new ConfigResource(type, name), List.of(change)))
                    .all());
        }
    }

    /** Returns the offset. */
    long produce(ProducerRecord<String, byte[]> record) {
        try (Producer<String, byte[]> producer =
                new KafkaProducer<>(settings.admin(), new StringSerializer(), new ByteArraySerializer())) {
            return Futures.join(producer.send(record)).offset();
        }
    }

    @Override
    public void close() throws Exception {
        reader.close();
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }
}
