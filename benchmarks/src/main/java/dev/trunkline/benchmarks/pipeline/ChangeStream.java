package dev.trunkline.benchmarks.pipeline;

import dev.trunkline.core.model.Instance;
import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Revision;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Sends changes on a fixed schedule, then checks in the topics that the last revision holds them all. */
final class ChangeStream {
    /** Each waits for its answer, so too few of them would hold the load below its rate. */
    private static final int CLIENTS = 256;

    private final Map<Long, Map<String, Double>> prizesByRevision = Collections.synchronizedMap(new TreeMap<>());
    private final Server server;
    private final String plan;
    private final Instance submitted;

    ChangeStream(Server server, String plan, Instance submitted) {
        this.server = server;
        this.plan = plan;
        this.submitted = submitted;
    }

    void run(int rate, int duration) {
        Instant start = Instant.now();
        long startNanos = System.nanoTime();
        double[] waits = send(rate, rate * duration);
        double seconds = PipelineBenchmark.secondsSince(startNanos);
        Instant end = Instant.now();
        long last = Collections.max(prizesByRevision.keySet());
        server.awaitDesign(plan, last, "&final=true");

        History history = History.read(server.kafka(), plan, last);
        PipelineBenchmark.print(
                "%d of %d changes accepted in %.1f s; wait for the answer: %s",
                prizesByRevision.size(), waits.length, seconds, PipelineBenchmark.spread(waits));
        PipelineBenchmark.print(
                "%d revisions, the last with %s; time between designs: %s",
                history.revisions().size() - 1,
                holdsEveryChange(history.revisions().get(history.revisions().size() - 1))
                        ? "every change"
                        : "CHANGES LOST",
                PipelineBenchmark.spread(gaps(history, start, end)));
    }

    private double[] send(int rate, int count) {
        PrizeChanges changes = new PrizeChanges(submitted);
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        List<CompletableFuture<Double>> waits = new ArrayList<>();
        long startNanos = System.nanoTime();
        try {
            for (int i = 0; i < count; i++) {
                long dueNanos = startNanos + i * 1_000_000_000L / rate;
                Map<String, Double> prizes = changes.next(1);
                LockSupport.parkNanos(dueNanos - System.nanoTime());
                waits.add(CompletableFuture.supplyAsync(() -> sendOne(prizes, dueNanos), clients));
            }
            return waits.stream().mapToDouble(CompletableFuture::join).toArray();
        } finally {
            clients.shutdownNow();
        }
    }

    /** The wait counts from when the change was due, so a server that falls behind shows. */
    private double sendOne(Map<String, Double> prizes, long dueNanos) {
        prizesByRevision.put(server.patch(plan, prizes), prizes);
        return PipelineBenchmark.secondsSince(dueNanos);
    }

    private boolean holdsEveryChange(Revision last) {
        Map<String, Double> prizes = new HashMap<>();
        prizesByRevision.values().forEach(prizes::putAll);
        try (Connection connection = Connection.open(server.kafka())) {
            return Arrays.equals(
                    connection.instances().of(last).nodes().prize(),
                    PrizeChanges.apply(submitted, prizes).nodes().prize());
        }
    }

    private static double[] gaps(History history, Instant start, Instant end) {
        List<Instant> times = new ArrayList<>(List.of(start));
        history.designs().stream()
                .map(design -> design.getProvenance().getPublishedAt())
                .filter(time -> time.isAfter(start) && time.isBefore(end))
                .forEach(times::add);
        times.add(end);
        return IntStream.range(1, times.size())
                .mapToDouble(
                        i -> Duration.between(times.get(i - 1), times.get(i)).toMillis() / 1e3)
                .toArray();
    }
}
