package dev.trunkline.benchmarks.sizing;

import dev.trunkline.core.solve.Bounds;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Tells from the topics how much work went into each plan's final design. Fails at a rejection. */
final class Treatments implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** A task's seconds leave out the loading of its graph, which the limit includes. */
    private static final double WHOLE = 0.9;

    enum Kind {
        PROVED("Proved optimal by a slot"),
        PROVED_BY_SCOUT("Proved optimal by a scout, while every slot was held"),
        WHOLE_LIMIT("Searched for the whole limit"),
        CUT_SHORT("Cut short");

        final String label;

        Kind(String label) {
            this.label = label;
        }
    }

    private final Map<String, List<Candidate>> candidatesByPlan = new HashMap<>();
    private final Map<String, Design> finalByPlan = new HashMap<>();
    private final TopicReader reader;
    private final String search;

    Treatments(KafkaSettings settings, String search) {
        this.search = search;
        reader = new TopicReader(settings)
                .on(
                        Topic.CANDIDATES,
                        candidate ->
                                candidatesOf(candidate.getRevision().getPlan()).add(candidate))
                .on(Topic.DESIGNS, design -> {
                    if (design.getFinal$() && !design.getPlan().equals(search)) {
                        finalByPlan.put(design.getPlan(), design);
                    }
                })
                .on(Topic.REJECTIONS, rejection -> {
                    throw new IllegalStateException(
                            rejection.getStage() + ": " + rejection.getFailure().getReason());
                });
    }

    private List<Candidate> candidatesOf(String plan) {
        return candidatesByPlan.computeIfAbsent(plan, key -> new ArrayList<>());
    }

    private void catchUp() {
        reader.readTo(reader.ends(PATIENCE), PATIENCE);
    }

    /** Whether the long search has begun exactly once, and has not ended. */
    boolean isSearching() {
        catchUp();
        List<Candidate> sent = candidatesOf(search);
        return sent.stream().filter(candidate -> candidate.getSequence() == 0).count() == 1
                && sent.stream().noneMatch(Candidate::getLast);
    }

    int finished() {
        catchUp();
        return finalByPlan.size();
    }

    Map<Kind, Long> counts() {
        catchUp();
        return finalByPlan.values().stream()
                .collect(Collectors.groupingBy(this::kindOf, TreeMap::new, Collectors.counting()));
    }

    /** A line for each candidate of the plans that were cut short. */
    List<String> shortfalls() {
        return finalByPlan.values().stream()
                .filter(design -> kindOf(design) == Kind.CUT_SHORT)
                .flatMap(design -> candidatesOf(design.getPlan()).stream()
                        .map(sent -> String.format(
                                Locale.ROOT,
                                "%s, final at %s: task %d on %s after %.3f s, last %b, bound %s of %s, deadline %s",
                                design.getPlan(),
                                design.getProvenance().getPublishedAt(),
                                sent.getTask(),
                                sent.getWorker(),
                                sent.getSolveSeconds(),
                                sent.getLast(),
                                sent.getLowerBound(),
                                design.getObjective(),
                                sent.getRevision().getDeadline())))
                .toList();
    }

    /** The design's own seconds are those of the longest run that postprocess heard of before it ended the revision. */
    private Kind kindOf(Design design) {
        List<Candidate> sent = candidatesOf(design.getPlan());
        List<Candidate> ofSlots = sent.stream()
                .filter(candidate -> !candidate.getWorker().endsWith("-scout"))
                .toList();
        if (design.getOptimal()) {
            return ofSlots.stream()
                            .map(Candidate::getLowerBound)
                            .anyMatch(bound -> bound != null && Bounds.provesOptimal(bound, design.getObjective()))
                    ? Kind.PROVED
                    : Kind.PROVED_BY_SCOUT;
        }
        double limit = sent.get(0).getRevision().getOptions().getTimeLimitMillis() / 1e3;
        return !ofSlots.isEmpty() && design.getSolveSeconds() >= WHOLE * limit ? Kind.WHOLE_LIMIT : Kind.CUT_SHORT;
    }

    @Override
    public void close() {
        reader.close();
    }
}
