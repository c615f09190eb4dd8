package dev.trunkline.kafka.streams;

import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Stage;
import dev.trunkline.kafka.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one {@link PlanProcessor} as an exactly-once Streams application whose state lives in Kafka alone. */
public final class StreamsStage implements Stage {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsStage.class);
    private static final String SOURCE = "source";
    private static final String PROCESSOR = "processor";
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(10);

    @SuppressWarnings("removal") // Its successor has a default, which calls this one.
    private static final StreamPartitioner<String, byte[]> TO_PARTITION_IN_KEY =
            (topic, key, value, partitions) -> Optional.of(Set.of(Integer.parseInt(key)));

    @SuppressWarnings("removal") // As above.
    private static final StreamPartitioner<String, byte[]> TO_FIRST_PARTITION =
            (topic, key, value, partitions) -> Optional.of(Set.of(0));

    private final CompletableFuture<Void> ready = new CompletableFuture<>();
    private final BackgroundWork background;
    private final Path stateFolder;
    private final KafkaStreams streams;
    private final Relapses relapses = new Relapses();
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Runnable stopReporting;
    private volatile boolean running;

    /**
     * What a stage reads, keeps and writes. Its processor hands long work to the background that it is given.
     * On the unguarded inputs it is given records of a later release too, at which it otherwise waits.
     */
    public record Layout(
            String name,
            List<Topic<?>> inputs,
            List<Topic<?>> unguardedInputs,
            List<StoreBuilder<?>> stores,
            List<Topic<?>> outputs,
            Function<BackgroundWork, PlanProcessor> processor) {}

    private StreamsStage(Connection connection, Layout layout) throws IOException {
        KafkaSettings settings = connection.settings();
        background = new BackgroundWork(
                layout.name(),
                new Inputs(layout.inputs().stream().map(settings::nameOf).toList()),
                connection.observer(),
                connection.faults());
        stateFolder = Files.createTempDirectory("trunkline-" + layout.name() + "-");
        Map<String, Object> properties = settings.streams(layout.name(), stateFolder, connection.replicas());
        streams = new KafkaStreams(
                topology(settings, layout),
                new StreamsConfig(properties),
                new StageClients(
                        background,
                        () -> running,
                        connection,
                        layout.unguardedInputs().stream().map(settings::nameOf).collect(Collectors.toSet()),
                        ready));
        streams.setStateListener((state, previous) -> {
            running = state == KafkaStreams.State.RUNNING;
            relapses.noteRunning(running);
            if (running) {
                ready.complete(null);
            }
        });
        streams.setUncaughtExceptionHandler(thrown -> recover(settings.prefix() + layout.name(), thrown));
        stopReporting = connection.faults().follow(relapses::current);
    }

    public static Stage start(Connection connection, Layout layout) {
        try {
            StreamsStage stage = new StreamsStage(connection, layout);
            stage.streams.start();
            return stage;
        } catch (IOException e) {
            throw BrokerException.of("cannot create a temporary folder for " + layout.name(), e);
        }
    }

    /** An in-memory store by text key, backed by a compacted changelog. */
    public static <V> StoreBuilder<KeyValueStore<String, V>> store(String name, Serde<V> values) {
        return Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(name), Serdes.String(), values);
    }

    private Topology topology(KafkaSettings settings, Layout layout) {
        Topology topology = new Topology();
        String[] inputs = layout.inputs().stream().map(settings::nameOf).toArray(String[]::new);
        // Values stay bytes, so that the processor can answer an undecodable one with a rejection.
        topology.addSource(
                AutoOffsetReset.earliest(),
                SOURCE,
                new WallclockTimestampExtractor(),
                new StringDeserializer(),
                new ByteArrayDeserializer(),
                inputs);
        ProcessorSupplier<String, byte[], String, byte[]> processor =
                () -> layout.processor().apply(background);
        topology.addProcessor(PROCESSOR, processor, SOURCE);
        topology.addStateStore(Positions.store(), PROCESSOR);
        layout.stores().forEach(store -> topology.addStateStore(store, PROCESSOR));
        for (Topic<?> output : layout.outputs()) {
            topology.addSink(
                    output.name(),
                    settings.nameOf(output),
                    new StringSerializer(),
                    new ByteArraySerializer(),
                    output.equals(Topic.TRANSFERS)
                            ? TO_PARTITION_IN_KEY
                            : Topic.SINGLE_FILE.contains(output) ? TO_FIRST_PARTITION : null,
                    PROCESSOR);
        }
        return topology;
    }

    private StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse recover(
            String application, Throwable thrown) {
        if (BrokerException.isDenial(thrown)
                && ready.completeExceptionally(BrokerException.of("cannot start " + application, thrown))) {
            return StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        String cause = BrokerException.explain(application + " has failed, and goes back to its last commit", thrown);
        Duration pause = relapses.noteFailure(cause);
        // One trace is enough for a failure that repeats.
        LOG.atWarn()
                .setCause(pause.isZero() && !BrokerException.isDenial(thrown) ? thrown : null)
                .log(cause);
        rest(pause);
        try {
            // Streams makes this folder only when it starts, and fails for ever once something has removed it.
            Files.createDirectories(stateFolder.resolve(application));
        } catch (IOException e) {
            LOG.warn("Cannot create {}: {}", stateFolder, e.toString());
        }
        return StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    private void rest(Duration pause) {
        try {
            var unused = closing.await(pause.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public CompletableFuture<Void> ready() {
        return ready;
    }

    @Override
    public boolean isAlive() {
        return !streams.state().hasStartedOrFinishedShuttingDown();
    }

    @Override
    public void close() {
        closing.countDown();
        stopReporting.run();
        // Leaving the group spares the next instance a wait for this one's session to expire.
        streams.close(CloseOptions.timeout(CLOSE_TIMEOUT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        background.shutdown();
        try {
            Utils.delete(stateFolder.toFile());
        } catch (IOException e) {
            LOG.warn("Cannot remove {}: {}", stateFolder, e.toString());
        }
    }
}
