package dev.trunkline.benchmarks.sizing;

import dev.trunkline.benchmarks.cluster.Await;
import dev.trunkline.benchmarks.cluster.Cluster;
import dev.trunkline.benchmarks.cluster.Grids;
import dev.trunkline.benchmarks.cluster.Member;
import dev.trunkline.client.Publisher;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One broker, ingest, postprocess and one worker, each in a process of its own. */
@Command(
        name = "queue",
        showDefaultValues = true,
        description = "Counts the small plans that get their whole time limit behind one long search.")
public final class QueueBenchmark implements Callable<Integer> {
    private static final int CORNERS = 512;
    private static final String SEARCH = "search";

    @Option(names = "--plans", description = "Grids of 64 nodes, submitted at once.")
    private int plans = 5000;

    @Option(names = "--hard", description = "How many more come last, and are too hard for a proof within the limit.")
    private int hard = 10;

    @Option(names = "--limit", description = "The time limit of each, in seconds.")
    private int limitSeconds = 2;

    @Option(names = "--search", description = "The time limit of the long search, in seconds.")
    private int searchSeconds = 600;

    @Option(names = "--partitions", description = "Of the tasks topic.")
    private int partitions = 1;

    @Option(names = "--threads", description = "Of the worker. With 1, the long search holds them all.")
    private int threads = 2;

    @Override
    public Integer call() throws IOException {
        try (Cluster cluster = new Cluster(1)) {
            cluster.startBrokers(Cluster.LIGHT_JVM);
            try (Connection connection = Connection.open(cluster.settings());
                    Treatments treatments = new Treatments(cluster.settings(), SEARCH)) {
                addPartitions(cluster.settings());
                List.of(
                                cluster.start(Cluster.LIGHT_JVM, "ingest"),
                                cluster.start(Cluster.LIGHT_JVM, "postprocess"),
                                cluster.start(Cluster.LIGHT_JVM, "worker", "--threads=" + threads))
                        .forEach(Member::awaitRunning);
                return measure(new Publisher(connection), treatments) ? 0 : 1;
            }
        }
    }

    private void addPartitions(KafkaSettings settings) {
        if (partitions > 1) {
            try (Admin admin = Admin.create(settings.admin())) {
                Futures.join(admin.createPartitions(
                                Map.of(settings.nameOf(Topic.TASKS), NewPartitions.increaseTo(partitions)))
                        .all());
            }
        }
    }

    /** Every other corner is required. The bounds on that are too weak for a proof. */
    private static Instance hypercube() {
        InstanceBuilder builder = new InstanceBuilder();
        IntStream.range(0, CORNERS)
                .forEach(corner -> builder.addNode(
                        Integer.toString(corner), 0, Integer.bitCount(corner) % 2 == 0 ? Nodes.REQUIRED : 0));
        for (int bit = 1; bit < CORNERS; bit *= 2) {
            for (int corner = 0; corner < CORNERS; corner++) {
                if ((corner & bit) == 0) {
                    builder.addEdge(Integer.toString(corner), Integer.toString(corner + bit), 1);
                }
            }
        }
        return builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING));
    }

    private boolean measure(Publisher publisher, Treatments treatments) {
        // It grows moats from each prized node in turn, which would take hours.
        publisher.submit(
                SEARCH,
                Grids.of(400, 0),
                SolveOptions.of("fgw-rooted").withThreads(1).withTimeLimit(Duration.ofSeconds(searchSeconds)));
        Await.until("the long search to begin", treatments::isSearching);

        long startNanos = System.nanoTime();
        SolveOptions options =
                SolveOptions.of(SolveOptions.AUTO).withThreads(2).withTimeLimit(Duration.ofSeconds(limitSeconds));
        for (int plan = 0; plan < plans; plan++) {
            publisher.submit("small-" + plan, Grids.of(8, plan), options);
        }
        for (int plan = 0; plan < hard; plan++) {
            publisher.submit("hard-" + plan, hypercube(), options);
        }
        for (int done = 0; done < plans + hard; done = treatments.finished()) {
            int before = done;
            Await.until("another final design", () -> treatments.finished() > before);
        }
        double seconds = (System.nanoTime() - startNanos) / 1e9;

        Map<Treatments.Kind, Long> counts = treatments.counts();
        treatments.shortfalls().forEach(System.out::println);
        counts.forEach((kind, count) -> System.out.println(kind.label + ": " + count));
        boolean isBehind = treatments.isSearching();
        System.out.printf(
                Locale.ROOT,
                "%d plans in %.0f s; the long search %s%n",
                plans + hard,
                seconds,
                isBehind ? "ran throughout" : "ended first, or began again");
        return isBehind && !counts.containsKey(Treatments.Kind.CUT_SHORT);
    }
}
