package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.app.cli.Release.StoredRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Puts a release's records on a broker, as its pipeline left them so long ago that its groups' offsets have expired. */
final class RestoredTopics {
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

    private Producer<byte[], byte[]> producer(Map<String, Object> own) {
        Map<String, Object> settings = new HashMap<>(own);
        settings.putAll(Map.of("bootstrap.servers", servers, "linger.ms", 0, "retry.backoff.ms", 5));
        return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }
}
