package dev.trunkline.api.client;

import dev.trunkline.api.EdgeStatus;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.InstanceChange;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.schemas.codec.Changes;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** New values for some of a plan's nodes, edges and settings. All of it applies, or none. Immutable. */
public final class Change {
    private final dev.trunkline.schemas.avro.Change record;
    private final @Nullable String idempotencyKey;

    private Change(Builder builder) {
        // Merging copies the builder's maps.
        record = Changes.merge(List.of(Changes.toRecord(builder.values)));
        record.setTimeLimitMillis(builder.timeLimitMillis);
        record.setChangePenalty(builder.changePenalty);
        idempotencyKey = builder.idempotencyKey;
    }

    public static Builder builder() {
        return new Builder();
    }

    dev.trunkline.schemas.avro.Change toRecord() {
        return record;
    }

    @Nullable
    String idempotencyKey() {
        return idempotencyKey;
    }

    /**
     * The last value for an id holds. An amount that is negative or not finite throws an
     * {@link IllegalArgumentException}. Not thread-safe.
     */
    public static final class Builder {
        private final InstanceChange values = InstanceChange.empty();
        private @Nullable Long timeLimitMillis;
        private @Nullable Double changePenalty;
        private @Nullable String idempotencyKey;

        private Builder() {}

        public Builder prize(String node, double prize) {
            InstanceCheck.checkAmount("node \"" + node + "\"", "prize", prize);
            values.prizes().put(Objects.requireNonNull(node, "node"), prize);
            return this;
        }

        /** Says whether every design must hold the node. */
        public Builder required(String node, boolean required) {
            values.required().put(Objects.requireNonNull(node, "node"), required);
            return this;
        }

        public Builder cost(String edge, double cost) {
            InstanceCheck.checkAmount("edge \"" + edge + "\"", "cost", cost);
            values.costs().put(Objects.requireNonNull(edge, "edge"), cost);
            return this;
        }

        public Builder status(String edge, EdgeStatus status) {
            byte code = switch (status) {
                case OPEN -> Edges.OPEN;
                case BUILT -> Edges.BUILT;
                case CLOSED -> Edges.CLOSED;
            };
            values.status().put(Objects.requireNonNull(edge, "edge"), code);
            return this;
        }

        /** Sets the time limit of this revision and later ones. */
        public Builder timeLimit(Duration limit) {
            if (limit.isNegative()) {
                throw new IllegalArgumentException("the time limit cannot be negative: " + limit);
            }
            timeLimitMillis = TimeUnit.MILLISECONDS.convert(limit);
            return this;
        }

        /** Sets what adding or dropping an edge must gain before this change or a later one alters the design. */
        public Builder changePenalty(double penalty) {
            InstanceCheck.checkAmount("the change", "change penalty", penalty);
            changePenalty = penalty;
            return this;
        }

        /** Makes it safe to send the change again within a day: it applies once, and gives the same revision. */
        public Builder idempotencyKey(String key) {
            idempotencyKey = Objects.requireNonNull(key, "key");
            return this;
        }

        /** Returns the change so far. The builder can go on. */
        public Change build() {
            return new Change(this);
        }
    }
}
