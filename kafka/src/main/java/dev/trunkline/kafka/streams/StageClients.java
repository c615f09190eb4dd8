package dev.trunkline.kafka.streams;

import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.framing.Framing;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.streams.KafkaClientSupplier;

/** The clients of a stage: they set its pace, mark what it writes with its version, and stop at newer records. */
final class StageClients implements KafkaClientSupplier {
    private final BackgroundWork background;
    private final BooleanSupplier running;
    private final Connection connection;
    private final Set<String> unguardedTopics;
    private final CompletableFuture<Void> ready;

    StageClients(
            BackgroundWork background,
            BooleanSupplier running,
            Connection connection,
            Set<String> unguardedTopics,
            CompletableFuture<Void> ready) {
        this.background = background;
        this.running = running;
        this.connection = connection;
        this.unguardedTopics = unguardedTopics;
        this.ready = ready;
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        Consumer<byte[], byte[]> consumer =
                new PacedConsumer(config, background, running, unguardedTopics, this::noteNewer, this::isReady);
        background.inputs().use(consumer);
        return consumer;
    }

    /** A request whose schema the registry has yet to give is neither sound nor bad. */
    private boolean isReady(ConsumerRecord<byte[], byte[]> record) {
        Framing framing = connection.settings().framing();
        if (!record.topic().equals(connection.settings().nameOf(Topic.REQUESTS))
                || framing.isReady(Topic.REQUESTS, record.value())) {
            return true;
        }
        framing.outage().ifPresent(cause -> connection.faults().note("requests wait, since " + cause));
        return false;
    }

    private void noteNewer(ConsumerRecord<?, ?> record) {
        if (record.topic().equals(connection.settings().nameOf(Topic.REQUESTS))) {
            connection.newerRecords().noteRequest(record);
        } else {
            connection.newerRecords().note(record);
        }
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        // State that a later release has written can never be restored here, so a start fails rather than waits.
        return new CautiousConsumer(
                config,
                Set.of(),
                state -> {
                    noteNewer(state);
                    ready.completeExceptionally(new NewerRecordException(state));
                },
                state -> true);
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new StampingProducer(config, connection.settings());
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        Admin admin = Admin.create(config);
        background.inputs().use(admin);
        return admin;
    }
}
