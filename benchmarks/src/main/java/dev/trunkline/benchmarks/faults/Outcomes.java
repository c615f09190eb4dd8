package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Await;
import dev.trunkline.benchmarks.faults.Requests.Acknowledged;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Rejection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** What the pipeline has published, as a client reads it. It shares no code with the audit. */
final class Outcomes implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final TopicReader reader;
    private final Map<String, Long> newestFinalByPlan = new HashMap<>();
    private final Map<Long, Double> totalPrizeByFinal = new HashMap<>();
    private final Map<Long, List<String>> workersByRevision = new HashMap<>();
    private final List<String> violations = new ArrayList<>();

    Outcomes(KafkaSettings settings) {
        reader = new TopicReader(settings)
                .on(Topic.DESIGNS, this::onDesign)
                .on(Topic.CANDIDATES, this::onCandidate)
                .on(Topic.REJECTIONS, this::onRejection);
    }

    private void onDesign(Design design) {
        if (design.getFinal$()) {
            newestFinalByPlan.merge(design.getPlan(), design.getRevision(), Math::max);
            double total =
                    design.getBreakdown().getPrizesWon() + design.getBreakdown().getPrizesMissed();
            if (totalPrizeByFinal.put(design.getRevision(), total) != null) {
                violations.add("revision " + design.getRevision() + " has a second final design");
            }
        }
    }

    /** A scout runs a task without holding it. */
    private void onCandidate(Candidate candidate) {
        if (!candidate.getWorker().endsWith("-scout")) {
            workersByRevision
                    .computeIfAbsent(candidate.getRevision().getNumber(), revision -> new ArrayList<>())
                    .add(candidate.getWorker());
        }
    }

    private void onRejection(Rejection rejection) {
        violations.add("a sound request was rejected: " + rejection);
    }

    /** Reads on until the condition holds, and fails at the first violation. */
    void await(String what, BooleanSupplier condition) {
        Await.until(what, () -> {
            reader.poll(Duration.ZERO);
            failOnViolation();
            return condition.getAsBoolean();
        });
    }

    /** The worker of each of the revision's candidates, in order. */
    List<String> workersOf(long revision) {
        return workersByRevision.getOrDefault(revision, List.of());
    }

    /** Returns false if the request's only task was finished by its first worker. */
    boolean awaitTakeover(Acknowledged request) {
        BooleanSupplier takenOver =
                () -> Set.copyOf(workersOf(request.revision())).size() > 1;
        await("another worker to take over " + request, () -> takenOver.getAsBoolean() || isInFinalDesign(request));
        return takenOver.getAsBoolean();
    }

    void awaitFinalDesigns(List<Acknowledged> requests) {
        for (Acknowledged request : requests) {
            if (!isInFinalDesign(request)) {
                await("a final design that holds " + request, () -> isInFinalDesign(request));
            }
        }
    }

    private boolean isInFinalDesign(Acknowledged request) {
        return newestFinalByPlan.getOrDefault(request.plan(), 0L) >= request.revision();
    }

    /** Checks each final design against the requests up to it, and returns how many there are. */
    int checkFinalDesigns(List<Acknowledged> requests) {
        reader.readTo(reader.ends(PATIENCE), PATIENCE);
        Map<Long, Double> asked = new HashMap<>();
        requests.forEach(request -> asked.put(request.revision(), request.totalPrize()));
        totalPrizeByFinal.forEach((revision, total) -> {
            if (!total.equals(asked.get(revision))) {
                violations.add("revision " + revision + " has prizes of " + total + ", not " + asked.get(revision));
            }
        });
        failOnViolation();
        return totalPrizeByFinal.size();
    }

    private void failOnViolation() {
        if (!violations.isEmpty()) {
            throw new IllegalStateException(String.join("\n", violations));
        }
    }

    @Override
    public void close() {
        reader.close();
    }
}
