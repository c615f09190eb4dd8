package dev.trunkline.api.files;

import dev.trunkline.files.export.OutputFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Writes to a caller's stream. */
final class StreamOutput {
    private StreamOutput() {}

    /** Writes UTF-8, and leaves the stream flushed and open. */
    static void write(OutputFile.Content content, OutputStream stream) {
        try {
            Writer writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
            content.writeTo(writer);
            writer.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
