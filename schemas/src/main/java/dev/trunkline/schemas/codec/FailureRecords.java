package dev.trunkline.schemas.codec;

import dev.trunkline.core.limits.OverloadedException;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.NoDesignFoundException;
import dev.trunkline.core.verify.InvalidDesignException;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;

/** Turns what a stage caught into a record that a client can explain. */
public final class FailureRecords {
    /** A reason may quote a user's id of any length, and its record must still fit. */
    private static final int LONGEST_REASON = 4000;

    private FailureRecords() {}

    public static Failure of(Throwable thrown) {
        String message = String.valueOf(thrown.getMessage());
        if (thrown instanceof BadInputException) {
            return of(FailureKind.BAD_INPUT, message);
        } else if (thrown instanceof InfeasibleException) {
            return of(FailureKind.INFEASIBLE, message);
        } else if (thrown instanceof NoDesignFoundException) {
            return of(FailureKind.NO_DESIGN_FOUND, message);
        } else if (thrown instanceof InvalidDesignException) {
            return of(FailureKind.INVALID_DESIGN, message);
        } else if (thrown instanceof OverloadedException) {
            return of(FailureKind.OVERLOADED, message);
        } else if (thrown instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return of(
                    FailureKind.FAILURE,
                    "out of memory with a heap of " + megabytes + " MB; allow more with -Xmx in JAVA_OPTS");
        }
        return of(FailureKind.FAILURE, thrown.toString());
    }

    /** For a record that names no plan or revision, so that only its place can identify it. */
    public static Failure at(String topic, int partition, long offset, BadInputException thrown) {
        return of(
                FailureKind.BAD_INPUT,
                topic + ", partition " + partition + ", offset " + offset + ": " + thrown.getMessage());
    }

    public static Failure of(FailureKind kind, String reason) {
        return new Failure(
                kind, reason.length() > LONGEST_REASON ? reason.substring(0, LONGEST_REASON) + "..." : reason);
    }
}
