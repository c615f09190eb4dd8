package dev.trunkline.client;

import dev.trunkline.schemas.avro.Condition;
import dev.trunkline.schemas.codec.Conditions;
import org.jspecify.annotations.Nullable;

/**
 * What makes a request safe to send.
 *
 * @param idempotencyKey against a second effect of the same request
 * @param condition against overwriting what another client has written
 */
public record Safeguards(
        @Nullable String idempotencyKey, @Nullable Condition condition) {
    public static final Safeguards NONE = new Safeguards(null, null);

    public Safeguards withKey(@Nullable String key) {
        return new Safeguards(key, condition);
    }

    /** For a plan that must be at this revision or, for 0, must not exist. */
    public Safeguards at(long revision) {
        return new Safeguards(idempotencyKey, Conditions.at(revision));
    }
}
