package dev.trunkline.benchmarks;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The figures that a solver prints as JSON. A peer needs only {@code objective} and {@code solveSeconds}. */
@JsonIgnoreProperties(ignoreUnknown = true)
record Measurement(double objective, @Nullable Double lowerBound, boolean optimal, double solveSeconds) {
    static final String LAUNCHER = System.getProperty("trunkline.launcher", "./trunkline");

    private static final ObjectMapper JSON = new ObjectMapper();

    /** Runs {@code trunkline solve}, which verifies each design before it prints it. */
    static Measurement ofTrunkline(Path file, List<String> flags) throws IOException, InterruptedException {
        return ofTrunkline(
                Stream.concat(Stream.of(file.toString()), flags.stream()).toList());
    }

    static Measurement ofTrunkline(List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(LAUNCHER, "solve", "--json"));
        command.addAll(arguments);
        return of(command);
    }

    static Measurement of(List<String> command) throws IOException, InterruptedException {
        return JSON.readValue(outputOf(command), Measurement.class);
    }

    static byte[] outputOf(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        byte[] output = process.getInputStream().readAllBytes();
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " exited with " + process.exitValue());
        }
        return output;
    }

    static List<String> words(String line) {
        return line.isBlank() ? List.of() : List.of(line.strip().split("\\s+", -1));
    }

    /** How far a value lies above a reference, in percent. */
    static double percentAbove(double value, double reference) {
        return value == reference ? 0 : 100 * (value - reference) / reference;
    }
}
