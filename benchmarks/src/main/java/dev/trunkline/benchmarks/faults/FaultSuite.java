package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Fails unless every acknowledged request is in a final design, none is repeated, and the audit finds nothing. */
@Command(
        name = "faults",
        description = "Breaks three brokers, two of each stage and the links between them, under load.")
public final class FaultSuite implements Callable<Integer> {
    private static final int BROKERS = 3;

    private final long startNanos = System.nanoTime();

    @Option(
            names = "--count",
            description = "The fewest faults. Each kind strikes each of its victims at least once. Default: 60.")
    private int count = 60;

    @Option(
            names = "--only",
            paramLabel = "KIND[:VICTIM]",
            split = ",",
            description = "Such as cut-link or kill:broker. Default: all.")
    private List<String> only = new ArrayList<>();

    @Option(
            names = "--release",
            paramLabel = "FOLDER",
            description = "A built checkout of the release, to upgrade from.")
    private @Nullable Path release;

    @Option(names = "--partitions", description = "What requests and tasks grow to, halfway through. Default: 4.")
    private int partitions = 4;

    @Option(names = "--seed", description = "For the load and the order of the faults. Default: 1.")
    private long seed = 1;

    @Option(names = "--keep", description = "Leave the logs and topics behind, as a failure does.")
    private boolean keep;

    @Override
    public Integer call() throws IOException {
        if (release != null && !Files.isExecutable(release.resolve("trunkline"))) {
            throw new IllegalArgumentException("--release " + release + " has no launcher named trunkline");
        }
        Schedule schedule = new Schedule(count, seed, only, this::obstacleTo);
        schedule.report().stream().filter(line -> line.contains("SKIPPED")).forEach(this::log);
        try (Cluster cluster = new Cluster(BROKERS, schedule.chosen().stream().anyMatch(Kind::needsProxy))) {
            try {
                String result = new Trial(cluster, schedule, seed, this::log).run(release, partitions);
                schedule.report().forEach(this::log);
                log("Passed with seed " + seed + ": " + schedule.struck() + " faults, " + result);
            } catch (RuntimeException e) {
                schedule.report().forEach(this::log);
                log("Failed with seed " + seed + ". The logs and topics are in " + cluster.keepFolder());
                throw e;
            }
            if (keep) {
                log("The logs and topics are in " + cluster.keepFolder());
            }
        }
        return 0;
    }

    private Optional<String> obstacleTo(Kind kind) {
        if (kind.needsProxy() && !Cluster.canProxy()) {
            return Optional.of("this machine's loopback has no address 127.0.0.2");
        } else if (kind == Kind.FULL_DISK && !isOnPath("prlimit")) {
            return Optional.of("it needs prlimit, from util-linux");
        } else if (kind == Kind.SKEWED_CLOCK && FakeClock.library().isEmpty()) {
            return Optional.of("it needs libfaketime");
        } else if (kind == Kind.UPGRADE && release == null) {
            return Optional.of("it needs --release");
        }
        return Optional.empty();
    }

    private static boolean isOnPath(String program) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(":", -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    private void log(String line) {
        System.out.println(String.format(Locale.ROOT, "%5.0f s  %s", (System.nanoTime() - startNanos) / 1e9, line));
    }
}
