package dev.trunkline.worker;

import dev.trunkline.kafka.Connection;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Leaves a task of a later release for a worker of that release. A share consumer cannot decline a record: each look
 * counts as a delivery, and too many fail the task. So a slot that has met one takes no more, and a task that has been
 * met often goes to the end of the queue as a copy, whose count starts again.
 */
final class NewerTasks {
    private static final Logger LOG = LoggerFactory.getLogger(NewerTasks.class);

    /** Leaves the worker that can read it two of a slot's four deliveries. */
    private static final int MOST_DELIVERIES = 2;

    private NewerTasks() {}

    /** The caller then closes the queue, which gives back the task unless a copy has replaced it. */
    static void leave(ConsumerRecord<String, byte[]> task, TaskQueue queue, Connection connection) {
        connection.newerRecords().note(task);
        if (task.deliveryCount().orElse((short) 1) > MOST_DELIVERIES) {
            try {
                connection.sendAgain(task);
                queue.accept();
            } catch (KafkaException e) {
                LOG.warn(
                        "Cannot queue the task at offset {} again, and gives it back: {}", task.offset(), e.toString());
            }
        }
    }
}
