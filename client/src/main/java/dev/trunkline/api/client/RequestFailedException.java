package dev.trunkline.api.client;

import org.jspecify.annotations.Nullable;

/** The pipeline has answered that a well-formed request gives no design. The message names the cause. */
public final class RequestFailedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Later releases may add reasons. */
    public enum Reason {
        /** No plan of that name has been submitted, or it has been deleted. */
        UNKNOWN_PLAN,
        /** The queue of tasks is full. The same request may succeed later. */
        OVERLOADED,
        /** The plan was cancelled before it had the design. */
        CANCELLED,
        /** A stage failed, or the design failed its check. */
        FAILED,
        /** The plan is not at the revision that the request was for. Read it again. */
        CONDITION_FAILED
    }

    private final Reason reason;

    RequestFailedException(Reason reason, @Nullable String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
