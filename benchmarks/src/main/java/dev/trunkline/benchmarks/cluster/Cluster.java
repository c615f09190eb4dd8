package dev.trunkline.benchmarks.cluster;

import dev.trunkline.kafka.KafkaSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;

/** Brokers and stages as processes, with their data and logs in one temporary folder. */
public final class Cluster implements AutoCloseable {
    /** Lets nine JVMs share two cores. */
    public static final String LIGHT_JVM = "-Xms32m -Xmx320m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    /** Below the range for outgoing connections, one of which could otherwise take a dead broker's port. */
    private static final int LOWEST_PORT = 20_000;

    private static final int HIGHEST_PORT = 30_000;

    private final Watchdog watchdog = new Watchdog();
    private final Path folder = Files.createTempDirectory("trunkline-cluster-");
    private final List<Member> brokers = new ArrayList<>();
    private final List<Integer> ports;
    private final List<Integer> controllerPorts;
    private int members;
    private boolean keepFolder;

    public Cluster(int brokerCount) throws IOException {
        List<Integer> free = new Random()
                .ints(LOWEST_PORT, HIGHEST_PORT)
                .distinct()
                .filter(Cluster::isFree)
                .limit(2L * brokerCount)
                .boxed()
                .toList();
        ports = free.subList(0, brokerCount);
        controllerPorts = free.subList(brokerCount, free.size());
    }

    private static boolean isFree(int port) {
        try {
            new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Returns them in the order of their node ids, once all of them run. */
    public List<Member> startBrokers(String javaOptions) {
        String controllers = controllerPorts.stream().map(String::valueOf).collect(Collectors.joining(","));
        IntStream.rangeClosed(1, ports.size())
                .mapToObj(node -> launch(
                        javaOptions,
                        List.of(
                                "broker",
                                "--node=" + node,
                                "--controllers=" + controllers,
                                "--port=" + ports.get(node - 1),
                                "--data-dir=" + folder.resolve("data-" + node))))
                .forEach(brokers::add);
        brokers.forEach(Member::awaitRunning);
        return List.copyOf(brokers);
    }

    /** Starts a stage or a client of the brokers, and does not wait for it. */
    public Member start(String javaOptions, String... command) {
        List<String> arguments = new ArrayList<>(List.of(command));
        arguments.add("--bootstrap-server=" + settings().bootstrapServers());
        return launch(javaOptions, arguments);
    }

    private Member launch(String javaOptions, List<String> arguments) {
        return new Member(arguments.get(0) + "-" + ++members, watchdog, folder, javaOptions, arguments);
    }

    public KafkaSettings settings() {
        String servers = ports.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(","));
        return new KafkaSettings(servers, KafkaSettings.DEFAULT_PREFIX);
    }

    /** Leaves the logs and the brokers' data behind, and returns where. */
    public Path keepFolder() {
        keepFolder = true;
        return folder;
    }

    @Override
    public void close() throws IOException {
        watchdog.close();
        if (!keepFolder) {
            Utils.delete(folder.toFile());
        }
    }
}
