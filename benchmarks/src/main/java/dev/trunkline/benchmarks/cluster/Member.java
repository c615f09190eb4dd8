package dev.trunkline.benchmarks.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** One {@code trunkline} command in a process of its own, which can be killed and started again. */
public final class Member {
    private final String name;
    private final Watchdog watchdog;
    private final Path folder;
    private final Links links;
    private final List<String> command;
    private final Map<String, String> environment = new HashMap<>(System.getenv());
    private Map<String, String> addedEnvironment = Map.of();
    private Process process;
    private int starts;

    /** @param hostsFile where its JVM looks up names, in place of the system's resolver */
    Member(
            Path folder,
            Watchdog watchdog,
            Links links,
            String javaOptions,
            @Nullable Path hostsFile,
            List<String> command) {
        this.name = folder.getFileName().toString();
        this.watchdog = watchdog;
        this.folder = folder;
        this.links = links;
        this.command = command;
        environment.merge("JAVA_OPTS", javaOptions, (given, own) -> own + " " + given);
        // Unlike JAVA_OPTS, this may hold a path with spaces.
        environment.put(
                "JDK_JAVA_OPTIONS",
                "\"-Djava.io.tmpdir=" + temporaryFolder() + "\""
                        + (hostsFile == null ? "" : " \"-Djdk.net.hosts.file=" + hostsFile + "\""));
        process = launch();
    }

    private Process launch() {
        try {
            Files.createDirectories(temporaryFolder());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        starts++;
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log().toFile());
        builder.environment().putAll(environment);
        builder.environment().putAll(addedEnvironment);
        return watchdog.start(builder);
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

    /** Tells whether it has written this text from now on. */
    public BooleanSupplier watchFor(String text) {
        int start = output().length();
        return () -> output().indexOf(text, start) >= 0;
    }

    public void awaitRunning() {
        awaitRunning(List.of(this));
    }

    /**
     * Fails if a process has ended by itself. One that found no broker in time is started again, as a supervisor would
     * do, since a crowded machine can starve it for that long.
     */
    public static void awaitRunning(List<Member> members) {
        List<Member> starting = new ArrayList<>(members);
        Await.until(members + " to start", () -> {
            starting.removeIf(Member::runs);
            return starting.isEmpty();
        });
    }

    private boolean runs() {
        if (!process.isAlive()) {
            if (!output().contains("no Kafka broker answers")) {
                throw new IllegalStateException(name + " ended with " + process.exitValue() + ": " + output());
            }
            System.out.println(name + " found no broker in time, and is started again");
            process = launch();
        }
        return output().contains(" is running ");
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
        restart(Map.of());
    }

    /** Starts it with further variables, which last until its next restart. */
    public void restart(Map<String, String> variables) {
        addedEnvironment = variables;
        process = launch();
    }

    public Links links() {
        return links;
    }

    /** Sets how far into any file the running process may write: a number of bytes, or {@code unlimited}. */
    public void limitFileSize(String bytes) {
        run("prlimit", "--pid=" + pid(), "--fsize=" + bytes + ":");
    }

    public void pause() {
        signal("STOP");
    }

    public void resume() {
        signal("CONT");
    }

    private void signal(String signal) {
        run("sh", "-c", "kill -" + signal + " " + pid());
    }

    private void run(String... words) {
        if (watchdog.start(new ProcessBuilder(words)).onExit().join().exitValue() != 0) {
            throw new IllegalStateException(String.join(" ", words) + " failed for " + name + ": " + output());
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
