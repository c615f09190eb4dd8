package dev.trunkline.kafka;

import dev.trunkline.schemas.codec.SchemaVersions;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A record that only a later release can read. Nothing is wrong with it. The message is written for the user. */
public final class NewerRecordException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NewerRecordException(ConsumerRecord<?, ?> record) {
        super(record.topic() + ", partition " + record.partition() + ", offset " + record.offset()
                + " needs schema version " + VersionHeader.versionOf(record.headers())
                + ", and this Trunkline reads up to "
                + SchemaVersions.CURRENT + "; upgrade it");
    }
}
