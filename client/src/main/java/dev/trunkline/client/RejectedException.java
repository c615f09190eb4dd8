package dev.trunkline.client;

import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;

/** A request that was rejected, or whose revision failed or gave way to a later one. */
public final class RejectedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final FailureKind kind;

    public RejectedException(FailureKind kind, String reason) {
        super(reason);
        this.kind = kind;
    }

    public RejectedException(Failure failure) {
        this(failure.getKind(), failure.getReason());
    }

    static void throwIfRefused(Receipt receipt) {
        if (receipt.getOutcome() == ReceiptOutcome.REFUSED) {
            throw new RejectedException(receipt.getFailure());
        }
    }

    public FailureKind kind() {
        return kind;
    }
}
