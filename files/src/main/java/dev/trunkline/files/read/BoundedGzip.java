package dev.trunkline.files.read;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.model.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Unzips within the limits. The ratio gives a bomb away long before its size does, and so before the heap is full. */
public final class BoundedGzip extends GZIPInputStream {
    /** A small file may well be nothing but repeats. */
    private static final long HARMLESS_BYTES = 2 << 20;

    private long taken;
    private long given;

    public BoundedGzip(InputStream zipped, int bufferBytes) throws IOException {
        super(zipped, bufferBytes);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        long before = inf.getBytesRead();
        int count = super.read(target, offset, length);
        long after = inf.getBytesRead();
        // The inflater starts counting again at each member of the file.
        taken += after >= before ? after - before : after;
        given += Math.max(0, count);
        if (given > Limit.DECOMPRESSED.value()) {
            throw new BadInputException(Limit.DECOMPRESSED.complaint("its decompressed size is"));
        }
        if (given > HARMLESS_BYTES && given > taken * Limit.COMPRESSION_RATIO.value()) {
            throw new BadInputException(Limit.COMPRESSION_RATIO.complaint("its compression ratio is"));
        }
        return count;
    }
}
