package dev.trunkline.kafka;

import dev.trunkline.schemas.codec.SchemaVersions;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/**
 * The header that names the schema version which a record and its blobs need. Only it tells a newer record, which is
 * worth waiting with, from bytes with a fingerprint that nobody knows. Records of the first version have none.
 */
public final class VersionHeader {
    public static final String NAME = "trunkline-schema-version";

    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,4}");

    private VersionHeader() {}

    /** The record as it is to be sent. */
    public static <K> ProducerRecord<K, byte[]> stamp(ProducerRecord<K, byte[]> record) {
        int version = record.value() == null ? SchemaVersions.FIRST : SchemaVersions.neededFor(record.value());
        if (version == SchemaVersions.FIRST && record.headers().lastHeader(NAME) == null) {
            return record;
        }
        // Streams gives a changelog's record the headers of the input, whose version may be another.
        ProducerRecord<K, byte[]> stamped = new ProducerRecord<>(
                record.topic(), record.partition(), record.timestamp(), record.key(), record.value());
        record.headers().headers(RequestPartitionHeader.NAME).forEach(stamped.headers()::add);
        if (version > SchemaVersions.FIRST) {
            stamped.headers().add(NAME, Integer.toString(version).getBytes(StandardCharsets.US_ASCII));
        }
        return stamped;
    }

    /** Whether the record is for a later release than this one. */
    public static boolean isNewer(ConsumerRecord<?, ?> record) {
        return versionOf(record.headers()) > SchemaVersions.CURRENT;
    }

    /** Throws if the record {@link #isNewer}. */
    public static void check(ConsumerRecord<?, ?> record) {
        if (isNewer(record)) {
            throw new NewerRecordException(record);
        }
    }

    /** A header that is no small number counts as none, so that stray bytes stop nothing. */
    public static int versionOf(Headers headers) {
        Header header = headers.lastHeader(NAME);
        if (header == null || header.value() == null) {
            return SchemaVersions.FIRST;
        }
        String text = new String(header.value(), StandardCharsets.US_ASCII);
        return NUMBER.matcher(text).matches() ? Integer.parseInt(text) : SchemaVersions.FIRST;
    }
}
