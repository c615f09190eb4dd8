package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Await;
import dev.trunkline.benchmarks.cluster.Member;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.errors.RetriableException;

/** The brokers, as Kafka sees them. */
final class Brokers implements AutoCloseable {
    private final List<Member> members;
    private final Admin admin;

    Brokers(List<Member> members, KafkaSettings settings) {
        this.members = members;
        this.admin = Admin.create(settings.admin());
    }

    /** The leader of a partition. Leaders do not move back, so a broker picked at random would often lead nothing. */
    Member leaderOfAny(int choice) {
        List<TopicPartitionInfo> led = partitions().stream()
                .filter(partition -> partition.leader() != null)
                .toList();
        return members.get(led.get(Math.floorMod(choice, led.size())).leader().id() - 1);
    }

    /** Until then, the loss of another broker would be more than three replicas promise to bear. */
    void awaitInSync() {
        members.forEach(Member::awaitRunning);
        Await.until("every partition to be in sync on every broker", () -> {
            try {
                return Futures.join(admin.describeCluster().nodes()).size() == members.size()
                        && partitions().stream()
                                .allMatch(partition -> partition.isr().size() == members.size());
            } catch (RetriableException e) {
                return false;
            }
        });
    }

    private List<TopicPartitionInfo> partitions() {
        Set<String> topics = Futures.join(
                admin.listTopics(new ListTopicsOptions().listInternal(true)).names());
        return Futures.join(admin.describeTopics(topics).allTopicNames()).values().stream()
                .flatMap(topic -> topic.partitions().stream())
                .toList();
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
