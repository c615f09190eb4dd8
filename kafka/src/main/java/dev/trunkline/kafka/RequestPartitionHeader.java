package dev.trunkline.kafka;

import java.nio.charset.StandardCharsets;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * The header of a receipt that names its request's partition, unless that is 0. As a field it would make the receipt a
 * record that clients of the first schema version cannot read.
 */
public final class RequestPartitionHeader {
    public static final String NAME = "trunkline-request-partition";

    private RequestPartitionHeader() {}

    public static Headers of(int partition) {
        Headers headers = new RecordHeaders();
        return partition == 0
                ? headers
                : headers.add(NAME, Integer.toString(partition).getBytes(StandardCharsets.US_ASCII));
    }

    public static int partitionOf(ConsumerRecord<?, ?> receipt) {
        Header header = receipt.headers().lastHeader(NAME);
        String text =
                header == null || header.value() == null ? "" : new String(header.value(), StandardCharsets.US_ASCII);
        return text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
    }
}
