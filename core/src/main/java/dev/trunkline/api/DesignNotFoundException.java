package dev.trunkline.api;

/** The search ended with no design, and with no proof that there is none. A longer one may find one. */
public final class DesignNotFoundException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DesignNotFoundException(RuntimeException cause) {
        super(cause.getMessage(), cause);
    }
}
