package dev.trunkline.benchmarks.sizing;

import dev.trunkline.benchmarks.cluster.Await;
import dev.trunkline.benchmarks.cluster.Cluster;
import dev.trunkline.benchmarks.cluster.Jvm;
import dev.trunkline.benchmarks.cluster.Member;
import dev.trunkline.core.solve.SolveOptions;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One broker, and each stage in a process of its own. */
@Command(
        name = "sizing",
        description = "Throughput by the number of workers or ingests, and memory by the number of edges.")
public final class Sizing {
    /** Solving such a grid takes no time, so it finds the ceiling of everything else. */
    private static final Batch TRIVIAL = new Batch(1500, 8, SolveOptions.of("fgw"));

    /** One task of some seconds, which grows moats from every prized node in turn. */
    private static final SolveOptions ROOTED =
            SolveOptions.of("fgw-rooted").withThreads(1).withRefine(false).withTimeLimit(Duration.ofMinutes(5));

    private record Batch(int plans, int side, SolveOptions options) {}

    @Command(
            name = "throughput",
            description = "Plans a second, from a batch's first request to its last final design.")
    void throughput(@Option(names = "--workers", defaultValue = "1", description = "Of one thread each.") int workers)
            throws IOException {
        try (Cluster cluster = new Cluster(1)) {
            List<Member> members = new ArrayList<>(cluster.startBrokers(Cluster.LIGHT_JVM));
            members.add(cluster.start(Cluster.LIGHT_JVM, "ingest"));
            members.add(cluster.start(Cluster.LIGHT_JVM, "postprocess"));
            for (int worker = 0; worker < workers; worker++) {
                members.add(cluster.start(Cluster.LIGHT_JVM, "worker", "--threads=1"));
            }
            members.forEach(Member::awaitRunning);
            try (Client client = new Client(cluster.settings())) {
                System.out.println("Warm-up: " + measure(client, TRIVIAL, members));
                System.out.println("Trivial: " + measure(client, TRIVIAL, members));
                System.out.println("Solving: " + measure(client, new Batch(10, 48, ROOTED), members));
            }
        }
    }

    @Command(name = "ingest", description = "Requests a second through ingest alone, and each process's share of them.")
    void ingest(
            @Option(names = "--partitions", defaultValue = "4") int partitions,
            @Option(names = "--processes", defaultValue = "2") int processes,
            @Option(names = "--plans", defaultValue = "4000") int plans)
            throws IOException {
        try (Cluster cluster = new Cluster(1)) {
            new IngestLoad(cluster, plans).run(partitions, processes);
        }
    }

    private static String measure(Client client, Batch batch, List<Member> members) {
        Map<Member, Duration> cpuBefore = new LinkedHashMap<>();
        members.forEach(member -> cpuBefore.put(member, Jvm.cpuTime(member)));
        long startNanos = System.nanoTime();
        for (int plan = 0; plan < batch.plans(); plan++) {
            client.submit(batch.side(), batch.options());
        }
        Await.until("the batch's final designs", () -> client.unfinished() == 0);
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        StringBuilder line = new StringBuilder(
                String.format(Locale.ROOT, "%.2f plans a second; CPU ms a plan:", batch.plans() / seconds));
        cpuBefore.forEach((member, before) -> line.append(String.format(
                Locale.ROOT,
                " %s %.1f",
                member,
                (double) Jvm.cpuTime(member).minus(before).toMillis() / batch.plans())));
        return line.toString();
    }

    @Command(name = "memory", description = "Each stage's largest live heap while one square grid is solved.")
    void memory(
            @Option(names = "--side", defaultValue = "1000") int side,
            @Option(names = "--heap", defaultValue = "4g", description = "Of each stage.") String heap,
            @Option(names = "--algorithm", defaultValue = "auto") String algorithm,
            @Option(names = "--threads", defaultValue = "1") int threads,
            @Option(names = "--seconds", defaultValue = "30", description = "The time limit.") int seconds)
            throws IOException {
        try (Cluster cluster = new Cluster(1)) {
            cluster.startBrokers(Cluster.LIGHT_JVM);
            String jvm = "-Xmx" + heap + Jvm.EXACT_HEAP;
            List<Member> stages = List.of(
                    cluster.start(jvm, "ingest"),
                    cluster.start(jvm, "worker", "--threads=" + threads),
                    cluster.start(jvm, "postprocess"));
            stages.forEach(Member::awaitRunning);
            Map<Member, Double> largest = new LinkedHashMap<>();
            sample(stages, largest);
            System.out.println("Idle, MB: " + largest);
            try (Client client = new Client(cluster.settings())) {
                client.submit(
                        side,
                        SolveOptions.of(algorithm).withThreads(threads).withTimeLimit(Duration.ofSeconds(seconds)));
                Await.until("the final design", () -> {
                    sample(stages, largest);
                    return client.unfinished() == 0;
                });
            }
            System.out.println("Largest with " + 2L * side * (side - 1) + " edges, MB: " + largest);
        }
    }

    private static void sample(List<Member> stages, Map<Member, Double> largest) {
        stages.forEach(stage -> largest.merge(stage, Math.rint(Jvm.liveMegabytes(stage)), Math::max));
    }
}
