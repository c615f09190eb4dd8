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
        note(record, "");
    }

    /** The same for a request, which any producer can send, and which holds up all behind it. */
    public void noteRequest(ConsumerRecord<?, ?> request) {
        note(
                request,
                ". Every later request on that partition waits. If a producer has set the header " + VersionHeader.NAME
                        + " by mistake, start ingest or serve with --refuse-newer-requests");
    }

    private void note(ConsumerRecord<?, ?> record, String advice) {
        if (places.add(new TopicPartition(record.topic(), record.partition()))) {
            news = new NewerRecordException(record).getMessage() + advice;
            LOG.warn("A record is left for a newer release: {}", news);
        }
    }

    /** Says where one lies. Only an upgrade ends it. */
    public Optional<String> met() {
        return Optional.ofNullable(news);
    }
}
