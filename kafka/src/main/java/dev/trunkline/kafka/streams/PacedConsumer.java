package dev.trunkline.kafka.streams;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.utils.Utils;

/**
 * Sets the pace of a stream thread, which commits and punctuates only between polls. Short polls give low latency, but
 * would keep an idle process busy, and would spend a loaded one on many small transactions.
 */
final class PacedConsumer extends CautiousConsumer {
    private static final long LONGEST_POLL_MILLIS = 500;

    /** More records than this within a window are a crowd; one change makes about five. */
    private static final int CROWD = 16;

    private static final long WINDOW_MILLIS = 500;
    private static final int REST_PER_WORK = 3;
    private static final long LONGEST_REST_MILLIS = 150;

    private final BackgroundWork background;
    private final BooleanSupplier running;
    private long returnedMillis;
    private long windowEndMillis;
    private int recordsInWindow;
    private long crowdedUntilMillis;

    PacedConsumer(
            Map<String, Object> config,
            BackgroundWork background,
            BooleanSupplier running,
            Set<String> unguardedTopics,
            Consumer<ConsumerRecord<?, ?>> onNewer,
            Predicate<ConsumerRecord<byte[], byte[]>> isReady) {
        super(config, unguardedTopics, onNewer, isReady);
        this.background = background;
        this.running = running;
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        ConsumerRecords<byte[], byte[]> records =
                timeout.isZero() || !running.getAsBoolean() ? super.poll(timeout) : pacedPoll(timeout);
        background.commits().fetched(records, assignment());
        return records;
    }

    private ConsumerRecords<byte[], byte[]> pacedPoll(Duration timeout) {
        restIfCrowded();
        long millis = Math.max(timeout.toMillis(), Math.min(background.quietMillis(), LONGEST_POLL_MILLIS));
        ConsumerRecords<byte[], byte[]> records = super.poll(Duration.ofMillis(millis));
        returnedMillis = System.currentTimeMillis();
        if (!records.isEmpty()) {
            count(records.count());
        }
        return records;
    }

    /** The slower the last round was, the more the next one is left to gather. */
    private void restIfCrowded() {
        long now = System.currentTimeMillis();
        if (now < crowdedUntilMillis) {
            Utils.sleep(Math.max(0, Math.min(LONGEST_REST_MILLIS, REST_PER_WORK * (now - returnedMillis))));
        }
    }

    private void count(int records) {
        if (returnedMillis >= windowEndMillis) {
            windowEndMillis = returnedMillis + WINDOW_MILLIS;
            recordsInWindow = 0;
        }
        recordsInWindow += records;
        if (recordsInWindow > CROWD) {
            crowdedUntilMillis = returnedMillis + WINDOW_MILLIS;
        }
    }
}
