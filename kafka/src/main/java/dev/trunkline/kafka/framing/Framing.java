package dev.trunkline.kafka.framing;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** A process's use of a schema registry: to read other producers' requests, and perhaps to frame what it writes. Thread-safe. */
public final class Framing {
    /** Without a registry. */
    public static final Framing NONE = new Framing(null, false);

    /** The name that Confluent's clients use, so that a file made for them works. */
    static final String LOGIN_PROPERTY = "basic.auth.user.info";

    private final @Nullable SchemaRegistry writesThrough;
    private final @Nullable WriterSchemas schemas;
    private final Map<String, Map<Long, Integer>> idsByTopic = new ConcurrentHashMap<>();

    private Framing(@Nullable SchemaRegistry registry, boolean writes) {
        this.writesThrough = writes ? registry : null;
        this.schemas = registry == null ? null : new WriterSchemas(registry);
    }

    /** Contacts nothing yet. Throws a {@link BadInputException} for a malformed URL. */
    public static Framing through(String url, Map<String, String> clientProperties, boolean writes) {
        String login = clientProperties.getOrDefault(
                LOGIN_PROPERTY, clientProperties.get("schema.registry." + LOGIN_PROPERTY));
        return new Framing(new SchemaRegistry(url, login), writes);
    }

    /** Registers all that this process may write, so that it can go on while the registry is down. */
    public void register(KafkaSettings settings) {
        Topic.ALL.forEach(topic -> idByFingerprint(settings.nameOf(topic), topic));
    }

    /** Empty unless records are to be framed. Versions are registered oldest first, as compatibility checks expect. */
    Map<Long, Integer> idByFingerprint(String name, Topic<?> topic) {
        SchemaRegistry registry = writesThrough;
        return registry == null
                ? Map.of()
                : idsByTopic.computeIfAbsent(name, unused -> {
                    Map<Long, Integer> ids = new HashMap<>();
                    for (Schema version : topic.codec().versions()) {
                        ids.computeIfAbsent(
                                SchemaNormalization.parsingFingerprint64(version),
                                first -> registry.register(name + "-value", version));
                    }
                    return ids;
                });
    }

    /** Whether another producer has framed the value, on a topic that is open to that. */
    public static boolean needsRegistry(Topic<?> topic, byte @Nullable [] value) {
        return (topic.equals(Topic.REQUESTS) || topic.equals(Topic.SERIES_REQUESTS)) && Frames.isConfluent(value);
    }

    /** Whether {@link #decode} can now do without waiting. If not, the registry is being asked. */
    public boolean isReady(Topic<?> topic, byte @Nullable [] value) {
        return schemas == null
                || value == null
                || !needsRegistry(topic, value)
                || schemas.isAnswered(Frames.idOf(value));
    }

    /** Why the registry gave no answer when it was last asked for a schema. */
    public Optional<String> outage() {
        return schemas == null ? Optional.empty() : schemas.outage();
    }

    /**
     * Decodes a value in either framing.
     *
     * @throws BadInputException if the record is to blame, or this process has no registry
     * @throws RegistryException if the registry cannot be used now
     */
    public <T extends SpecificRecord> T decode(Topic<T> topic, byte @Nullable [] value) {
        if (value == null || !needsRegistry(topic, value)) {
            return topic.codec().decode(value);
        } else if (schemas == null) {
            throw new BadInputException(
                    "the record is not in Avro's single-object encoding, and Confluent's framing needs --schema-registry");
        }
        return topic.codec().decode(schemas.get(Frames.idOf(value)), value, Frames.CONFLUENT_BYTES);
    }

    /** The value in the single-object encoding, in which it can be stored. Throws as {@link #decode} does. */
    public <T extends SpecificRecord> byte[] unframe(Topic<T> topic, byte[] value) {
        return needsRegistry(topic, value) ? topic.codec().encode(decode(topic, value)) : value;
    }
}
