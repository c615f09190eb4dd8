package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Await;
import dev.trunkline.benchmarks.faults.Requests.Acknowledged;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Stop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the pipeline has published, as a client reads it. It shares no code with the audit. Thread-safe. */
final class Outcomes implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Duration POLL = Duration.ofMillis(100);

    /** The name of a worker that holds its task. A scout's has a suffix. */
    private static final Pattern HOLDER = Pattern.compile("(\\d+)-\\w+");

    private record Version(String plan, long revision) {}

    private final Map<String, Long> revisionByRequest = new HashMap<>();
    private final Map<String, Long> solverByPlan = new HashMap<>();
    private final Set<String> solvedPlans = new HashSet<>();
    private final List<Version> solved = new ArrayList<>();
    private final Map<String, Long> newestHandledByPlan = new HashMap<>();
    private final Map<String, Long> newestFinalByPlan = new HashMap<>();
    private final Map<Version, Double> totalPrizeByFinal = new HashMap<>();
    private final CompletableFuture<Void> reading;
    private volatile boolean closed;

    Outcomes(KafkaSettings settings) {
        reading = DaemonThreads.run("outcomes", () -> read(settings));
    }

    /** Fails at the first violation. */
    CompletableFuture<Void> ended() {
        return reading;
    }

    private void read(KafkaSettings settings) {
        try (TopicReader reader = new TopicReader(settings)) {
            reader.on(Topic.RECEIPTS, this::onReceipt)
                    .on(Topic.CANDIDATES, this::onCandidate)
                    .on(Topic.DESIGNS, this::onDesign)
                    .on(Topic.STOPS, this::onStop)
                    .on(Topic.REJECTIONS, Outcomes::onRejection);
            while (!closed) {
                reader.poll(POLL);
            }
            reader.readTo(reader.ends(PATIENCE), PATIENCE);
        }
    }

    private synchronized void onReceipt(Receipt receipt) {
        require(receipt.getOutcome() == ReceiptOutcome.ACCEPTED, () -> "a sound request was not accepted: " + receipt);
        Long earlier = revisionByRequest.put(receipt.getRequestId(), receipt.getRevision());
        require(earlier == null, () -> "a request has a second receipt: " + receipt);
    }

    private synchronized void onCandidate(Candidate candidate) {
        String plan = candidate.getRevision().getPlan();
        Matcher holder = HOLDER.matcher(candidate.getWorker());
        if (holder.matches()) {
            solverByPlan.put(plan, Long.parseLong(holder.group(1)));
        }
        if (candidate.getLast()) {
            solvedPlans.add(plan);
        }
        // Any tree of a timed search is published, and that of a named algorithm's only task when it ends.
        if (candidate.getLast() && candidate.getTree() != null) {
            solved.add(new Version(plan, candidate.getRevision().getNumber()));
        }
    }

    private synchronized void onDesign(Design design) {
        newestHandledByPlan.merge(design.getPlan(), design.getRevision(), Math::max);
        if (design.getFinal$()) {
            newestFinalByPlan.merge(design.getPlan(), design.getRevision(), Math::max);
            Version version = new Version(design.getPlan(), design.getRevision());
            double total =
                    design.getBreakdown().getPrizesWon() + design.getBreakdown().getPrizesMissed();
            require(totalPrizeByFinal.put(version, total) == null, () -> version + " has a second final design");
        }
    }

    private synchronized void onStop(Stop stop) {
        newestHandledByPlan.merge(stop.getPlan(), stop.getRevision(), Math::max);
    }

    private static void onRejection(Rejection rejection) {
        throw new IllegalStateException("a sound request was rejected: " + rejection);
    }

    private static void require(boolean holds, Supplier<String> violation) {
        if (!holds) {
            throw new IllegalStateException(violation.get());
        }
    }

    /** Waits for a condition on what has been read, and fails on a violation. */
    void await(String what, BooleanSupplier condition) {
        Await.until(what, () -> {
            if (reading.isDone()) {
                Futures.join(reading);
            }
            synchronized (this) {
                return condition.getAsBoolean();
            }
        });
    }

    synchronized boolean hasBegun(String plan) {
        return solverByPlan.containsKey(plan);
    }

    /** The process that sent the newest candidate of a plan that has begun. */
    synchronized long lastSolverOf(String plan) {
        return Objects.requireNonNull(solverByPlan.get(plan));
    }

    /** Whether a task of the plan has ended. */
    synchronized boolean isSolved(String plan) {
        return solvedPlans.contains(plan);
    }

    void awaitReceipts(List<Acknowledged> requests) {
        awaitEach("a receipt for ", requests, request -> revisionByRequest.containsKey(request.id()));
    }

    /** Waits for so many further tasks to end with a tree, and for postprocess to publish or stop all up to them. */
    void awaitDesigns(int further) {
        int wanted = solvedSoFar().size() + further;
        await("the workers to end a task", () -> solved.size() >= wanted);
        awaitEach(
                "a design or a stop of ",
                solvedSoFar(),
                version -> newestHandledByPlan.getOrDefault(version.plan(), 0L) >= version.revision());
    }

    private synchronized List<Version> solvedSoFar() {
        return List.copyOf(solved);
    }

    void awaitFinalDesigns(List<Acknowledged> requests) {
        awaitEach("a final design that holds ", requests, this::isInFinalDesign);
    }

    synchronized boolean isInFinalDesign(Acknowledged request) {
        return newestFinalByPlan.getOrDefault(request.plan(), 0L)
                >= revisionByRequest.getOrDefault(request.id(), Long.MAX_VALUE);
    }

    private <T> void awaitEach(String what, List<T> items, Predicate<T> condition) {
        for (T item : items) {
            await(what + item, () -> condition.test(item));
        }
    }

    private long revisionOf(Acknowledged request) {
        return Objects.requireNonNull(revisionByRequest.get(request.id()));
    }

    /** Reads to the end, checks each final design against the requests up to it, and returns how many there are. */
    int finish(List<Acknowledged> requests) {
        close();
        Futures.join(reading);
        Map<String, Long> lastByPlan = new HashMap<>();
        Map<Version, Double> asked = new HashMap<>();
        for (Acknowledged request : requests) {
            long revision = revisionOf(request);
            Long last = lastByPlan.put(request.plan(), revision);
            require(last == null || last < revision, () -> request + " has revision " + revision + ", after " + last);
            asked.put(new Version(request.plan(), revision), request.totalPrize());
        }
        totalPrizeByFinal.forEach((version, total) -> require(
                total.equals(asked.get(version)),
                () -> version + " has prizes of " + total + ", not " + asked.get(version)));
        return totalPrizeByFinal.size();
    }

    @Override
    public void close() {
        closed = true;
    }
}
