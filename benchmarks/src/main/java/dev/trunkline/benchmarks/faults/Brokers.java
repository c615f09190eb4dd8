package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Await;
import dev.trunkline.benchmarks.cluster.Member;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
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
        List<Node> leaders = new ArrayList<>();
        retry(
                "a leader",
                () -> leaders.addAll(partitions().stream()
                        .map(TopicPartitionInfo::leader)
                        .filter(Objects::nonNull)
                        .toList()));
        return members.get(leaders.get(Math.floorMod(choice, leaders.size())).id() - 1);
    }

    /** Until then, the loss of another broker would be more than three replicas promise to bear. */
    void awaitInSync() {
        Member.awaitRunning(members);
        retry(
                "every partition to be in sync on every broker",
                () -> Futures.join(admin.describeCluster().nodes()).size() == members.size()
                        && partitions().stream()
                                .allMatch(partition -> partition.isr().size() == members.size()));
    }

    /** Does what Kafka does a week after a group's last member has left. */
    void deleteGroup(String group) {
        retry("the group " + group + " to be empty", () -> {
            try {
                Futures.join(admin.deleteConsumerGroups(List.of(group)).all());
                return true;
            } catch (GroupNotEmptyException e) {
                return false;
            } catch (GroupIdNotFoundException deletedByAnUnansweredTry) {
                return true;
            }
        });
    }

    void addPartitions(String topic, int total) {
        retry(topic + " to grow", () -> {
            try {
                Futures.join(admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(total)))
                        .all());
            } catch (InvalidPartitionsException ignored) {
                // An unanswered try has added them.
            }
            return true;
        });
    }

    private static void retry(String what, BooleanSupplier attempt) {
        Await.until(what, () -> {
            try {
                return attempt.getAsBoolean();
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
