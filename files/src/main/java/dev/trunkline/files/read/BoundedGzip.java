package dev.trunkline.files.read;

import dev.trunkline.core.limits.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Unzips within the limits. */
public final class BoundedGzip extends GZIPInputStream {
    private final Expansion expansion;
    private long taken;

    public BoundedGzip(InputStream zipped, int bufferBytes, Limits limits) throws IOException {
        super(zipped, bufferBytes);
        this.expansion = new Expansion(limits);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        long before = inf.getBytesRead();
        int count = super.read(target, offset, length);
        long after = inf.getBytesRead();
        // The inflater starts counting again at each member of the file.
        taken += after >= before ? after - before : after;
        expansion.add(Math.max(0, count), taken);
        return count;
    }
}
