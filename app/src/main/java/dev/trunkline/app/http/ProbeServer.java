package dev.trunkline.app.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.NewerRecords;
import dev.trunkline.kafka.ProcessFaults;
import dev.trunkline.kafka.QueueWatch;
import dev.trunkline.kafka.Stage;
import io.javalin.Javalin;
import io.javalin.http.Context;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The health and metrics of a process that runs one stage. It tells nothing about any plan, and so needs no token. */
public final class ProbeServer implements AutoCloseable {
    private final Metrics metrics = new Metrics();
    private final Javalin server;
    private final String url;
    private volatile @Nullable Watched watched;
    private volatile boolean stopping;

    private record Watched(Stage stage, QueueWatch queue, NewerRecords newer, ProcessFaults faults) {}

    /** Listens at once, and says that the stage is starting. */
    public ProbeServer(String host, int port) {
        server = Javalin.create(config -> {
            HttpApi.quieten(config);
            config.jetty.host = host;
            config.jetty.port = port;
            config.routes.get("/health", context -> answer(context, readiness(), "ready"));
            config.routes.get("/health/live", context -> answer(context, isAlive() ? "alive" : "failed", "alive"));
            config.routes.get("/metrics", metrics::scrape);
        });
        HeadRoutes.addTo(server);
        url = "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + server.start().port() + "/health";
    }

    public String url() {
        return url;
    }

    /** Counts a record that the stage writes. */
    public void count(SpecificRecord record) {
        metrics.onWritten(record);
    }

    /** Answers for the stage from now on. Closing the result says that the stage is about to stop. */
    public AutoCloseable watch(Stage stage, Connection connection) {
        QueueWatch queue = connection.queue();
        NewerRecords newer = connection.newerRecords();
        metrics.watch(newer);
        metrics.watch(queue, queue::brokerAnswers);
        watched = new Watched(stage, queue, newer, connection.faults());
        return () -> stopping = true;
    }

    private String readiness() {
        Watched current = watched;
        if (stopping) {
            return "stopping";
        } else if (current == null || !current.stage().ready().isDone()) {
            return "starting";
        } else if (!isAlive()) {
            return "failed";
        } else if (current.newer().met().isPresent()) {
            return "outdated";
        }
        if (!current.queue().brokerAnswers()) {
            return "no-broker";
        }
        return current.faults().current().isPresent() ? "failing" : "ready";
    }

    /** A lost broker does not count, since a restart would not bring it back. */
    private boolean isAlive() {
        Watched current = watched;
        return current == null
                || stopping
                || (current.stage().isAlive() && current.faults().fatal().isEmpty());
    }

    private void answer(Context context, String status, String good) {
        ObjectNode body = Responses.object().put("status", status);
        Watched current = watched;
        if (current != null && status.equals("outdated")) {
            current.newer().met().ifPresent(detail -> body.put("detail", detail));
        } else if (current != null && !status.equals(good)) {
            current.faults().current().ifPresent(detail -> body.put("detail", detail));
        }
        context.status(status.equals(good) ? 200 : 503)
                .contentType(Responses.JSON_TYPE)
                .result(body.toString());
    }

    @Override
    public void close() {
        try (metrics) {
            server.stop();
        }
    }
}
