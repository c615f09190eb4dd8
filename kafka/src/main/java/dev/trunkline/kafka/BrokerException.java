package dev.trunkline.kafka;

import java.security.UnrecoverableKeyException;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.AuthorizationException;

/** A broker that cannot be started, reached or used. The message is written for the user. */
public final class BrokerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BrokerException(String message) {
        super(message);
    }

    public BrokerException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Whether an ACL is missing, which no retry mends. */
    public static boolean isDenial(Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .anyMatch(AuthorizationException.class::isInstance);
    }

    /** Explains a failure by its innermost cause, which is the one that names the fault. */
    public static BrokerException of(String attempt, Throwable thrown) {
        return new BrokerException(explain(attempt, thrown), thrown);
    }

    /** Only the message of that. */
    public static String explain(String attempt, Throwable thrown) {
        Throwable root = thrown;
        // Below "keystore password was incorrect" come only the details of the cipher.
        while (root.getCause() != null && !(root.getCause() instanceof UnrecoverableKeyException)) {
            root = root.getCause();
        }
        return attempt + ": " + Objects.requireNonNullElse(root.getMessage(), root.toString());
    }
}
