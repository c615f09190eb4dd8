package dev.trunkline.audit;

import dev.trunkline.audit.Finding.Kind;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Series;
import dev.trunkline.schemas.avro.SeriesRequest;
import dev.trunkline.schemas.codec.SeriesRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Matches the frontiers and roll-outs on their topic with the requests for them. It hears of every answer first. */
final class SeriesScan implements AutoCloseable {
    private record Answer(
            String plan, long offset, @Nullable SeriesRequest asked) {}

    private final Predicate<String> wanted;
    private final Function<String, PlanRecords> recordsOf;
    private final Tally tally;
    private final DeferredRecords<Series> deferred;
    private final NavigableMap<Long, List<Answer>> unmatchedByRequest = new TreeMap<>();
    private final List<StoredRecord<SeriesRequest>> unanswered = new ArrayList<>();
    private long lastAnswerMillis;

    SeriesScan(KafkaSettings settings, Predicate<String> wanted, Function<String, PlanRecords> recordsOf, Tally tally) {
        this.wanted = wanted;
        this.recordsOf = recordsOf;
        this.tally = tally;
        this.deferred = new DeferredRecords<>(settings, Topic.SERIES);
    }

    void onSeries(StoredRecord<Series> stored) {
        Series series = stored.value();
        lastAnswerMillis = Math.max(lastAnswerMillis, stored.millis());
        boolean hasDesigns = SeriesRecords.hasDesigns(series);
        Answer answer = new Answer(series.getPlan(), stored.offset(), hasDesigns ? series.getAsked() : null);
        unmatchedByRequest
                .computeIfAbsent(series.getRequest(), number -> new ArrayList<>())
                .add(answer);
        if (hasDesigns && wanted.test(series.getPlan())) {
            recordsOf
                    .apply(series.getPlan())
                    .series
                    .computeIfAbsent(series.getRevision().getNumber(), number -> new ArrayList<>())
                    .add(deferred.put(stored));
        } else if (!hasDesigns && series.getFailure() == null) {
            report(Kind.INVALID, answer, "has neither designs nor a failure");
        }
    }

    /** Whether a request that has yet to be matched has been answered with designs. */
    boolean hasDesignsFor(long request) {
        return unmatchedByRequest.getOrDefault(request, List.of()).stream().anyMatch(answer -> answer.asked() != null);
    }

    void onRequest(StoredRecord<SeriesRequest> stored) {
        SeriesRequest request = stored.value();
        List<Answer> answers = unmatchedByRequest.remove(stored.offset() + 1);
        if (answers == null) {
            unanswered.add(stored);
            return;
        }
        for (Answer answer : answers) {
            if (answer.asked() != null
                    && !(request.equals(answer.asked()) && request.getPlan().equals(answer.plan()))) {
                report(Kind.UNFOUNDED, answer, "answers another question than its request asks");
            }
        }
    }

    /**
     * Reports the answers that have no request, and notes when each request that has no answer is due.
     *
     * @param expiredRequests how many retention has removed
     * @param horizonMillis before this, it may have removed an answer
     */
    void finish(long expiredRequests, long horizonMillis) {
        unmatchedByRequest.forEach((number, answers) -> answers.stream()
                // A failure may answer bytes that are no request.
                .filter(answer -> answer.asked() != null && (number < 1 || number > expiredRequests))
                .forEach(answer -> report(Kind.UNFOUNDED, answer, "answers no request")));
        double dueMillis = lastAnswerMillis;
        for (StoredRecord<SeriesRequest> stored : unanswered) {
            if (stored.millis() >= horizonMillis) {
                // One worker may have to search for them all in turn.
                dueMillis = Math.max(dueMillis, (double) stored.millis())
                        + Math.max(0, SeriesRecords.timeLimit(stored.value()).toMillis());
                if (wanted.test(stored.value().getPlan())) {
                    recordsOf.apply(stored.value().getPlan()).seriesDueMillis.put(stored.offset() + 1, (long)
                            dueMillis);
                }
            }
        }
    }

    private void report(Kind kind, Answer answer, String what) {
        if (wanted.test(answer.plan())) {
            tally.report(kind, answer.plan(), 0, "the series at offset " + answer.offset() + " " + what);
        }
    }

    @Override
    public void close() {
        deferred.close();
    }
}
