package dev.trunkline.benchmarks.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** One {@code trunkline} command in a process of its own, which can be killed and started again. */
public final class Member {
    private final String name;
    private final Watchdog watchdog;
    private final Path folder;
    private final ProcessBuilder builder;
    private Process process;
    private int starts;

    Member(String name, Watchdog watchdog, Path parent, String javaOptions, List<String> arguments) {
        this.name = name;
        this.watchdog = watchdog;
        this.folder = parent.resolve(name);
        String launcher = System.getProperty("trunkline.launcher", "./trunkline");
        builder = new ProcessBuilder(
                        Stream.concat(Stream.of(launcher), arguments.stream()).toList())
                .redirectErrorStream(true);
        builder.environment().merge("JAVA_OPTS", javaOptions, (given, own) -> own + " " + given);
        // Unlike JAVA_OPTS, this may hold a path with spaces.
        builder.environment().put("JDK_JAVA_OPTIONS", "\"-Djava.io.tmpdir=" + temporaryFolder() + "\"");
        process = launch();
    }

    private Process launch() {
        try {
            Files.createDirectories(temporaryFolder());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        starts++;
        return watchdog.start(builder.redirectOutput(log().toFile()));
    }

    private Path temporaryFolder() {
        return folder.resolve("tmp");
    }

    private Path log() {
        return folder.resolve(starts + ".log");
    }

    /** The launcher hands its process over to the JVM. */
    public long pid() {
        return process.pid();
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log()), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Fails if the process has ended by itself. One that found no broker in time is started again, as a supervisor
     * would do, since a crowded machine can starve it for that long.
     */
    public void awaitRunning() {
        Await.until(name + " to start", () -> {
            if (!process.isAlive()) {
                if (!output().contains("no Kafka broker answers")) {
                    throw new IllegalStateException(name + " ended with " + process.exitValue() + ": " + output());
                }
                System.out.println(name + " found no broker in time, and is started again");
                restart();
            }
            return output().contains(" is running ");
        });
    }

    public int awaitExit() {
        Await.until(name + " to end", () -> !process.isAlive());
        return process.exitValue();
    }

    /** Sends SIGTERM. */
    public void stop() {
        process.destroy();
        awaitExit();
    }

    /** Sends SIGKILL. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    public void restart() {
        process = launch();
    }

    public void pause() {
        signal("STOP");
    }

    public void resume() {
        signal("CONT");
    }

    private void signal(String signal) {
        Process kill = watchdog.start(new ProcessBuilder("sh", "-c", "kill -" + signal + " " + pid()));
        if (kill.onExit().join().exitValue() != 0) {
            throw new IllegalStateException("cannot send SIG" + signal + " to " + name);
        }
    }

    /** Removes all that a stage keeps on disk, from under it. */
    public void wipeState() {
        try (Stream<Path> entries = Files.list(temporaryFolder())) {
            List<Path> states = entries.filter(Files::isDirectory).toList();
            for (Path state : states) {
                Utils.delete(state.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
