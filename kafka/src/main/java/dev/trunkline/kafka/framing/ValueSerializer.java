package dev.trunkline.kafka.framing;

import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Frames values in the single-object encoding as the settings ask. Blobs and the stages' own topics stay as they are. */
public final class ValueSerializer implements Serializer<byte[]> {
    private final Framing framing;
    private final Map<String, Topic<?>> topicByName;

    public ValueSerializer(KafkaSettings settings) {
        this.framing = settings.framing();
        this.topicByName = Topic.ALL.stream().collect(Collectors.toMap(settings::nameOf, topic -> topic));
    }

    @Override
    public byte[] serialize(String name, byte[] value) {
        return value;
    }

    @Override
    public byte @Nullable [] serialize(String name, Headers headers, byte @Nullable [] value) {
        Topic<?> topic = topicByName.get(name);
        if (value == null || topic == null) {
            return value;
        }
        // A copy of a later release's record has a schema that cannot be registered from here.
        Integer id = framing.idByFingerprint(name, topic).get(Frames.fingerprintOf(value));
        return id == null ? value : Frames.toConfluent(value, id, headers);
    }
}
