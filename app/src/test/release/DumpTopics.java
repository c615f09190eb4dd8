import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Writes each topic's committed records to a file in a folder, one a line, with their bytes in Base64. */
class DumpTopics {
    private static final String PREFIX = "trunkline.";

    public static void main(String[] args) throws IOException {
        Map<String, Object> settings =
                Map.of("bootstrap.servers", args[0], "isolation.level", "read_committed", "fetch.max.wait.ms", 10);
        try (var consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            for (String topic : consumer.listTopics().keySet()) {
                if (topic.startsWith(PREFIX)) {
                    try (Writer out = Files.newBufferedWriter(Path.of(args[1], topic.substring(PREFIX.length()) + ".jsonl"))) {
                        for (int index = 0; index < consumer.partitionsFor(topic).size(); index++) {
                            dump(consumer, new TopicPartition(topic, index), out);
                        }
                    }
                }
            }
        }
    }

    private static void dump(KafkaConsumer<byte[], byte[]> consumer, TopicPartition partition, Writer out)
            throws IOException {
        consumer.assign(List.of(partition));
        consumer.seekToBeginning(List.of(partition));
        long end = consumer.endOffsets(List.of(partition)).get(partition);
        ObjectMapper json = new ObjectMapper();
        while (consumer.position(partition) < end) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(50))) {
                ObjectNode line = json.createObjectNode()
                        .put("partition", record.partition())
                        .put("offset", record.offset())
                        .put("key", record.key())
                        .put("value", record.value());
                ObjectNode headers = line.putObject("headers");
                record.headers().forEach(header -> headers.put(header.key(), header.value()));
                out.write(line + "\n");
            }
        }
    }
}
