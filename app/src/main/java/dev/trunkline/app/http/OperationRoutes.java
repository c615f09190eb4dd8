package dev.trunkline.app.http;

import dev.trunkline.kafka.NewerRecords;
import dev.trunkline.kafka.ProcessFaults;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;

/** The routes about the server itself. */
final class OperationRoutes implements HandlerGroup {
    private final Waits waits;
    private final Metrics metrics;
    private final NewerRecords newer;
    private final ProcessFaults faults;

    OperationRoutes(Waits waits, Metrics metrics, NewerRecords newer, ProcessFaults faults) {
        this.faults = faults;
        this.waits = waits;
        this.metrics = metrics;
        this.newer = newer;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get("/health", this::health);

        routes.get("/metrics", metrics::scrape);
        routes.get("/openapi.json", context -> Responses.send(context, OpenApi.description()));
    }

    private void health(Context context) {
        if (waits.isDraining()) {
            throw HttpProblem.unavailable("the server is stopping");
        }
        faults.current().ifPresent(cause -> {
            throw HttpProblem.unavailable(cause);
        });
        waits.requireBroker();
        newer.met().ifPresent(place -> {
            throw HttpProblem.unavailable(place);
        });
        Responses.send(context, Responses.object().put("status", "ready"));
    }
}
