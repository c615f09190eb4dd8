package dev.trunkline.app.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.client.history.PlanStatus;
import dev.trunkline.kafka.NewerRecords;
import dev.trunkline.kafka.QueueWatch;
import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Rejection;
import io.javalin.http.Context;
import io.javalin.router.Endpoint;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;

/** What the server has seen since it started, for Prometheus. No label holds a plan's name, so their number is fixed. */
final class Metrics implements PlanHistory.Observer, AutoCloseable {
    private static final Duration[] BUCKETS = LongStream.of(
                    10, 50, 100, 250, 500, 1000, 2000, 5000, 10_000, 30_000, 60_000, 300_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);
    private static final int REMEMBERED_REQUESTS = 50_000;

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Cache<PlanRevision, Long> requestMillisByRevision = recentRevisions();
    private final Cache<PlanRevision, Long> designedRevisions = recentRevisions();
    private final Timer solve = timer("trunkline.solve", "The solve time of final designs");
    private final Timer firstDesign = timer("trunkline.request.to.design", "From a request to its first design");
    private final DistributionSummary gap = DistributionSummary.builder("trunkline.gap")
            .description("The share of a final design's objective that lies above its lower bound")
            .serviceLevelObjectives(1e-9, 0.001, 0.01, 0.05, 0.25)
            .register(registry);

    /** With several partitions, plans may have revisions of the same number. */
    private record PlanRevision(String plan, long revision) {}

    Metrics() {
        new JvmMemoryMetrics().bindTo(registry);
        new JvmThreadMetrics().bindTo(registry);
        new UptimeMetrics().bindTo(registry);
        // A rate needs the counter to have been seen at zero.
        for (FailureKind kind : FailureKind.values()) {
            Counter unused = rejections(new Failure(kind, ""));
        }
    }

    void watch(PlanHistory history) {
        for (PlanStatus.State state : PlanStatus.State.values()) {
            Gauge.builder(
                            "trunkline.plans",
                            () -> history.plans().stream()
                                    .filter(plan -> plan.status().state() == state)
                                    .count())
                    .description("Plans by state")
                    .tag("state", state.name().toLowerCase(Locale.ROOT))
                    .register(registry);
        }
    }

    void watch(QueueWatch queue, BooleanSupplier brokerIsUp) {
        Gauge.builder("trunkline.queue.depth", queue::depth)
                .description("The tasks that wait or run, in the whole pipeline")
                .register(registry);
        Gauge.builder("trunkline.broker.up", () -> brokerIsUp.getAsBoolean() ? 1 : 0)
                .register(registry);
    }

    void watch(NewerRecords newer) {
        Gauge.builder("trunkline.outdated", () -> newer.met().isPresent() ? 1 : 0)
                .description("Whether the process has met a record that needs a later release")
                .register(registry);
    }

    void scrape(Context context) {
        context.contentType("text/plain; version=0.0.4; charset=utf-8").result(registry.scrape());
    }

    /** For a stage, which knows only what it writes. A request's time is then that of its acceptance. */
    void onWritten(SpecificRecord record) {
        if (record instanceof Candidate candidate && candidate.getLast()) {
            timer("trunkline.task", "The solve time of the tasks that this worker has ended")
                    .record((long) (candidate.getSolveSeconds() * 1e9), TimeUnit.NANOSECONDS);
        } else if (record instanceof Design design) {
            if (designedRevisions.asMap().put(new PlanRevision(design.getPlan(), design.getRevision()), 0L) == null) {
                onRequest(
                        design.getPlan(),
                        design.getRevision(),
                        design.getProvenance().getAcceptedAt().toEpochMilli());
            }
            count(design, System.currentTimeMillis());
        } else if (record instanceof Rejection rejection) {
            onRejection(rejection);
        }
    }

    void onResponse(Context context, float millis) {
        Endpoint route = context.endpoints().lastHttpEndpoint();
        registry.timer(
                        "trunkline.http.requests",
                        "route",
                        route == null ? "none" : route.method + " " + route.path,
                        "status",
                        Integer.toString(context.statusCode()))
                .record((long) (millis * 1000), TimeUnit.MICROSECONDS);
    }

    @Override
    public void onRequest(String plan, long revision, long millis) {
        requestMillisByRevision.put(new PlanRevision(plan, revision), millis);
    }

    @Override
    public void onDesign(StoredRecord<Design> stored) {
        count(stored.value(), stored.millis());
    }

    private void count(Design design, long publishedMillis) {
        registry.counter("trunkline.designs", "final", Boolean.toString(design.getFinal$()))
                .increment();
        Long requestMillis =
                requestMillisByRevision.asMap().remove(new PlanRevision(design.getPlan(), design.getRevision()));
        if (requestMillis != null) {
            firstDesign.record(publishedMillis - requestMillis, TimeUnit.MILLISECONDS);
        }
        if (design.getFinal$()) {
            solve.record((long) (design.getSolveSeconds() * 1e9), TimeUnit.NANOSECONDS);
            if (design.getLowerBound() != null) {
                gap.record(design.getObjective() > 0 ? 1 - design.getLowerBound() / design.getObjective() : 0);
            }
        }
    }

    @Override
    public void onRejection(Rejection rejection) {
        rejections(rejection.getFailure()).increment();
    }

    private Counter rejections(Failure failure) {
        return registry.counter(
                "trunkline.rejections", "code", HttpProblem.of(failure).code());
    }

    private static Cache<PlanRevision, Long> recentRevisions() {
        return Caffeine.newBuilder()
                .maximumSize(REMEMBERED_REQUESTS)
                .expireAfterWrite(Duration.ofHours(1))
                .executor(Runnable::run)
                .build();
    }

    private Timer timer(String name, String description) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
    }

    @Override
    public void close() {
        registry.close();
    }
}
