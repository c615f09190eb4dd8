package dev.trunkline.kafka;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Whether a process has met records of a later release, for its log, its health and its metrics. Thread-safe. */
public final class NewerRecords {
    private static final Logger LOG = LoggerFactory.getLogger(NewerRecords.class);

    private final Set<TopicPartition> places = ConcurrentHashMap.newKeySet();
    private volatile @Nullable String news;

    NewerRecords() {}

    /** Logs one line for each partition, however many follow. */
    public void note(ConsumerRecord<?, ?> record) {
        if (places.add(new TopicPartition(record.topic(), record.partition()))) {
            news = new NewerRecordException(record).getMessage();
            LOG.warn("A record is left for a newer release: {}", news);
        }
    }

    /** Says where one lies. Only an upgrade ends it. */
    public Optional<String> met() {
        return Optional.ofNullable(news);
    }
}
