package dev.trunkline.kafka.streams;

import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.VersionHeader;
import dev.trunkline.kafka.framing.ValueSerializer;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Gives every record its {@link VersionHeader}. Nothing above the producer can do that for a changelog. */
final class StampingProducer extends KafkaProducer<byte[], byte[]> {
    StampingProducer(Map<String, Object> config, KafkaSettings settings) {
        super(config, new ByteArraySerializer(), new ValueSerializer(settings));
    }

    @Override
    public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, Callback callback) {
        return super.send(VersionHeader.stamp(record), callback);
    }
}
