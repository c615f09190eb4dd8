package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Cluster;
import dev.trunkline.benchmarks.cluster.Member;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** One run of the suite, from the first broker's start to the audit. */
final class Trial {
    private static final List<Role> STAGES = List.of(Role.INGEST, Role.WORKER, Role.POSTPROCESS);
    private static final int REQUESTS_BEFORE_UPGRADE = 30;
    private static final String AUDIT_JVM = Cluster.LIGHT_JVM + " -Xmx1g";

    private final Cluster cluster;
    private final Schedule schedule;
    private final Random seeds;
    private final Consumer<String> log;
    private final Map<Role, List<Member>> membersByRole = new HashMap<>();

    Trial(Cluster cluster, Schedule schedule, long seed, Consumer<String> log) {
        this.cluster = cluster;
        this.schedule = schedule;
        this.seeds = new Random(seed);
        this.log = log;
    }

    /** Returns the figures of a run that has passed. */
    String run(@Nullable Path release, int partitions) {
        membersByRole.put(Role.BROKER, cluster.startBrokers(Cluster.LIGHT_JVM));
        KafkaSettings settings = impatient(cluster.settings());
        try (Brokers brokers = new Brokers(membersOf(Role.BROKER), settings)) {
            brokers.awaitInSync();
            log.accept("The brokers run");
            boolean upgrades = release != null && schedule.chosen().contains(Kind.UPGRADE);
            List<Member> released = upgrades ? startRelease(Objects.requireNonNull(release)) : List.of();
            try (Connection connection = Connection.open(settings);
                    Outcomes outcomes = new Outcomes(settings)) {
                if (!upgrades) {
                    startStages();
                }
                Requests requests = new Requests(connection);
                String mix;
                try (Load load = new Load(requests, outcomes, seeds.nextLong(), upgrades)) {
                    if (upgrades) {
                        upgrade(released, load, requests, outcomes);
                    }
                    List<CompletableFuture<Void>> lanes = startLanes(brokers, requests, outcomes);
                    await(lanes, List.of(load.ended(), outcomes.ended()), () -> grow(brokers, partitions));
                    mix = load.finish();
                }
                outcomes.awaitFinalDesigns(requests.acknowledged());
                membersByRole.values().forEach(members -> Member.awaitRunning(members));
                audit();
                return requests.acknowledged().size() + " requests with " + mix + ", "
                        + outcomes.finish(requests.acknowledged()) + " final designs";
            }
        }
    }

    /** The suite's own clients soon try another broker, so that the load goes on. The stages keep Kafka's 30 s. */
    private static KafkaSettings impatient(KafkaSettings settings) {
        return new KafkaSettings(settings.bootstrapServers(), settings.prefix(), Map.of("request.timeout.ms", "5000"));
    }

    private List<Member> membersOf(Role role) {
        return Objects.requireNonNull(membersByRole.get(role));
    }

    private static String[] commandOf(Role stage) {
        return stage == Role.WORKER ? new String[] {stage.label(), "--threads=2"} : new String[] {stage.label()};
    }

    private List<Member> startRelease(Path release) {
        List<Member> stages = STAGES.stream()
                .map(stage -> cluster.start(release.resolve("trunkline"), Cluster.LIGHT_JVM, commandOf(stage)))
                .toList();
        Member.awaitRunning(stages);
        log.accept("The release's stages run");
        return stages;
    }

    /** Six processes that start together would starve each other past their patience with the brokers. */
    private void startStages() {
        for (int instance = 0; instance < 2; instance++) {
            List<Member> started = new ArrayList<>();
            for (Role stage : STAGES) {
                Member member = cluster.start(Cluster.LIGHT_JVM, commandOf(stage));
                started.add(member);
                membersByRole.computeIfAbsent(stage, role -> new ArrayList<>()).add(member);
            }
            Member.awaitRunning(started);
        }
        log.accept("Two of each stage run");
    }

    /** Workers go first, so that the release leaves unread requests, queued tasks and open revisions behind. */
    private void upgrade(List<Member> released, Load load, Requests requests, Outcomes outcomes) {
        outcomes.awaitFinalDesigns(requests.awaitMore(REQUESTS_BEFORE_UPGRADE));
        released.get(STAGES.indexOf(Role.WORKER)).stop();
        outcomes.awaitReceipts(requests.awaitMore(4));
        released.forEach(Member::stop);
        load.useEverything();
        startStages();
        outcomes.awaitFinalDesigns(requests.acknowledged());
        log.accept("%3d %s".formatted(schedule.note(Kind.UPGRADE, null), Kind.UPGRADE.label()));
    }

    private List<CompletableFuture<Void>> startLanes(Brokers brokers, Requests requests, Outcomes outcomes) {
        return Stream.of(
                        new BrokerLane(membersOf(Role.BROKER), seeds.nextLong(), brokers, requests),
                        new StreamsLane(
                                Role.INGEST,
                                membersOf(Role.INGEST),
                                seeds.nextLong(),
                                brokers,
                                further -> outcomes.awaitReceipts(requests.awaitMore(further))),
                        new WorkerLane(membersOf(Role.WORKER), seeds.nextLong(), requests, outcomes),
                        new StreamsLane(
                                Role.POSTPROCESS,
                                membersOf(Role.POSTPROCESS),
                                seeds.nextLong(),
                                brokers,
                                outcomes::awaitDesigns))
                .map(lane -> DaemonThreads.run(lane.role.label(), () -> lane.run(schedule, log)))
                .toList();
    }

    /** Waits for the lanes, each of whose own waits is limited, and fails as soon as one of them or a companion does. */
    private void await(
            List<CompletableFuture<Void>> lanes, List<CompletableFuture<Void>> companions, Runnable halfway) {
        boolean pastHalfway = false;
        boolean ended = false;
        while (!ended) {
            Utils.sleep(100);
            ended = lanes.stream().allMatch(CompletableFuture::isDone);
            Stream.concat(companions.stream(), lanes.stream())
                    .filter(CompletableFuture::isDone)
                    .forEach(Futures::join);
            if (!pastHalfway && schedule.isHalfDone()) {
                pastHalfway = true;
                halfway.run();
            }
        }
    }

    private void grow(Brokers brokers, int partitions) {
        if (partitions > 1) {
            brokers.addPartitions(cluster.settings().nameOf(Topic.REQUESTS), partitions);
            brokers.addPartitions(cluster.settings().nameOf(Topic.TASKS), partitions);
            log.accept("requests and tasks have " + partitions + " partitions");
        }
    }

    private void audit() {
        Member audit = cluster.start(AUDIT_JVM, "audit", "--grace=0s");
        if (audit.awaitExit() != 0) {
            throw new IllegalStateException("the audit failed:\n" + audit.output());
        }
        audit.output().lines().filter(line -> line.startsWith("Audited")).forEach(log);
    }
}
