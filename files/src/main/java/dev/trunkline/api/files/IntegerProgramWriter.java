package dev.trunkline.api.files;

import dev.trunkline.api.InfeasibleNetworkException;
import dev.trunkline.api.Network;
import dev.trunkline.bridge.ApiBridge;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.files.export.OutputFile;
import dev.trunkline.files.mip.IntegerProgram;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Writes a network as an integer program in free-format MPS, as {@code trunkline export-mip} does. Immutable. */
public final class IntegerProgramWriter {
    private final IntegerProgram program;

    private IntegerProgramWriter(IntegerProgram program) {
        this.program = program;
    }

    /**
     * Takes a network whose problem has an integer program.
     *
     * @throws IllegalArgumentException if it has none
     * @throws InfeasibleNetworkException if no design can satisfy the network
     */
    public static IntegerProgramWriter of(Network network) {
        try {
            return new IntegerProgramWriter(IntegerProgram.of(ApiBridge.get().instance(network)));
        } catch (InfeasibleException e) {
            throw ApiBridge.get().infeasible(e);
        }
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
        output.write(program::write);
    }

    /**
     * Writes to a stream, which is left open.
     *
     * @throws java.io.UncheckedIOException if writing fails
     */
    public void write(OutputStream stream) {
        StreamOutput.write(program::write, stream);
    }
}
