package dev.trunkline.files.read;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Unzips within the limits. The ratio gives a bomb away long before its size does, and so before the heap is full. */
public final class BoundedGzip extends GZIPInputStream {
    /** A small file may well be nothing but repeats. */
    private static final long HARMLESS_BYTES = 2 << 20;

    private final Limits limits;
    private long taken;
    private long given;

    public BoundedGzip(InputStream zipped, int bufferBytes, Limits limits) throws IOException {
        super(zipped, bufferBytes);
        this.limits = limits;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        long before = inf.getBytesRead();
        int count = super.read(target, offset, length);
        long after = inf.getBytesRead();
        // The inflater starts counting again at each member of the file.
        taken += after >= before ? after - before : after;
        given += Math.max(0, count);
        if (given > limits.most(Limit.DECOMPRESSED)) {
            throw new BadInputException(limits.complaint(Limit.DECOMPRESSED, "its decompressed size is"));
        }
        if (given > HARMLESS_BYTES && given > taken * limits.most(Limit.COMPRESSION_RATIO)) {
            throw new BadInputException(limits.complaint(Limit.COMPRESSION_RATIO, "its compression ratio is"));
        }
        return count;
    }
}
