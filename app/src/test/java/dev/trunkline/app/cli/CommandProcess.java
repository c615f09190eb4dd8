package dev.trunkline.app.cli;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command in a JVM of its own, with all that it prints in one log. */
record CommandProcess(Process process, Path logFile) implements AutoCloseable {
    static CommandProcess start(Path folder, String jvmOption, Object... args) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:MetaspaceSize=128m",
                // The JVM of the tests verifies the same classes.
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "--enable-native-access=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow",
                jvmOption,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        Stream.of(args).map(Object::toString).forEach(words::add);
        Path log = Files.createTempFile(folder, args[0].toString(), ".log");
        return new CommandProcess(
                new ProcessBuilder(words)
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start(),
                log);
    }

    String log() {
        try {
            return Files.readString(logFile);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    MatchResult awaitLog(String regex) {
        Pattern pattern = Pattern.compile(regex);
        await().atMost(TestPipeline.PATIENCE.multipliedBy(2))
                .until(() -> pattern.matcher(log()).find() || !process.isAlive());
        return pattern.matcher(log()).results().findFirst().orElseThrow(() -> new AssertionError(log()));
    }

    int exitCode() {
        await().atMost(TestPipeline.PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
