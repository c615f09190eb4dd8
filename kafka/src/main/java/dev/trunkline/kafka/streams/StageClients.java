package dev.trunkline.kafka.streams;

import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.kafka.NewerRecords;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.streams.KafkaClientSupplier;

/** The clients of a stage: they set its pace, mark what it writes with its version, and stop at newer records. */
final class StageClients implements KafkaClientSupplier {
    private final BackgroundWork background;
    private final BooleanSupplier running;
    private final NewerRecords newer;
    private final CompletableFuture<Void> ready;

    StageClients(
            BackgroundWork background, BooleanSupplier running, NewerRecords newer, CompletableFuture<Void> ready) {
        this.background = background;
        this.running = running;
        this.newer = newer;
        this.ready = ready;
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new PacedConsumer(config, background, running, newer);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        // State that a later release has written can never be restored here, so a start fails rather than waits.
        return new CautiousConsumer(config, state -> {
            newer.note(state);
            ready.completeExceptionally(new NewerRecordException(state));
        });
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new StampingProducer(config);
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }
}
