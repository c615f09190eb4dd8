package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trunkline.app.broker.EmbeddedBroker;
import dev.trunkline.app.broker.Quorum;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.worker.WorkerStage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitionReassignment;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** Two brokers, between which leaders move as they do in a rolling restart. */
class LeaderMoveTest {
    @Test
    void aSearchGoesOnWhenTheLeadersOfItsTopicsMove() throws Exception {
        List<Integer> controllers = freePorts();
        List<CompletableFuture<EmbeddedBroker>> starts = Stream.of(1, 2)
                .map(node -> DaemonThreads.start(
                        "broker",
                        () -> EmbeddedBroker.start(
                                null, EmbeddedBroker.ANY_PORT, false, new Quorum(node, controllers))))
                .toList();
        try (TestPipeline pipeline = new TestPipeline(awaitCluster(starts))) {
            pipeline.start(IngestStage::start);
            pipeline.start(connection -> WorkerStage.start(connection, 2));
            long revision = pipeline.publisher.submit(
                    "long", TestPipeline.grid(250), TestPipeline.longSearch(Duration.ofSeconds(4)));
            pipeline.firstCandidate(revision);

            Stream.of(Topic.TASKS, Topic.LEASES).forEach(topic -> moveLeader(pipeline.settings, topic));
            long later = pipeline.publisher.submit("later", TestPipeline.grid(3), SolveOptions.of("fgw"));

            pipeline.firstCandidate(later);
            pipeline.awaitFirst(
                    Candidate.class,
                    candidate -> candidate.getRevision().getNumber() == revision && candidate.getLast());
            assertThat(pipeline.candidates(revision))
                    .as("a run that began again would count from 0")
                    .extracting(Candidate::getSequence)
                    .doesNotHaveDuplicates();
        } finally {
            starts.stream()
                    .map(start -> start.thenCompose(broker -> DaemonThreads.run("stop", broker::close)))
                    .toList()
                    .forEach(CompletableFuture::join);
        }
    }

    private static List<Integer> freePorts() throws IOException {
        try (ServerSocket one = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket two = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return List.of(one.getLocalPort(), two.getLocalPort());
        }
    }

    private static KafkaSettings awaitCluster(List<CompletableFuture<EmbeddedBroker>> starts) {
        starts.forEach(CompletableFuture::join);
        KafkaSettings settings =
                new KafkaSettings(starts.get(0).join().bootstrapServers(), KafkaSettings.DEFAULT_PREFIX);
        try (Admin admin = Admin.create(settings.admin())) {
            await().atMost(TestPipeline.PATIENCE)
                    .until(() -> admin.describeCluster().nodes().get().size() == starts.size());
        }
        return settings;
    }

    private static void moveLeader(KafkaSettings settings, Topic<?> topic) {
        String name = settings.nameOf(topic);
        try (Admin admin = Admin.create(settings.admin())) {
            int other = 3 - leader(admin, name);
            Futures.join(admin.alterPartitionReassignments(Map.of(
                            new TopicPartition(name, 0), Optional.of(new NewPartitionReassignment(List.of(other)))))
                    .all());
            await().pollInterval(Duration.ofMillis(20))
                    .atMost(TestPipeline.PATIENCE)
                    .until(() -> leader(admin, name) == other);
        }
    }

    private static int leader(Admin admin, String topic) {
        return Futures.join(admin.describeTopics(Set.of(topic)).allTopicNames())
                .get(topic)
                .partitions()
                .get(0)
                .leader()
                .id();
    }
}
