package dev.trunkline.app.http;

import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.client.history.TrackedPlan;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The route of a plan's server-sent events. */
final class EventRoutes implements HandlerGroup {
    private static final Pattern EVENT_ID = Pattern.compile("(\\d{1,18})-(\\d{1,18})(?:-(\\d{1,18}))?");

    private final PlanHistory history;
    private final Waits waits;

    EventRoutes(PlanHistory history, Waits waits) {
        this.history = history;
        this.waits = waits;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get("/v1/plans/{plan}/events", this::subscribe);
    }

    private void subscribe(Context context) {
        Query query = new Query(context);
        boolean trees = query.flag("trees").orElse(true);
        query.refuseOthers();
        TrackedPlan plan = PlanRoutes.named(context, history);
        EventStream stream = new EventStream(context, history, plan, trees, start(context, plan));
        context.contentType("text/event-stream").header("X-Accel-Buffering", "no");
        if (!context.method().equals(HandlerType.HEAD)) {
            context.future(() -> stream.open(waits));
        }
    }

    /** A new subscriber starts with the newest design and any cancellation that stands, and one that reconnects with what it missed. */
    private EventStream.Position start(Context context, TrackedPlan plan) {
        String lastSeen = context.header("Last-Event-ID");
        if (lastSeen == null || lastSeen.isBlank()) {
            long newest = plan.status().revision();
            long past = plan.cancellationsAfter(0).stream()
                    .filter(revision -> revision < newest)
                    .reduce(plan.deletedAt(), Math::max);
            return new EventStream.Position(
                    Math.max(0, history.designs().end(plan.name())),
                    history.rejections().end(plan.name()) + 1,
                    past);
        }
        Matcher id = EVENT_ID.matcher(lastSeen.strip());
        if (!id.matches()) {
            throw HttpProblem.badRequest("Last-Event-ID must be the id of an event, not \"" + lastSeen + "\"");
        }
        return new EventStream.Position(
                Long.parseLong(id.group(1)),
                Long.parseLong(id.group(2)),
                id.group(3) == null ? 0 : Long.parseLong(id.group(3)));
    }
}
