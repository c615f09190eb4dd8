package dev.trunkline.kafka.framing;

import org.apache.kafka.common.errors.RetriableException;

/** A schema registry that cannot be used now. No record is to blame. The message is written for the user. */
public final class RegistryException extends RetriableException {
    private static final long serialVersionUID = 1L;

    RegistryException(String message) {
        super(message);
    }
}
