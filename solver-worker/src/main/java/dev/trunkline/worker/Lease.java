package dev.trunkline.worker;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.VersionHeader;
import dev.trunkline.schemas.avro.Task;
import java.nio.charset.StandardCharsets;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * A task, and who answers for it: a record of the leases topic.
 *
 * @param key names the task by its revision and its place on the tasks topic
 * @param term grows whenever the task changes hands. Of two records with one term, the earlier on the topic counts
 * @param holder the worker that runs it, or null while it is on offer
 * @param tries how often it has been started, less the runs that were handed back in good order
 */
record Lease(String key, int term, @Nullable String holder, int tries, Task task) {
    static final String HOLDER = "trunkline-holder";
    private static final String TERM = "trunkline-term";
    private static final String TRIES = "trunkline-tries";

    /** A task as the queue delivers it, before anything is written of it. */
    static Lease delivered(ConsumerRecord<String, byte[]> record, Task task) {
        String key = task.getRevision().getNumber() + "@" + record.partition() + "-" + record.offset();
        return new Lease(key, 0, null, record.deliveryCount().orElse((short) 1), task);
    }

    Lease heldBy(String worker) {
        return new Lease(key, term + 1, worker, tries, task);
    }

    Lease claimedBy(String worker) {
        return new Lease(key, term + 1, worker, tries + 1, task);
    }

    /** On offer, after a run that counts as a try. */
    Lease givenBack() {
        return new Lease(key, holder == null ? term : term + 1, null, tries, task);
    }

    /** On offer, through no fault of the task's. */
    Lease passedOn() {
        return new Lease(key, givenBack().term, null, tries - 1, task);
    }

    ProducerRecord<String, byte[]> toRecord(String topic) {
        ProducerRecord<String, byte[]> record = VersionHeader.stamp(
                new ProducerRecord<>(topic, 0, key, Topic.LEASES.codec().encode(task)));
        put(record, TERM, Integer.toString(term));
        put(record, TRIES, Integer.toString(tries));
        if (holder != null) {
            put(record, HOLDER, holder);
        }
        return record;
    }

    /** Throws a BadInputException if the record is no lease. */
    static Lease of(ConsumerRecord<String, byte[]> record) {
        return new Lease(
                record.key(),
                number(record, TERM),
                text(record, HOLDER),
                number(record, TRIES),
                Topic.LEASES.codec().decode(record.value()));
    }

    static void put(ProducerRecord<String, byte[]> record, String header, String text) {
        record.headers().add(header, text.getBytes(StandardCharsets.UTF_8));
    }

    static @Nullable String text(ConsumerRecord<String, byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null || header.value() == null ? null : new String(header.value(), StandardCharsets.UTF_8);
    }

    private static int number(ConsumerRecord<String, byte[]> record, String header) {
        String text = text(record, header);
        if (text == null || !text.matches("[0-9]{1,9}")) {
            throw new BadInputException("the header " + header + " must be a number");
        }
        return Integer.parseInt(text);
    }
}
