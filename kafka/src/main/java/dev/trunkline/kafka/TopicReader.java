package dev.trunkline.kafka;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.framing.ValueDeserializer;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the committed records of whole topics, outside any group, and follows the partitions that they gain. One thread uses it. */
public final class TopicReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicReader.class);
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    /** Closing only ends a fetch session, which is not worth waiting for a broker that has gone. */
    static final Duration LONGEST_CLOSE = Duration.ofMillis(500);

    private static final Duration CATCH_UP_POLL = Duration.ofMillis(20);

    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(200);

    private final KafkaSettings settings;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Map<String, Consumer<ConsumerRecord<String, byte[]>>> handlerByTopic = new HashMap<>();
    private Consumer<ConsumerRecord<String, byte[]>> onNewer = new NewerRecords()::note;
    private long lookedNanos = System.nanoTime();

    public TopicReader(KafkaSettings settings) {
        this.settings = settings;
        this.consumer = new KafkaConsumer<>(settings.reader(), new StringDeserializer(), new ValueDeserializer());
    }

    /** Reads a topic from its start. Undecodable records are logged and skipped. */
    public <T extends SpecificRecord> TopicReader on(Topic<T> topic, Consumer<T> handler) {
        return onStored(topic, stored -> handler.accept(stored.value()));
    }

    /** The same, with each record's place. */
    public <T extends SpecificRecord> TopicReader onStored(Topic<T> topic, Consumer<StoredRecord<T>> handler) {
        return onBytes(settings.nameOf(topic), record -> {
            if (VersionHeader.isNewer(record)) {
                onNewer.accept(record);
            } else if (record.value() != null || !topic.isCompacted()) {
                decode(topic, record.value()).ifPresent(value -> handler.accept(StoredRecord.of(record, value)));
            }
        });
    }

    /** Takes the records of a later release, in place of the handlers that decode. Otherwise they are only logged. */
    public TopicReader onNewer(Consumer<ConsumerRecord<String, byte[]>> handler) {
        onNewer = handler;
        return this;
    }

    /** Reads the topic with this full name from its start, and decodes nothing. */
    public TopicReader onBytes(String name, Consumer<ConsumerRecord<String, byte[]>> handler) {
        handlerByTopic.put(name, handler);
        Set<TopicPartition> partitions = new HashSet<>(consumer.assignment());
        partitions.addAll(partitionsOf(name));
        consumer.assign(partitions);
        return this;
    }

    /** Passes over everything that has been written so far. */
    public void skipToEnd() {
        consumer.endOffsets(consumer.assignment(), PATIENCE).forEach(consumer::seek);
    }

    /** Passes over the records that were written before this time. */
    public void skipBefore(long millis) {
        Map<TopicPartition, Long> times = new HashMap<>();
        consumer.assignment().forEach(partition -> times.put(partition, Math.max(0, millis)));
        skipToEnd();
        consumer.offsetsForTimes(times, PATIENCE).forEach((partition, first) -> {
            if (first != null) {
                consumer.seek(partition, first.offset());
            }
        });
    }

    /** Goes on from these offsets. */
    public void seek(Map<TopicPartition, Long> offsets) {
        offsets.forEach(consumer::seek);
    }

    /** Passes over all but so many offsets at the end of each partition. */
    public void skipToLast(int count) {
        Map<TopicPartition, Long> starts = starts();
        ends(PATIENCE)
                .forEach((partition, end) ->
                        consumer.seek(partition, Math.max(starts.getOrDefault(partition, 0L), end - count)));
    }

    /** Goes back to the start of every topic. */
    public void rewind() {
        consumer.seekToBeginning(consumer.assignment());
    }

    /** Hands what arrives within the timeout to the handlers. */
    public void poll(Duration timeout) {
        if (System.nanoTime() - lookedNanos > BETWEEN_LOOKS.toNanos()) {
            followNewPartitions();
        }
        for (ConsumerRecord<String, byte[]> record : consumer.poll(timeout)) {
            Objects.requireNonNull(handlerByTopic.get(record.topic())).accept(record);
        }
    }

    /** Asks only the client, which refreshes what it knows by itself. A new partition is read from its start. */
    private void followNewPartitions() {
        lookedNanos = System.nanoTime();
        Set<TopicPartition> partitions = new HashSet<>(consumer.assignment());
        for (String topic : handlerByTopic.keySet()) {
            try {
                consumer.partitionsFor(topic, Duration.ZERO)
                        .forEach(known -> partitions.add(new TopicPartition(topic, known.partition())));
            } catch (TimeoutException ignored) {
                // It knows nothing of the topic just now.
            }
        }
        if (partitions.size() > consumer.assignment().size()) {
            consumer.assign(partitions);
        }
    }

    /** The offset at which each partition's committed records end now. */
    public Map<TopicPartition, Long> ends(Duration patience) {
        followNewPartitions();
        return consumer.endOffsets(consumer.assignment(), patience);
    }

    /** The offset at which each partition starts now. Above zero, retention has removed records. */
    public Map<TopicPartition, Long> starts() {
        return consumer.beginningOffsets(consumer.assignment(), PATIENCE);
    }

    /** Hands over every record below these ends, and perhaps later ones. Fails if the broker stops answering. */
    public void readTo(Map<TopicPartition, Long> ends, Duration patience) {
        Instant giveUp = Instant.now().plus(patience);
        long behind = behind(ends, patience);
        while (behind > 0) {
            poll(CATCH_UP_POLL);
            long before = behind;
            behind = behind(ends, patience);
            if (behind < before) {
                giveUp = Instant.now().plus(patience);
            } else if (Instant.now().isAfter(giveUp)) {
                throw new TimeoutException("the broker at " + settings.bootstrapServers() + " has stopped answering");
            }
        }
    }

    private long behind(Map<TopicPartition, Long> ends, Duration patience) {
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey(), patience)))
                .sum();
    }

    /** Throws a {@link BrokerException} if the broker has gone, which polling alone never reveals. */
    public void checkBroker() {
        try {
            consumer.endOffsets(consumer.assignment(), PATIENCE);
        } catch (TimeoutException e) {
            throw new BrokerException("the broker at " + settings.bootstrapServers() + " has stopped answering", e);
        }
    }

    /** A topic that has just been created takes a moment to reach every broker. */
    private List<TopicPartition> partitionsOf(String topic) {
        Instant giveUp = Instant.now().plus(PATIENCE);
        while (Instant.now().isBefore(giveUp)) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic, PATIENCE).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            if (!partitions.isEmpty()) {
                return partitions;
            }
            Utils.sleep(10);
        }
        throw new TimeoutException("the topic " + topic + " does not exist");
    }

    private <T extends SpecificRecord> Optional<T> decode(Topic<T> topic, byte[] bytes) {
        try {
            return Optional.of(settings.framing().decode(topic, bytes));
        } catch (BadInputException e) {
            LOG.warn("Skipped a record on {}: {}", topic.name(), e.getMessage());
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(LONGEST_CLOSE));
    }
}
