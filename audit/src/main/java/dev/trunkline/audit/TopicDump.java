package dev.trunkline.audit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.kafka.VersionHeader;
import dev.trunkline.schemas.codec.KeptPart;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Gives the committed records that a topic holds now, as one line of JSON each. */
public final class TopicDump {
    private static final JsonFactory JSON = new JsonFactory();
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private TopicDump() {}

    /** The topic is named with or without its prefix. A record without a key is tested as an empty one. */
    public static void run(KafkaSettings settings, String topic, Predicate<String> keys, Consumer<String> onLine) {
        String name = fullName(settings, topic);
        Topic<?> typed = Topic.ALL.stream()
                .filter(known -> settings.nameOf(known).equals(name))
                .findFirst()
                .orElse(null);
        try (TopicReader reader = new TopicReader(settings)) {
            reader.onBytes(name, record -> {
                if (keys.test(record.key() == null ? "" : KeptPart.planOf(record.key()))) {
                    onLine.accept(line(settings, record, typed));
                }
            });
            reader.readTo(reader.ends(PATIENCE), PATIENCE);
        }
    }

    private static String fullName(KafkaSettings settings, String topic) {
        String prefix = settings.prefix();
        try (Admin admin = Admin.create(settings.admin())) {
            List<String> names = Futures.join(admin.listTopics().names()).stream()
                    .filter(name -> name.startsWith(prefix))
                    .sorted()
                    .toList();
            List<String> shortNames =
                    names.stream().map(name -> name.substring(prefix.length())).toList();
            if (!names.contains(topic) && !shortNames.contains(topic)) {
                throw new BadInputException(
                        "there is no topic \"" + topic + "\"; use one of " + String.join(", ", shortNames));
            }
            return shortNames.contains(topic) ? prefix + topic : topic;
        }
    }

    private static String line(
            KafkaSettings settings, ConsumerRecord<String, byte[]> record, @Nullable Topic<?> typed) {
        StringWriter line = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(line)) {
            json.writeStartObject();
            json.writeStringField("topic", record.topic());
            json.writeNumberField("partition", record.partition());
            json.writeNumberField("offset", record.offset());
            json.writeStringField(
                    "time", Instant.ofEpochMilli(record.timestamp()).toString());
            json.writeStringField("key", record.key());
            Object value = record.value() == null ? null : ByteBuffer.wrap(record.value());
            try {
                VersionHeader.check(record);
                value = typed == null || (value == null && typed.isCompacted())
                        ? value
                        : settings.framing().decode(typed, record.value());
            } catch (BadInputException | NewerRecordException e) {
                json.writeStringField("error", e.getMessage());
            }
            json.writeFieldName("value");
            RecordJson.write(value, json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.toString();
    }
}
