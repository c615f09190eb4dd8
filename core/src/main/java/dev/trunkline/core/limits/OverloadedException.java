package dev.trunkline.core.limits;

/** A sound request for which there is no room now. The message is written for the user. */
public final class OverloadedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public OverloadedException(String message) {
        super(message);
    }
}
