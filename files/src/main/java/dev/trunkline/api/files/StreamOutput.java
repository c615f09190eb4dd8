package dev.trunkline.api.files;

import dev.trunkline.files.export.OutputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Writes to a caller's stream. */
final class StreamOutput {
    private StreamOutput() {}

    /** Writes UTF-8. */
    static void write(OutputFile.Content content, OutputStream stream) {
        writeBytes(OutputFile.utf8(content), stream);
    }

    /** Leaves the stream flushed and open. */
    static void writeBytes(OutputFile.Bytes content, OutputStream stream) {
        try {
            content.writeTo(stream);
            stream.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
