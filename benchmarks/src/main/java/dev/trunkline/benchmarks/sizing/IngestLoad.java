package dev.trunkline.benchmarks.sizing;

import dev.trunkline.benchmarks.cluster.Await;
import dev.trunkline.benchmarks.cluster.Cluster;
import dev.trunkline.benchmarks.cluster.Grids;
import dev.trunkline.benchmarks.cluster.Member;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Submit;
import dev.trunkline.schemas.codec.OptionRecords;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Submits plans to one partition, has ingest add the others, and submits each plan again. No worker runs. */
final class IngestLoad {
    private static final String ROOM = "--max-queued-tasks=10000000";

    private final Cluster cluster;
    private final int plans;
    private final Map<String, Long> revisionByPlan = new HashMap<>();
    private int receipts;
    private int renumbered;

    IngestLoad(Cluster cluster, int plans) {
        this.cluster = cluster;
        this.plans = plans;
    }

    void run(int partitions, int processes) {
        cluster.startBrokers(Cluster.LIGHT_JVM);
        Member alone = cluster.start(Cluster.LIGHT_JVM, "ingest", ROOM);
        alone.awaitRunning();
        measure("1 partition, warm-up", List.of(alone));
        measure("1 partition", List.of(alone));
        alone.stop();

        long startNanos = System.nanoTime();
        List<Member> ingests = IntStream.range(0, processes)
                .mapToObj(process -> cluster.start(Cluster.LIGHT_JVM, "ingest", ROOM, "--partitions=" + partitions))
                .toList();
        ingests.forEach(Member::awaitRunning);
        Await.until(
                "the handover",
                () -> ingests.stream()
                                .mapToLong(ingest -> linesWith("has its plans", ingest))
                                .sum()
                        >= partitions);
        System.out.printf(Locale.ROOT, "Starting and sharing out %d plans: %.1f s%n", plans, secondsSince(startNanos));
        measure(partitions + " partitions, warm-up", ingests);
        measure(partitions + " partitions", ingests);
    }

    private void measure(String title, List<Member> ingests) {
        List<Long> before = ingests.stream().map(IngestLoad::accepted).toList();
        receipts = 0;
        renumbered = 0;
        try (Connection connection = Connection.open(cluster.settings());
                TopicReader reader = new TopicReader(cluster.settings()).on(Topic.RECEIPTS, this::check)) {
            reader.skipToEnd();
            List<Request> requests = IntStream.range(0, plans)
                    .mapToObj(plan -> request(connection, plan))
                    .toList();
            long startNanos = System.nanoTime();
            requests.forEach(request -> {
                var unused = connection.sendAsync(Topic.REQUESTS, request.getPlan(), request);
            });
            Await.until("the receipts", () -> {
                reader.readTo(reader.ends(Duration.ofMinutes(1)), Duration.ofMinutes(1));
                return receipts == plans;
            });
            double rate = plans / secondsSince(startNanos);
            List<Long> shares = IntStream.range(0, ingests.size())
                    .mapToObj(process -> accepted(ingests.get(process)) - before.get(process))
                    .toList();
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.0f requests a second; accepted by each process: %s; not numbered by their offsets: %d%n",
                    title,
                    rate,
                    shares,
                    renumbered);
        }
    }

    private static Request request(Connection connection, int plan) {
        Submit submit = new Submit(
                connection.instances().store(Grids.of(8, plan)), OptionRecords.toRecord(SolveOptions.of("fgw")), 0.0);
        return new Request("plan-" + plan, submit, null, null);
    }

    private void check(Receipt receipt) {
        Long earlier = revisionByPlan.put(receipt.getPlan(), receipt.getRevision());
        if (receipt.getOutcome() != ReceiptOutcome.ACCEPTED || (earlier != null && earlier >= receipt.getRevision())) {
            throw new IllegalStateException("after revision " + earlier + " came " + receipt);
        }
        receipts++;
        renumbered += receipt.getRevision() == receipt.getRequest() ? 0 : 1;
    }

    private static long accepted(Member ingest) {
        return linesWith("event=accepted", ingest);
    }

    private static long linesWith(String text, Member ingest) {
        return ingest.output().lines().filter(line -> line.contains(text)).count();
    }

    private static double secondsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
