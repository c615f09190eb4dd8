package dev.trunkline.app.cli;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.KafkaSettings;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say where a pipeline lives. */
final class ClusterOptions {
    static final int DEFAULT_PORT = 9092;

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec command;

    @Option(
            names = "--bootstrap-server",
            paramLabel = "HOST:PORT",
            description = "A Kafka cluster, 4.2 or later. Default: 127.0.0.1:9092, or for run a broker of its own.")
    private @Nullable String bootstrapServers;

    @Option(
            names = "--topic-prefix",
            paramLabel = "TEXT",
            description = "Starts the name of every topic and group. Default: " + KafkaSettings.DEFAULT_PREFIX)
    private String prefix = KafkaSettings.DEFAULT_PREFIX;

    @Option(
            names = "--kafka-properties",
            paramLabel = "FILE",
            description = "Properties for every Kafka client, such as those of TLS and SASL.")
    private @Nullable Path propertiesFile;

    @Option(
            names = "--schema-registry",
            paramLabel = "URL",
            description = "A schema registry, to read requests that are in Confluent's framing.")
    private @Nullable String registry;

    @Option(
            names = "--confluent-framing",
            description = "Write that framing too, for tools that read through the registry.")
    private boolean framesRecords;

    private @Nullable Map<String, String> properties;

    boolean namesCluster() {
        return namedServers() != null;
    }

    KafkaSettings settings() {
        String servers = Objects.requireNonNullElse(namedServers(), "127.0.0.1:" + DEFAULT_PORT);
        if (!servers.matches("[^,]+:\\d{1,5}(,[^,]+:\\d{1,5})*")) {
            throw new BadInputException("--bootstrap-server takes HOST:PORT, not \"" + servers + "\"");
        }
        return settingsFor(servers);
    }

    /** For a broker of the command's own, which has neither TLS nor SASL. */
    KafkaSettings settingsAt(String servers) {
        if (!properties().getOrDefault("security.protocol", "PLAINTEXT").equalsIgnoreCase("PLAINTEXT")) {
            throw new BadInputException(propertiesFile + " is for a secured cluster; name it with --bootstrap-server");
        }
        return settingsFor(servers);
    }

    private KafkaSettings settingsFor(String servers) {
        if (framesRecords && registry == null) {
            throw new BadInputException("--confluent-framing needs --schema-registry URL");
        }
        KafkaSettings settings = new KafkaSettings(servers, prefix, properties(), LimitOptions.of(command));
        return registry == null ? settings : settings.withRegistry(registry, framesRecords);
    }

    private @Nullable String namedServers() {
        return bootstrapServers == null ? properties().get("bootstrap.servers") : bootstrapServers;
    }

    /** Read once, since the file may be a pipe. */
    private Map<String, String> properties() {
        if (properties == null) {
            properties = propertiesFile == null ? Map.of() : ClientProperties.read(propertiesFile);
        }
        return properties;
    }
}
