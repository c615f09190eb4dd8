package dev.trunkline.files.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** A reader's characters as UTF-8 bytes. */
final class Utf8Stream extends InputStream {
    private static final int CHUNK_CHARS = 8192;
    private static final int MOST_BYTES_PER_CHAR = 3;

    private final Reader source;
    private final CharsetEncoder encoder = StandardCharsets.UTF_8.newEncoder();
    private final CharBuffer chars = CharBuffer.allocate(CHUNK_CHARS);
    private final ByteBuffer bytes =
            ByteBuffer.allocate(CHUNK_CHARS * MOST_BYTES_PER_CHAR).limit(0);

    Utf8Stream(Reader source) {
        this.source = source;
    }

    @Override
    public int read() throws IOException {
        return fill() ? bytes.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, bytes.remaining());
        bytes.get(target, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        while (!bytes.hasRemaining()) {
            if (source.read(chars) < 0) {
                return false;
            }
            CoderResult result = encoder.encode(chars.flip(), bytes.clear(), false);
            if (result.isError()) {
                result.throwException();
            }
            chars.compact();
            bytes.flip();
        }
        return true;
    }
}
