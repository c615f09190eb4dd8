package example;

import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.InlineInstance;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Submit;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteBufferDeserializer;
import org.apache.kafka.common.serialization.ByteBufferSerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Talks to a pipeline with Kafka's own clients and the generated records. */
final class RawRecords {
    private static final String REQUESTS = "trunkline.requests";
    private static final String DESIGNS = "trunkline.designs";
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    static {
        // Avro instantiates only the generated classes that are declared trusted.
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(),
                type -> type.getPackageName().equals(Request.class.getPackageName())));
    }

    private final Map<String, Object> properties;

    RawRecords(String bootstrapServers) {
        properties = Map.of(
                "bootstrap.servers", bootstrapServers,
                "isolation.level", "read_committed",
                "auto.offset.reset", "earliest");
    }

    Design solve(String plan, InlineInstance instance) throws IOException, InterruptedException, ExecutionException {
        Submit submit = Submit.newBuilder().setInstance(instance).build();
        Request request = Request.newBuilder().setPlan(plan).setAction(submit).build();
        try (Producer<String, ByteBuffer> producer =
                new KafkaProducer<>(properties, new StringSerializer(), new ByteBufferSerializer())) {
            long offset = producer.send(new ProducerRecord<>(REQUESTS, plan, request.toByteBuffer()))
                    .get()
                    .offset();
            return awaitFinalDesign(plan, offset + 1);
        }
    }

    private Design awaitFinalDesign(String plan, long revision) throws IOException {
        try (Consumer<String, ByteBuffer> consumer =
                new KafkaConsumer<>(properties, new StringDeserializer(), new ByteBufferDeserializer())) {
            consumer.assign(consumer.partitionsFor(DESIGNS).stream()
                    .map(partition -> new TopicPartition(DESIGNS, partition.partition()))
                    .toList());
            Instant giveUp = Instant.now().plus(PATIENCE);
            while (Instant.now().isBefore(giveUp)) {
                for (ConsumerRecord<String, ByteBuffer> record : consumer.poll(Duration.ofSeconds(1))) {
                    Design design = Design.fromByteBuffer(record.value());
                    if (design.getPlan().equals(plan) && design.getRevision() >= revision && design.getFinal$()) {
                        return design;
                    }
                }
            }
        }
        throw new IOException("revision " + revision + " has no final design; trunkline.rejections may say why");
    }
}
