package dev.trunkline.benchmarks.pipeline;

import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.files.read.InstanceReader;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures a real server through its HTTP API. Each scenario starts a fresh one, and counts its cold start in. */
@Command(name = "pipeline", description = "Latency, throughput and fairness of trunkline serve.")
public final class PipelineBenchmark {
    private static final String PLAN = "city";
    private static final String FINAL = "&final=true";
    private static final int PRIZES_PER_CHANGE = 10;

    @Command(name = "changes", description = "Changes ten prizes at a time, and waits for each first design.")
    void changes(
            @Parameters(paramLabel = "INSTANCE") Path file,
            @Option(names = "--count", defaultValue = "100") int count,
            @Option(names = "--pause-millis", defaultValue = "300", description = "The search between changes.")
                    long pauseMillis,
            @Option(names = "--algorithm", defaultValue = "auto") String algorithm,
            @Option(names = "--cold", defaultValue = "fgw", description = "The algorithm to compare with.") String cold)
            throws IOException {
        Instance instance = InstanceReader.read(file);
        PrizeChanges changes = new PrizeChanges(instance);
        Map<Long, Map<String, Double>> prizesByRevision = new LinkedHashMap<>();
        double[] seconds = new double[count];
        double[] downloaded = new double[count];
        History history;
        try (Server server = new Server()) {
            long revision = startPlan(server, file, "algorithm=" + algorithm);
            for (int i = 0; i < count; i++) {
                Map<String, Double> prizes = changes.next(PRIZES_PER_CHANGE);
                long startNanos = System.nanoTime();
                revision = server.patch(PLAN, prizes);
                seconds[i] = (server.awaitDesign(PLAN, revision, "") - startNanos) / 1e9;
                downloaded[i] = secondsSince(startNanos);
                prizesByRevision.put(revision, prizes);
                Utils.sleep(pauseMillis);
            }
            server.cancel(PLAN);
            history = History.read(server.kafka(), PLAN, revision);
        }
        print("PATCH to first design, %d changes: %s", count, spread(seconds));
        print("To its last byte: %s", spread(downloaded));
        compareWithCold(instance, prizesByRevision, history, cold);
    }

    private static void compareWithCold(
            Instance submitted, Map<Long, Map<String, Double>> changes, History history, String algorithm) {
        Instance instance = submitted;
        DoubleSummaryStatistics percent = new DoubleSummaryStatistics();
        for (Map.Entry<Long, Map<String, Double>> change : changes.entrySet()) {
            instance = PrizeChanges.apply(instance, change.getValue());
            double cold = Engine.solve(instance, SolveOptions.of(algorithm)).objective();
            percent.accept(100 * (history.firstDesignOf(change.getKey()).getObjective() / cold - 1));
        }
        print(
                "First design against a cold %s: mean %+.3f%%, worst %+.3f%%",
                algorithm, percent.getAverage(), percent.getMax());
    }

    @Command(name = "stream", description = "Sends single prize changes to one plan at a steady rate.")
    void stream(
            @Parameters(paramLabel = "STP") Path file,
            @Option(names = "--rate", defaultValue = "1000") int rate,
            @Option(names = "--seconds", defaultValue = "30") int duration)
            throws IOException {
        try (Server server = new Server()) {
            startPlan(server, file, "timeLimit=2s");
            new ChangeStream(server, PLAN, InstanceReader.read(file)).run(rate, duration);
        }
    }

    @Command(name = "plans", description = "Solves many plans with fgw, each the file with other prizes.")
    void plans(
            @Parameters(paramLabel = "STP") Path file,
            @Option(names = "--count", defaultValue = "1000") int count,
            @Option(names = "--clients", defaultValue = "64") int clients,
            @Option(names = "--rounds", defaultValue = "2", description = "The first meets a cold JVM.") int rounds)
            throws IOException {
        Variants variants = new Variants(file);
        ExecutorService pool = Executors.newFixedThreadPool(clients);
        try (Server server = new Server()) {
            server.awaitHealth();
            for (int round = 0; round < rounds; round++) {
                long startNanos = System.nanoTime();
                CompletableFuture.allOf(IntStream.range(round * count, (round + 1) * count)
                                .mapToObj(
                                        index -> CompletableFuture.runAsync(() -> solve(server, variants, index), pool))
                                .toArray(CompletableFuture<?>[]::new))
                        .join();
                double seconds = secondsSince(startNanos);
                print(
                        "Round %d: %d plans from first PUT to last final design in %.1f s, %.1f a second",
                        round + 1, count, seconds, count / seconds);
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private static void solve(Server server, Variants variants, int index) {
        String plan = "plan-" + index;
        server.awaitDesign(plan, server.put(plan, "algorithm=fgw", variants.body(index)), FINAL);
    }

    @Command(name = "fairness", description = "Submits small plans while a 60 s search holds every worker slot.")
    void fairness(
            @Parameters(index = "0", paramLabel = "LARGE") Path large,
            @Parameters(index = "1", paramLabel = "SMALL") Path small,
            @Option(names = "--count", defaultValue = "10") int count)
            throws IOException {
        Variants variants = new Variants(small);
        try (Server server = new Server()) {
            server.awaitHealth();
            server.awaitDesign(PLAN, server.put(PLAN, "timeLimit=60s", BodyPublishers.ofFile(large)), "");
            double[] seconds = new double[count];
            for (int i = 0; i < count; i++) {
                Utils.sleep(1000);
                long startNanos = System.nanoTime();
                server.awaitDesign("small-" + i, server.put("small-" + i, "timeLimit=10s", variants.body(i)), "");
                seconds[i] = secondsSince(startNanos);
            }
            print("PUT to first design, %d plans: %s", count, spread(seconds));
        }
    }

    private static long startPlan(Server server, Path file, String query) throws IOException {
        server.awaitHealth();
        long revision = server.put(PLAN, query, BodyPublishers.ofFile(file));
        server.awaitDesign(PLAN, revision, FINAL);
        return revision;
    }

    static String spread(double[] seconds) {
        double[] sorted = Arrays.stream(seconds).sorted().toArray();
        return String.format(
                Locale.ROOT,
                "median %.3f s, 99th percentile %.3f s, longest %.3f s",
                sorted[sorted.length / 2],
                sorted[(int) Math.ceil(0.99 * sorted.length) - 1],
                sorted[sorted.length - 1]);
    }

    static double secondsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
