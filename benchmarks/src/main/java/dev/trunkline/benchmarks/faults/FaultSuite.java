package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Cluster;
import dev.trunkline.benchmarks.cluster.Member;
import dev.trunkline.client.Publisher;
import dev.trunkline.kafka.Connection;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Fails unless every acknowledged request is in a final design, none is repeated, and the audit finds nothing. */
@Command(name = "faults", description = "Kills, pauses and wipes three brokers and two of each stage, under load.")
public final class FaultSuite implements Callable<Integer> {
    private static final int BROKERS = 3;

    /** Every fault once. Random rounds follow these. */
    private static final List<Set<Fault>> FIRST_ROUNDS = List.of(
            EnumSet.of(Fault.KILL_WORKER, Fault.KILL_INGEST, Fault.WIPE_POSTPROCESS),
            EnumSet.of(Fault.PAUSE_WORKER, Fault.WIPE_INGEST, Fault.KILL_POSTPROCESS, Fault.KILL_BROKER));

    /** A round has at most one of each of these, so that one of each stage and two brokers are left. */
    private static final List<List<Fault>> FAULTS_BY_VICTIM = List.of(
            List.of(Fault.KILL_WORKER, Fault.PAUSE_WORKER),
            List.of(Fault.KILL_INGEST, Fault.WIPE_INGEST),
            List.of(Fault.KILL_POSTPROCESS, Fault.WIPE_POSTPROCESS),
            List.of(Fault.KILL_BROKER));

    private final long startNanos = System.nanoTime();

    @Option(names = "--count", description = "The fewest faults. 7 has each kind once. Default: 60.")
    private int count = 60;

    @Option(names = "--seed", description = "For the load and the order of the faults. Default: 1.")
    private long seed = 1;

    @Option(names = "--keep", description = "Leave the logs and topics behind, as a failure does.")
    private boolean keep;

    @Override
    public Integer call() throws IOException {
        try (Cluster cluster = new Cluster(BROKERS)) {
            try {
                run(cluster);
            } catch (RuntimeException e) {
                log("Failed. The logs and topics are in " + cluster.keepFolder());
                throw e;
            }
            if (keep) {
                log("The logs and topics are in " + cluster.keepFolder());
            }
        }
        return 0;
    }

    private void run(Cluster cluster) {
        try (Brokers brokers = new Brokers(cluster.startBrokers(Cluster.LIGHT_JVM), cluster.settings())) {
            brokers.awaitInSync();
            log(BROKERS + " brokers run");
            try (Connection connection = Connection.open(cluster.settings());
                    Outcomes outcomes = new Outcomes(cluster.settings())) {
                Requests requests = new Requests(new Publisher(connection));
                Random random = new Random(seed);
                Saboteur saboteur = new Saboteur(brokers, requests, outcomes, random, this::log);
                saboteur.startOneOfEachStage(cluster);
                saboteur.startOneOfEachStage(cluster);
                log("Two of each stage run");
                List<Set<Fault>> rounds = rounds(random);
                strikeUnderLoad(saboteur, rounds, requests, outcomes);
                outcomes.awaitFinalDesigns(requests.acknowledged());
                audit(cluster);
                log("Passed: " + faultsIn(rounds) + " faults, "
                        + requests.acknowledged().size() + " requests, "
                        + outcomes.checkFinalDesigns(requests.acknowledged()) + " final designs");
            }
        }
    }

    private List<Set<Fault>> rounds(Random random) {
        List<Set<Fault>> rounds = new ArrayList<>(FIRST_ROUNDS);
        while (faultsIn(rounds) < count) {
            Set<Fault> round = EnumSet.noneOf(Fault.class);
            FAULTS_BY_VICTIM.stream()
                    .filter(faults -> random.nextInt(3) > 0)
                    .forEach(faults -> round.add(faults.get(random.nextInt(faults.size()))));
            rounds.add(round);
        }
        return rounds;
    }

    private static int faultsIn(List<Set<Fault>> rounds) {
        return rounds.stream().mapToInt(Set::size).sum();
    }

    @SuppressWarnings("try") // The load runs for as long as it is open.
    private void strikeUnderLoad(Saboteur saboteur, List<Set<Fault>> rounds, Requests requests, Outcomes outcomes) {
        try (Load load = new Load(requests, seed)) {
            for (Set<Fault> round : rounds) {
                long struckNanos = System.nanoTime();
                saboteur.strike(round);
                // Without this, the next round's restart could mend a stage that is stuck.
                outcomes.awaitFinalDesigns(requests.acknowledged());
                log("Recovered after "
                        + Duration.ofNanos(System.nanoTime() - struckNanos).toSeconds() + " s");
            }
        }
    }

    private void audit(Cluster cluster) {
        Member audit = cluster.start(Cluster.LIGHT_JVM, "audit", "--grace=0s");
        if (audit.awaitExit() != 0) {
            throw new IllegalStateException("the audit failed:\n" + audit.output());
        }
        audit.output().lines().filter(line -> line.startsWith("Audited")).forEach(this::log);
    }

    private void log(String line) {
        System.out.println(String.format(Locale.ROOT, "%5.0f s  %s", (System.nanoTime() - startNanos) / 1e9, line));
    }
}
