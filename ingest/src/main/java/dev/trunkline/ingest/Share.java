package dev.trunkline.ingest;

import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Transfer;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.RetriableException;

/** One task's share of the plans when {@code requests} has several partitions, and its line to the other tasks. */
final class Share {
    private final int partition;
    private final int partitions;
    private final RequestTopic requests;
    private final LongPredicate hasReadTo;
    private final BiConsumer<Integer, Transfer> sender;

    Share(
            int partition,
            int partitions,
            RequestTopic requests,
            LongPredicate hasReadTo,
            BiConsumer<Integer, Transfer> sender) {
        this.partition = partition;
        this.partitions = partitions;
        this.requests = requests;
        this.hasReadTo = hasReadTo;
        this.sender = sender;
    }

    int partition() {
        return partition;
    }

    int partitions() {
        return partitions;
    }

    boolean holds(String plan) {
        return homeOf(plan) == partition;
    }

    /** As Kafka's Java producer chooses, so that most requests need no forwarding. */
    private int homeOf(String plan) {
        return Topic.partitionOf(plan, partitions);
    }

    /** What one task sends to another arrives in order, and exactly once. */
    void sendHome(String plan, SpecificRecord content) {
        send(homeOf(plan), content);
    }

    void send(int target, SpecificRecord content) {
        sender.accept(target, new Transfer(partitions, content));
    }

    /** Becomes true once the task has read every request that Kafka has by now acknowledged on its partition. */
    BooleanSupplier catchUp() {
        return new BooleanSupplier() {
            private Future<Long> end = requests.end(partition);

            @Override
            public boolean getAsBoolean() {
                try {
                    return end.isDone() && hasReadTo.test(Futures.join(end));
                } catch (RetriableException e) {
                    end = requests.end(partition);
                    return false;
                }
            }
        };
    }
}
