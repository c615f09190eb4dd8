package dev.trunkline.app.cli;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.app.cli.Release.StoredRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Puts a release's records on a broker, as its stopped pipeline left them. */
final class RestoredTopics {
    private static final Map<String, List<String>> INPUTS_BY_STAGE =
            Map.of("ingest", List.of("requests", "warm-starts"), "postprocess", List.of("revisions", "candidates"));

    /** Of the topics that are written in transactions, those whose offsets show in replies. */
    private static final List<String> GAPPED_TOPICS = List.of("designs", "rejections");

    private final Release release;
    private final String servers;
    private final String prefix;

    RestoredTopics(Release release, String servers, String prefix) {
        this.release = release;
        this.servers = servers;
        this.prefix = prefix;
    }

    void restore() throws ExecutionException, InterruptedException {
        // Any command creates the topics, but for the changelogs.
        Invocation audit = Invocation.of("audit", "--bootstrap-server", servers, "--topic-prefix", prefix);
        assertThat(audit.exitCode()).as(audit.err()).isZero();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers));
                Producer<byte[], byte[]> plain = producer(Map.of());
                Producer<byte[], byte[]> transactional = producer(Map.of("transactional.id", prefix + "restore"))) {
            transactional.initTransactions();
            for (String topic : release.topics()) {
                if (topic.endsWith("-changelog")) {
                    admin.createTopics(List.of(changelog(topic))).all().get();
                }
                if (GAPPED_TOPICS.contains(topic)) {
                    restoreAtOffsets(topic, transactional);
                } else {
                    for (StoredRecord record : release.records(topic)) {
                        send(plain, topic, record);
                    }
                }
            }
            for (String stage : INPUTS_BY_STAGE.keySet()) {
                admin.alterConsumerGroupOffsets(prefix + stage, ends(INPUTS_BY_STAGE.get(stage)))
                        .all()
                        .get();
            }
        }
    }

    private NewTopic changelog(String topic) {
        return new NewTopic(prefix + topic, topic.startsWith("ingest") ? 1 : 4, (short) 1)
                .configs(Map.of("cleanup.policy", "compact"));
    }

    /** A gap in the offsets is the marker that ends a transaction, so ending one there leaves the same gap. */
    private void restoreAtOffsets(String topic, Producer<byte[], byte[]> producer)
            throws ExecutionException, InterruptedException {
        producer.beginTransaction();
        StoredRecord previous = null;
        for (StoredRecord record : release.records(topic)) {
            if (previous != null
                    && record.partition() == previous.partition()
                    && record.offset() > previous.offset() + 1) {
                producer.commitTransaction();
                producer.beginTransaction();
            }
            assertThat(send(producer, topic, record)).as(topic).isEqualTo(record.offset());
            previous = record;
        }
        producer.commitTransaction();
    }

    private long send(Producer<byte[], byte[]> producer, String topic, StoredRecord record)
            throws ExecutionException, InterruptedException {
        return producer.send(new ProducerRecord<>(prefix + topic, record.partition(), record.key(), record.value()))
                .get()
                .offset();
    }

    private Map<TopicPartition, OffsetAndMetadata> ends(List<String> topics) {
        Map<TopicPartition, OffsetAndMetadata> ends = new HashMap<>();
        for (String topic : topics) {
            release.records(topic).stream()
                    .collect(groupingBy(StoredRecord::partition, counting()))
                    .forEach((partition, count) ->
                            ends.put(new TopicPartition(prefix + topic, partition), new OffsetAndMetadata(count)));
        }
        return ends;
    }

    private Producer<byte[], byte[]> producer(Map<String, Object> own) {
        Map<String, Object> settings = new HashMap<>(own);
        settings.putAll(Map.of("bootstrap.servers", servers, "linger.ms", 0, "retry.backoff.ms", 5));
        return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }
}
