package dev.trunkline.kafka;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the tasks that have left the queue and have not ended. Thread-safe. */
final class LeaseCount {
    private static final Logger LOG = LoggerFactory.getLogger(LeaseCount.class);

    private final KafkaSettings settings;
    private final Set<String> keys = new HashSet<>();
    private @Nullable TopicReader reader;
    private boolean assigned;
    private boolean closed;

    LeaseCount(KafkaSettings settings) {
        this.settings = settings;
    }

    synchronized int now(Duration patience) {
        if (closed) {
            return 0;
        }
        try {
            reader = reader == null ? new TopicReader(settings) : reader;
            if (!assigned) {
                reader.onBytes(settings.nameOf(Topic.LEASES), this::note);
                assigned = true;
            }
            reader.readTo(reader.ends(patience), patience);
            return keys.size();
        } catch (AuthorizationException e) {
            LOG.info("The depth of the queue leaves out long tasks: {}", e.getMessage());
            close();
            return 0;
        }
    }

    private void note(ConsumerRecord<String, byte[]> record) {
        if (record.value() == null) {
            keys.remove(record.key());
        } else {
            keys.add(record.key());
        }
    }

    synchronized void close() {
        closed = true;
        if (reader != null) {
            reader.close();
            reader = null;
        }
    }
}
