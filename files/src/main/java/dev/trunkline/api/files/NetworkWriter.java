package dev.trunkline.api.files;

import dev.trunkline.api.Network;
import dev.trunkline.bridge.ApiBridge;
import dev.trunkline.core.model.Instance;
import dev.trunkline.files.export.InstanceJson;
import dev.trunkline.files.export.OutputFile;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Writes a network as a JSON instance that gives the same results, as {@code trunkline convert} does. Immutable. */
public final class NetworkWriter {
    private final OutputFile.Content content;

    private NetworkWriter(Instance instance) {
        this.content = writer -> InstanceJson.write(instance, writer);
    }

    public static NetworkWriter of(Network network) {
        return new NetworkWriter(ApiBridge.get().instance(network));
    }

    /**
     * Writes a file, which is replaced whole or not at all.
     *
     * @throws IllegalArgumentException if the file cannot be created
     * @throws java.io.UncheckedIOException if writing fails
     */
    public void write(Path file) {
        OutputFile output = new OutputFile(file, file.toString());
        output.checkWritable(List.of());
        output.write(content);
    }

    /**
     * Writes to a stream, which is left open.
     *
     * @throws java.io.UncheckedIOException if writing fails
     */
    public void write(OutputStream stream) {
        StreamOutput.write(content, stream);
    }
}
