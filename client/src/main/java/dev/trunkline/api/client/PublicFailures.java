package dev.trunkline.api.client;

import dev.trunkline.api.client.RequestFailedException.Reason;
import dev.trunkline.bridge.ApiBridge;
import dev.trunkline.client.RejectedException;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.solve.UnsoundBoundException;
import dev.trunkline.core.verify.InvalidDesignException;
import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.NewerRecordException;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;

/** The one mapping from what the internals throw to the exceptions that callers are promised. */
final class PublicFailures {
    private PublicFailures() {}

    static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            throw of(e);
        }
    }

    /** For reading designs, where malformed data is the pipeline's fault and not the caller's. */
    static <T> T reading(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            throw ofReading(e);
        }
    }

    static RuntimeException ofReading(RuntimeException thrown) {
        return thrown instanceof BadInputException
                ? new PipelineException("cannot read a design: " + thrown.getMessage(), thrown)
                : of(thrown);
    }

    static RuntimeException of(RuntimeException thrown) {
        if (thrown instanceof RejectedException rejected) {
            return of(rejected);
        } else if (thrown instanceof InvalidDesignException || thrown instanceof UnsoundBoundException) {
            return new RequestFailedException(Reason.FAILED, thrown.getMessage(), thrown);
        } else if (thrown instanceof BrokerException || thrown instanceof NewerRecordException) {
            return new PipelineException(String.valueOf(thrown.getMessage()), thrown);
        } else if (thrown instanceof KafkaException) {
            return new PipelineException("Kafka failed: " + thrown.getMessage(), thrown);
        }
        return thrown;
    }

    private static RuntimeException of(RejectedException rejected) {
        String message = rejected.getMessage();
        return switch (rejected.kind()) {
            case BAD_INPUT -> new IllegalArgumentException(message, rejected);
            case NO_DESIGN_FOUND -> ApiBridge.get().notFound(rejected);
            case INFEASIBLE -> ApiBridge.get().infeasible(rejected);
            case UNKNOWN_PLAN -> new RequestFailedException(Reason.UNKNOWN_PLAN, message, rejected);
            case CONDITION_FAILED -> new RequestFailedException(Reason.CONDITION_FAILED, message, rejected);
            case OVERLOADED -> new RequestFailedException(Reason.OVERLOADED, message, rejected);
            case INVALID_DESIGN, FAILURE -> new RequestFailedException(Reason.FAILED, message, rejected);
        };
    }
}
