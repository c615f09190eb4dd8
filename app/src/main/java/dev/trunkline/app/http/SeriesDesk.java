package dev.trunkline.app.http;

import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.client.history.SeriesLog;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.schemas.avro.Series;
import dev.trunkline.schemas.avro.SeriesKind;
import dev.trunkline.schemas.avro.SeriesRequest;
import dev.trunkline.schemas.codec.SeriesRecords;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;

/** Asks the workers for frontiers and roll-outs, and limits how many callers wait for one, and how long. Thread-safe. */
final class SeriesDesk {
    private static final int MOST_WAITING = 9;

    /** Beyond the time limits, for a worker to come, and for a search that is limited by its work. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final PlanHistory history;
    private final Waits waits;
    private final Semaphore places = new Semaphore(MOST_WAITING);

    SeriesDesk(PlanHistory history, Waits waits) {
        this.history = history;
        this.waits = waits;
    }

    /** The answer fails if the server stops first. The workers go on all the same. */
    CompletableFuture<List<VerifiedDesign>> find(SeriesRequest request) {
        SeriesLog log = waits.forBroker(history::series);
        if (!places.tryAcquire()) {
            throw new HttpProblem(
                    503, "overloaded", "try again later: " + MOST_WAITING + " frontiers and roll-outs are waiting");
        }
        CompletableFuture<StoredRecord<Series>> answer;
        try {
            answer = waits.forNews(waits.forBroker(() -> log.ask(request)));
        } catch (RuntimeException e) {
            places.release();
            throw e;
        }
        waits.until(
                answer,
                PATIENCE.plus(SeriesRecords.timeLimit(request).multipliedBy(MOST_WAITING)),
                () -> answer.completeExceptionally(
                        HttpProblem.unavailable(
                                "no worker has answered yet; the request stays queued, and a GET of this route gives its answer once there is one")));
        return answer.whenComplete((series, failure) -> places.release())
                .thenApplyAsync(log::designsOf, waits.background());
    }

    Optional<List<VerifiedDesign>> last(String plan, SeriesKind kind) {
        waits.requireBroker();
        return history.series().last(plan, kind);
    }
}
