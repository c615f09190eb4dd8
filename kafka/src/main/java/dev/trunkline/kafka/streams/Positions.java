package dev.trunkline.kafka.streams;

import dev.trunkline.schemas.avro.Position;
import dev.trunkline.schemas.codec.Codec;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;

/**
 * How far a task has read each of its inputs. The group's offsets say the same, but Kafka forgets those and operators
 * move them. These are part of the state, so they last as long as the effects that must not be repeated.
 */
public final class Positions {
    static final String STORE = "positions";

    private final KeyValueStore<String, Position> store;
    private final Map<String, TopicDescription> topics;
    private final Map<String, Long> nextByTopic = new HashMap<>();
    private final Set<String> unsaved = new HashSet<>();
    private final Set<String> replaced = new HashSet<>();

    Positions(KeyValueStore<String, Position> store, Map<String, TopicDescription> topics) {
        this.store = store;
        this.topics = topics;
        for (String topic : topics.keySet()) {
            Position stored = store.get(topic);
            if (stored != null && stored.getTopicId().equals(idOf(topic))) {
                nextByTopic.put(topic, stored.getNext());
            } else if (stored != null) {
                replaced.add(topic);
            }
        }
    }

    /** The cache leaves one write to the changelog for each commit. */
    static StoreBuilder<?> store() {
        return StreamsStage.store(STORE, new Codec<>(Position.class)).withCachingEnabled();
    }

    /** Every record below this offset has had its effect. */
    public long next(String topic) {
        return nextByTopic.getOrDefault(topic, 0L);
    }

    /** Whether the topic has been deleted and made again since the task last read it, so that its offsets are new. */
    public boolean isReplaced(String topic) {
        return replaced.contains(topic);
    }

    /** How many partitions the topic had when the task started. */
    public int partitions(String topic) {
        return description(topic).partitions().size();
    }

    /** Passes over the records below this offset. It is saved with the task's next step. */
    public void skipTo(String topic, long offset) {
        if (offset > next(topic)) {
            nextByTopic.put(topic, offset);
            unsaved.add(topic);
        }
    }

    /** Returns whether the record is read for the first time. */
    boolean take(RecordMetadata record) {
        boolean isNew = record.offset() >= next(record.topic());
        skipTo(record.topic(), record.offset() + 1);
        save();
        return isNew;
    }

    void save() {
        unsaved.forEach(topic -> store.put(topic, new Position(idOf(topic), next(topic))));
        unsaved.clear();
    }

    private String idOf(String topic) {
        return description(topic).topicId().toString();
    }

    private TopicDescription description(String topic) {
        return Objects.requireNonNull(topics.get(topic), topic);
    }
}
