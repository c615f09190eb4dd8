package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.KafkaSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.server.common.MetadataVersion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Every command that needs a broker ends with a message when it has none that will do. */
@Timeout(value = 45, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UnfitBrokerTest {
    private static void everyCommandSays(String message, String address) {
        Stream.of(
                        "ingest",
                        "worker",
                        "postprocess",
                        "audit",
                        "serve --port=0",
                        "watch town",
                        "update town ../examples/town-prizes.csv",
                        "submit ../examples/town.json",
                        "run ../examples/town.json")
                .map(command -> (Object[]) (command + " --bootstrap-server=" + address).split(" "))
                .map(words -> DaemonThreads.start("command", () -> Invocation.of(words)))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .forEach(call -> {
                    assertThat(call.err()).contains(message, address);
                    assertThat(call.exitCode()).isEqualTo(1);
                });
    }

    @Test
    void aBrokerBeforeShareGroups() throws IOException {
        for (short version : new short[] {0, MetadataVersion.IBP_4_1_IV1.featureLevel()}) {
            try (OldBroker broker = new OldBroker(version)) {
                everyCommandSays("older than Kafka 4.2", broker.address());
            }
        }
    }

    @Test
    void anUpgradedClusterThatHasNotTurnedThemOn() throws IOException {
        try (OldBroker broker = new OldBroker(MetadataVersion.IBP_4_2_IV1.featureLevel())) {
            everyCommandSays("share.version=1", broker.address());
        }
    }

    @Test
    void aSilentBrokerIsPassedOverForOneThatAnswers() throws IOException {
        KafkaSettings sound = TestBroker.newPipeline();
        Connection.open(sound).close();
        List<CompletableFuture<Connection>> attempts;
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            KafkaSettings both = new KafkaSettings(
                    "127.0.0.1:" + silent.getLocalPort() + "," + sound.bootstrapServers(), sound.prefix());

            // Each client picks its first address at random.
            attempts = Stream.generate(() -> DaemonThreads.start("client", () -> Connection.open(both)))
                    .limit(8)
                    .toList();

            assertThatCode(() -> attempts.forEach(CompletableFuture::join)).doesNotThrowAnyException();
        }
        // Only now, since a producer that waits on the silent port is slow to close.
        attempts.forEach(attempt -> attempt.join().close());
    }

    @Test
    void aPortThatNeverAnswers() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            everyCommandSays("no Kafka broker answers", "127.0.0.1:" + silent.getLocalPort());
        }
    }
}
