package dev.trunkline.app.broker;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Consumer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.storage.Formatter;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Kafka node, both broker and controller, that listens on loopback. Message limits are Kafka's defaults. */
public final class EmbeddedBroker implements AutoCloseable {
    public static final int ANY_PORT = 0;
    public static final String HOST = "127.0.0.1";

    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedBroker.class);
    private static final String CONTROLLER = "CONTROLLER";

    private static final String FLUSH_MILLIS = "1000";

    private final Path folder;
    /** Null for a temporary folder. */
    private final @Nullable FileChannel lock;

    private final int port;
    private @Nullable KafkaRaftServer server;

    private EmbeddedBroker(Path folder, int port, @Nullable FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
        this.port = port;
    }

    /** Starts a broker that keeps its data in the folder, or without one in a temporary folder that closing removes. */
    public static EmbeddedBroker start(@Nullable Path dataFolder, int port) {
        return start(dataFolder, port, false);
    }

    /** With {@code fsync}, a record is on disk before it is acknowledged; without, within about two seconds. */
    public static EmbeddedBroker start(@Nullable Path dataFolder, int port, boolean fsync) {
        return start(dataFolder, port, fsync, null);
    }

    /** With a quorum it is one node of a cluster, and this returns once most of the nodes run. */
    public static EmbeddedBroker start(@Nullable Path dataFolder, int port, boolean fsync, @Nullable Quorum quorum) {
        return start(dataFolder, port, fsync, quorum, properties -> {});
    }

    /** Starts a temporary broker with other settings, such as a further listener or an authorizer. */
    public static EmbeddedBroker start(Consumer<Properties> adjustment) {
        return start(null, ANY_PORT, false, null, adjustment);
    }

    private static EmbeddedBroker start(
            @Nullable Path dataFolder,
            int port,
            boolean fsync,
            @Nullable Quorum quorum,
            Consumer<Properties> adjustment) {
        if (dataFolder != null && Files.exists(dataFolder) && !Files.isDirectory(dataFolder)) {
            throw new BadInputException("--data-dir " + dataFolder + " is not a folder");
        }
        EmbeddedBroker broker = null;
        FileChannel lock = dataFolder == null ? null : lock(dataFolder);
        try {
            int controllerPort;
            // Holding both ports at once makes sure that they differ.
            try (ServerSocket clients = reserve(port);
                    ServerSocket controller = reserve(quorum == null ? ANY_PORT : quorum.controllerPort())) {
                controllerPort = controller.getLocalPort();
                Path folder = dataFolder == null
                        ? Files.createTempDirectory("trunkline-broker-")
                        : Files.createDirectories(dataFolder.toAbsolutePath().resolve("kafka"));
                broker = new EmbeddedBroker(folder, clients.getLocalPort(), lock);
            }
            Quorum voters = quorum == null ? Quorum.alone(controllerPort) : quorum;
            Properties properties = broker.properties(voters, fsync);
            adjustment.accept(properties);
            broker.boot(voters, properties);
            return broker;
        } catch (Exception | LinkageError e) {
            // After Ctrl-C, Kafka's classes that add a shutdown hook fail to initialise.
            if (broker != null) {
                broker.close();
            }
            Utils.closeQuietly(lock, "the data folder's lock");
            throw BrokerException.of("cannot start the broker" + (port == ANY_PORT ? "" : " on port " + port), e);
        }
    }

    public String bootstrapServers() {
        return HOST + ":" + port;
    }

    private static FileChannel lock(Path dataFolder) {
        try {
            return FolderLock.acquire(Files.createDirectories(dataFolder));
        } catch (FileSystemException e) {
            throw new BrokerException("cannot write to the data folder " + dataFolder + " (" + e + ")", e);
        } catch (IOException e) {
            throw BrokerException.of("cannot start the broker", e);
        }
    }

    private static ServerSocket reserve(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    }

    private void boot(Quorum quorum, Properties properties) throws Exception {
        boolean fresh = !Files.exists(folder.resolve("meta.properties"));
        if (fresh) {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(quorum.node())
                    .setClusterId(quorum.newClusterId())
                    .setControllerListenerName(CONTROLLER)
                    .addDirectory(folder.toString())
                    .setMetadataLogDirectory(folder.toString())
                    .run();
        } else if (quorum.isAlone()) {
            StaleRegistration.remove(properties);
        }
        server = new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
        server.startup();
        if (fresh && quorum.isAlone()) {
            createShareStateTopic();
        }
    }

    /** Kafka would create it, with these settings, for the first share group, which then waits a second to retry. */
    private void createShareStateTopic() {
        NewTopic topic = new NewTopic("__share_group_state", 1, (short) 1)
                .configs(Map.of(TopicConfig.RETENTION_MS_CONFIG, "-1", TopicConfig.SEGMENT_BYTES_CONFIG, "104857600"));
        try (Admin admin = Admin.create(new KafkaSettings(bootstrapServers(), "").admin())) {
            Futures.join(admin.createTopics(List.of(topic)).all());
        }
    }

    private Properties properties(Quorum quorum, boolean fsync) throws IOException {
        Properties properties = new Properties();
        try (InputStream in = Objects.requireNonNull(EmbeddedBroker.class.getResourceAsStream("broker.properties"))) {
            properties.load(in);
        }
        String controller = HOST + ":" + quorum.controllerPort();
        quorum.configure(properties, port);
        properties.setProperty("log.dirs", folder.toString());
        properties.setProperty(
                "listeners", "PLAINTEXT://" + bootstrapServers() + "," + CONTROLLER + "://" + controller);
        properties.setProperty("controller.listener.names", CONTROLLER);
        if (fsync) {
            properties.setProperty("log.flush.interval.messages", "1");
        } else if (lock != null) {
            properties.setProperty("log.flush.interval.ms", FLUSH_MILLIS);
            properties.setProperty("log.flush.scheduler.interval.ms", FLUSH_MILLIS);
        }
        return properties;
    }

    @Override
    public void close() {
        try {
            if (server != null) {
                server.shutdown();
            }
        } finally {
            if (lock == null) {
                removeFolder();
            }
            Utils.closeQuietly(lock, "the data folder's lock");
        }
    }

    private void removeFolder() {
        try {
            Utils.delete(folder.toFile());
        } catch (IOException e) {
            LOG.warn("Cannot remove {}: {}", folder, e.toString());
        }
    }
}
