package dev.trunkline.api.client;

import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.schemas.codec.RequestNames;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A connection to a running pipeline. Keep one for the life of your application. Thread-safe.
 *
 * <pre>{@code
 * try (Pipeline pipeline = Pipeline.connect("127.0.0.1:9092")) {
 *     Plan town = pipeline.plan("town");
 *     long revision = town.submit(network, Options.defaults());
 *     Design design = town.awaitFinalDesign(revision, Duration.ofMinutes(1));
 * }
 * }</pre>
 */
public final class Pipeline implements AutoCloseable {
    private final Session session;

    private Pipeline(Session session) {
        this.session = session;
    }

    /** Connects with the defaults of {@link Builder}. */
    public static Pipeline connect(String bootstrapServers) {
        return builder(bootstrapServers).connect();
    }

    /** Starts from Kafka's bootstrap servers, as in {@code host:9092,other:9092}. */
    public static Builder builder(String bootstrapServers) {
        return new Builder(bootstrapServers);
    }

    /**
     * The plan of this name, which need not exist yet.
     *
     * @throws IllegalArgumentException for a name that is blank, too long, or has a control character
     */
    public Plan plan(String name) {
        RequestNames.checkPlanName(Objects.requireNonNull(name, "name"));
        return new Plan(session, name);
    }

    /**
     * One page of the plans, in the order of their names. A page with fewer than the limit is the last.
     *
     * @param after the last name on the page before, or an empty one for the first page
     */
    public List<Plan> plans(String after, int limit) {
        if (limit < 1) {
            throw new IllegalArgumentException("the limit must be at least 1: " + limit);
        }
        return session.currentHistory().plans(after, limit).stream()
                .map(plan -> new Plan(session, plan.name()))
                .toList();
    }

    /** Ends every wait and watch. They, and any later use, throw an {@link IllegalStateException}. Plans go on. */
    @Override
    public void close() {
        session.close();
    }

    /** Not thread-safe. */
    public static final class Builder {
        private final Map<String, String> kafkaProperties = new HashMap<>();
        private final String bootstrapServers;
        private String topicPrefix = KafkaSettings.DEFAULT_PREFIX;
        private @Nullable String registry;
        private Duration requestTimeout = Duration.ofMinutes(1);

        private Builder(String bootstrapServers) {
            this.bootstrapServers = Objects.requireNonNull(bootstrapServers, "bootstrapServers");
        }

        /** Sets what the names of the pipeline's topics start with. The default is {@code trunkline.}. */
        public Builder topicPrefix(String prefix) {
            topicPrefix = Objects.requireNonNull(prefix, "prefix");
            return this;
        }

        /** Adds properties for every Kafka client, such as those of TLS and SASL. */
        public Builder kafkaProperties(Map<String, String> properties) {
            kafkaProperties.putAll(Map.copyOf(properties));
            return this;
        }

        /**
         * Writes requests in Confluent's framing, and registers their schemas at this URL. Reading needs no registry. The
         * Kafka property {@code basic.auth.user.info} gives a login.
         */
        public Builder confluentFraming(String schemaRegistryUrl) {
            registry = Objects.requireNonNull(schemaRegistryUrl, "schemaRegistryUrl");
            return this;
        }

        /** Sets how long a submit, change or cancel waits for its answer once it is sent. The default is a minute. */
        public Builder requestTimeout(Duration timeout) {
            if (timeout.isNegative() || timeout.isZero()) {
                throw new IllegalArgumentException("the request timeout must be positive: " + timeout);
            }
            requestTimeout = timeout;
            return this;
        }

        /**
         * Creates the topics that are missing, and reads the history of the plans.
         *
         * @throws IllegalArgumentException for a prefix that cannot start a topic's name, or a malformed URL
         * @throws PipelineException if the cluster cannot be reached or used
         */
        public Pipeline connect() {
            KafkaSettings plain = new KafkaSettings(bootstrapServers, topicPrefix, kafkaProperties);
            KafkaSettings settings = registry == null ? plain : plain.withRegistry(registry, true);
            return new Pipeline(PublicFailures.translating(() -> Session.open(settings, requestTimeout)));
        }
    }
}
