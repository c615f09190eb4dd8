package dev.trunkline.files.read;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;

/** Counts what a packed file grows to. The ratio gives a bomb away long before its size does, and so before the heap is full. */
public final class Expansion {
    /** A small file may well be nothing but repeats. */
    private static final long HARMLESS_BYTES = 2 << 20;

    private final Limits limits;
    private long given;

    public Expansion(Limits limits) {
        this.limits = limits;
    }

    /** Throws a {@link BadInputException} if these further bytes are too many for all the packed ones so far. */
    public void add(long bytes, long packedBytes) {
        given += bytes;
        if (given > limits.most(Limit.DECOMPRESSED)) {
            throw new BadInputException(limits.complaint(Limit.DECOMPRESSED, "its decompressed size is"));
        }
        if (given > HARMLESS_BYTES && given > (double) packedBytes * limits.most(Limit.COMPRESSION_RATIO)) {
            throw new BadInputException(limits.complaint(Limit.COMPRESSION_RATIO, "its compression ratio is"));
        }
    }
}
