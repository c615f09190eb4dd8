package dev.trunkline.core.model;

/** A search that ended with no design, and with no proof that there is none. The message is written for the user. */
public final class NoDesignFoundException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NoDesignFoundException() {
        super("no design was found within the limit, though one may exist; allow a longer search");
    }
}
