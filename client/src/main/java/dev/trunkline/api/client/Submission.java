package dev.trunkline.api.client;

import dev.trunkline.core.model.InstanceCheck;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a network is submitted to a plan, apart from how it is solved. Immutable. */
public final class Submission {
    private final double changePenalty;
    private final @Nullable String idempotencyKey;

    private Submission(double changePenalty, @Nullable String idempotencyKey) {
        this.changePenalty = changePenalty;
        this.idempotencyKey = idempotencyKey;
    }

    /** With no change penalty and no idempotency key. */
    public static Submission defaults() {
        return new Submission(0, null);
    }

    /**
     * Sets what adding or dropping an edge or a piece of equipment must gain before a change alters the design.
     *
     * @throws IllegalArgumentException if it is negative or not finite
     */
    public Submission withChangePenalty(double penalty) {
        InstanceCheck.checkAmount("the plan", "change penalty", penalty);
        return new Submission(penalty, idempotencyKey);
    }

    /** Makes it safe to submit the same again within a day: it applies once, and gives the same revision. */
    public Submission withIdempotencyKey(String key) {
        return new Submission(changePenalty, Objects.requireNonNull(key, "key"));
    }

    double changePenalty() {
        return changePenalty;
    }

    @Nullable
    String idempotencyKey() {
        return idempotencyKey;
    }
}
