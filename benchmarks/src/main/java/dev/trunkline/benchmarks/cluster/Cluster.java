package dev.trunkline.benchmarks.cluster;

import dev.trunkline.kafka.KafkaSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Brokers and stages as processes, with their data and logs in one temporary folder. */
public final class Cluster implements AutoCloseable {
    /** Lets nine JVMs share two cores. */
    public static final String LIGHT_JVM = "-Xms32m -Xmx320m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    private static final Path LAUNCHER = Path.of(System.getProperty("trunkline.launcher", "./trunkline"));
    private static final String LOOPBACK = "127.0.0.1";

    /** Below the range for outgoing connections, one of which could otherwise take a dead broker's port. */
    private static final int LOWEST_PORT = 20_000;

    private static final int HIGHEST_PORT = 30_000;

    private final Watchdog watchdog = new Watchdog();
    private final Path folder = Files.createTempDirectory("trunkline-cluster-");
    private final List<Member> brokers = new ArrayList<>();
    private final List<Integer> ports;
    private final List<Integer> controllerPorts;
    private final List<Links> brokerLinks;
    private final @Nullable Proxy proxy;
    private int members;
    private boolean keepFolder;

    public Cluster(int brokerCount) throws IOException {
        this(brokerCount, false);
    }

    /** @param proxied whether the members talk through a proxy, without which their {@link Links} have no effect */
    public Cluster(int brokerCount, boolean proxied) throws IOException {
        List<Integer> free = new Random()
                .ints(LOWEST_PORT, HIGHEST_PORT)
                .distinct()
                .filter(Cluster::isFree)
                .limit(2L * brokerCount)
                .boxed()
                .toList();
        ports = free.subList(0, brokerCount);
        controllerPorts = free.subList(brokerCount, free.size());
        brokerLinks = Stream.generate(Links::new).limit(brokerCount).toList();
        Map<Integer, Links> brokerByPort = new HashMap<>();
        for (int place = 0; place < free.size(); place++) {
            brokerByPort.put(free.get(place), brokerLinks.get(place % brokerCount));
        }
        proxy = proxied ? new Proxy(brokerByPort) : null;
    }

    public static boolean canProxy() {
        return Proxy.isPossible();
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
                        LAUNCHER,
                        brokerLinks.get(node - 1),
                        javaOptions,
                        List.of(
                                "broker",
                                "--node=" + node,
                                "--controllers=" + controllers,
                                "--advertised-host=" + host(),
                                "--port=" + ports.get(node - 1),
                                "--data-dir=" + folder.resolve("data-" + node))))
                .forEach(brokers::add);
        Member.awaitRunning(brokers);
        return List.copyOf(brokers);
    }

    /** Starts a stage or a client of the brokers, and does not wait for it. */
    public Member start(String javaOptions, String... command) {
        return start(LAUNCHER, javaOptions, command);
    }

    /** The same, from another build. */
    public Member start(Path launcher, String javaOptions, String... command) {
        List<String> arguments = new ArrayList<>(List.of(command));
        arguments.add("--bootstrap-server=" + serversAt(host()));
        return launch(launcher, new Links(), javaOptions, arguments);
    }

    private Member launch(Path launcher, Links links, String javaOptions, List<String> arguments) {
        String name = arguments.get(0) + "-" + ++members;
        List<String> command = Stream.concat(Stream.of(launcher.toString()), arguments.stream())
                .toList();
        return new Member(folder.resolve(name), watchdog, links, javaOptions, hostsFile(name, links), command);
    }

    private @Nullable Path hostsFile(String name, Links links) {
        try {
            return proxy == null ? null : Files.writeString(folder.resolve(name + ".hosts"), proxy.admit(links));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String host() {
        return proxy == null ? LOOPBACK : Proxy.HOST;
    }

    /** For this process's own clients, which never pass the proxy. */
    public KafkaSettings settings() {
        return new KafkaSettings(serversAt(LOOPBACK), KafkaSettings.DEFAULT_PREFIX);
    }

    private String serversAt(String host) {
        return ports.stream().map(port -> host + ":" + port).collect(Collectors.joining(","));
    }

    /** Leaves the logs and the brokers' data behind, and returns where. */
    public Path keepFolder() {
        keepFolder = true;
        return folder;
    }

    @Override
    public void close() throws IOException {
        watchdog.close();
        if (proxy != null) {
            proxy.close();
        }
        if (!keepFolder) {
            Utils.delete(folder.toFile());
        }
    }
}
