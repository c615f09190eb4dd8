package dev.trunkline.api.client;

import dev.trunkline.client.Safeguards;
import dev.trunkline.core.model.InstanceCheck;
import java.util.Objects;

/** How a network is submitted to a plan, apart from how it is solved. Immutable. */
public final class Submission {
    private final double changePenalty;
    private final Safeguards safeguards;

    private Submission(double changePenalty, Safeguards safeguards) {
        this.changePenalty = changePenalty;
        this.safeguards = safeguards;
    }

    /** With no change penalty, idempotency key or condition. */
    public static Submission defaults() {
        return new Submission(0, Safeguards.NONE);
    }

    /**
     * Sets what adding or dropping an edge or a piece of equipment must gain before a change alters the design.
     *
     * @throws IllegalArgumentException if it is negative or not finite
     */
    public Submission withChangePenalty(double penalty) {
        InstanceCheck.checkAmount("the plan", "change penalty", penalty);
        return new Submission(penalty, safeguards);
    }

    /** Makes it safe to submit the same again within a day: it applies once, and gives the same revision. */
    public Submission withIdempotencyKey(String key) {
        return new Submission(changePenalty, safeguards.withKey(Objects.requireNonNull(key, "key")));
    }

    /** Submits only if the plan is still at this {@link Plan#revision} or, for 0, does not exist. */
    public Submission ifRevision(long revision) {
        return new Submission(changePenalty, safeguards.at(revision));
    }

    double changePenalty() {
        return changePenalty;
    }

    Safeguards safeguards() {
        return safeguards;
    }
}
