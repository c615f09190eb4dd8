package dev.trunkline.app.http;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.client.history.TrackedPlan;
import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Rejection;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One subscriber's events. It has a position in the history and no queue, so a slow client costs no memory and misses
 * nothing. Javalin's own streams push, and serve only clients that send an Accept header.
 */
final class EventStream {
    /** Keeps proxies from closing the connection, and reveals a client that has gone. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(10);

    private final Context context;
    private final PlanHistory history;
    private final TrackedPlan plan;
    private final boolean trees;
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private final AtomicInteger wakeUps = new AtomicInteger();
    private volatile boolean heartbeatDue = true;
    private Position next;

    /** The lowest positions on the two topics that have not been sent, and the last cancellation or deletion that has. */
    record Position(long design, long rejection, long ending) {
        String id() {
            return design + "-" + rejection + (ending == 0 ? "" : "-" + ending);
        }
    }

    EventStream(Context context, PlanHistory history, TrackedPlan plan, boolean trees, Position start) {
        this.context = context;
        this.history = history;
        this.plan = plan;
        this.trees = trees;
        this.next = start;
    }

    /** Starts sending. The future completes when the client goes, the plan is deleted or the server stops. */
    CompletableFuture<?> open(Waits waits) {

        Runnable wake = () -> wake(waits.background());
        ScheduledFuture<?> heartbeat = waits.every(HEARTBEAT, () -> {
            heartbeatDue = true;
            wake.run();
        });
        plan.watch(wake);
        wake.run();
        return waits.forNews(ended)
                .handleAsync(
                        (nothing, failure) -> {
                            plan.unwatch(wake);
                            heartbeat.cancel(false);
                            // The response must not be completed in the middle of an event.
                            synchronized (this) {
                                return true;
                            }
                        },
                        waits.background());
    }

    private void wake(Executor background) {
        if (wakeUps.getAndIncrement() == 0) {
            background.execute(() -> {
                for (int seen = wakeUps.get(); seen > 0; seen = wakeUps.addAndGet(-seen)) {
                    sendNews();
                }
            });
        }
    }

    private synchronized void sendNews() {
        try {
            if (heartbeatDue && !ended.isDone()) {
                heartbeatDue = false;
                out().write(":\n\n".getBytes(StandardCharsets.UTF_8));
                out().flush();
            }
            long deletion = plan.deletedAt();
            if (deletion > next.ending()) {
                sendEnding("deleted", deletion);
                ended.complete(null);
                return;
            }
            for (StoredRecord<Design> design : history.designs().after(plan.name(), next.design() - 1, 0)) {
                sendCancellationsBefore(design.value().getRevision());
                next = new Position(history.designs().positionOf(design) + 1, next.rejection(), next.ending());
                send("design", json -> DesignRoutes.write(design, history, trees, json));
            }
            sendCancellationsBefore(Long.MAX_VALUE);
            for (StoredRecord<Rejection> rejection : history.rejections().after(plan.name(), next.rejection() - 1, 0)) {
                next = new Position(next.design(), history.rejections().positionOf(rejection) + 1, next.ending());
                send("rejection", json -> PlanRoutes.write(rejection.value(), json));
            }
        } catch (IOException | RuntimeException e) {
            // A client that is still there reconnects, and says where it was.
            ended.complete(null);
        }
    }

    private void sendCancellationsBefore(long revision) throws IOException {
        for (long cancellation : plan.cancellationsAfter(next.ending())) {
            if (cancellation < revision) {
                sendEnding("cancelled", cancellation);
            }
        }
    }

    private void sendEnding(String event, long revision) throws IOException {
        next = new Position(next.design(), next.rejection(), revision);
        send(
                event,
                json -> json.writeRaw(Responses.object()
                        .put("plan", plan.name())
                        .put("revision", revision)
                        .toString()));
    }

    private void send(String event, Responses.Body<JsonGenerator> data) throws IOException {
        OutputStream out = out();
        try (JsonGenerator json = Responses.JSON.createGenerator(out)) {
            json.writeRaw("event: " + event + "\nid: " + next.id() + "\ndata: ");
            data.writeTo(json);
            json.writeRaw("\n\n");
        }
        out.flush();
    }

    private OutputStream out() throws IOException {
        if (ended.isDone()) {
            throw new IOException("the stream has ended");
        }
        return context.res().getOutputStream();
    }
}
