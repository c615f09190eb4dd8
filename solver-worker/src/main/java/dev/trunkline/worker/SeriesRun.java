package dev.trunkline.worker;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.series.FrontierSearch;
import dev.trunkline.core.series.RolloutSearch;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.kafka.framing.RegistryException;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Series;
import dev.trunkline.schemas.avro.SeriesKind;
import dev.trunkline.schemas.avro.SeriesRequest;
import dev.trunkline.schemas.codec.FailureRecords;
import dev.trunkline.schemas.codec.RequestNames;
import dev.trunkline.schemas.codec.SeriesRecords;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.utils.Utils;

/** Makes the answer to one request for a frontier or a roll-out. Interrupting its thread ends the search. */
final class SeriesRun {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** The answer repeats the request, and must still fit in a record. */
    private static final int LARGEST_BYTES = 100_000;

    /** An answer is later than its request, but another broker's clock may have stamped it. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

    private final Connection connection;
    private final ConsumerRecord<String, byte[]> record;
    private final long number;
    private String plan;

    SeriesRun(Connection connection, ConsumerRecord<String, byte[]> record) {
        this.connection = connection;
        this.record = record;
        this.number = record.offset() + 1;
        this.plan = RequestNames.isPlanName(record.key()) ? record.key() : "";
    }

    /** Empty if the topic has the answer already. A fault of the broker is thrown, so that the request is given back. */
    Optional<Series> answer() {
        if (isAnswered()) {
            return Optional.empty();
        }
        try {
            return Optional.of(answer(decode()));
        } catch (NewerRecordException e) {
            return Optional.of(failed(FailureKind.FAILURE, String.valueOf(e.getMessage())));
        } catch (RuntimeException | OutOfMemoryError e) {
            if (e instanceof RetriableException || BrokerException.isDenial(e)) {
                throw e;
            }
            return Optional.of(SeriesRecords.failed(number, plan, FailureRecords.of(e)));
        }
    }

    /** So it is when an acknowledgement was lost, or the group's offsets were reset. */
    private boolean isAnswered() {
        AtomicBoolean found = new AtomicBoolean();
        try (TopicReader reader = new TopicReader(connection.settings())) {
            reader.on(Topic.SERIES, series -> found.compareAndSet(false, series.getRequest() == number));
            reader.skipBefore(record.timestamp() - CLOCK_SKEW.toMillis());
            reader.readTo(reader.ends(PATIENCE), PATIENCE);
        }
        return found.get();
    }

    private SeriesRequest decode() {
        if (record.serializedValueSize() > LARGEST_BYTES) {
            throw new BadInputException(
                    "the request has " + record.serializedValueSize() + " bytes, and may have " + LARGEST_BYTES);
        }
        SeriesRequest request = decodeWhenPossible();
        RequestNames.checkPlanName(request.getPlan());
        plan = request.getPlan();
        return request;
    }

    /** Giving the request back while the schema registry is down would use up its deliveries. */
    private SeriesRequest decodeWhenPossible() {
        while (true) {
            try {
                return connection.settings().framing().decode(Topic.SERIES_REQUESTS, record.value());
            } catch (RegistryException e) {
                connection.faults().note("a frontier or roll-out waits, since " + e.getMessage());
                Utils.sleep(Slot.RETRY.toMillis());
                if (Thread.currentThread().isInterrupted()) {
                    throw e;
                }
            }
        }
    }

    private Series answer(SeriesRequest request) {
        if (record.deliveryCount().orElse((short) 1) > Slot.MOST_DELIVERIES) {
            return failed(
                    FailureKind.FAILURE,
                    "the search was lost by " + Slot.MOST_DELIVERIES
                            + " workers, which may have crashed or run out of memory");
        }
        SolveOptions options = SeriesRecords.options(request);
        connection.limits().check(Limit.THREADS, "the number of threads", options.threads());
        connection
                .limits()
                .check(Limit.TIME_LIMIT, "the time limit", options.timeLimit().toMillis());
        long wanted = request.getRevision();
        return RevisionLookup.find(connection.settings(), plan, wanted)
                .map(revision -> search(request, revision, options))
                .orElseGet(() -> failed(
                        FailureKind.UNKNOWN_PLAN,
                        "plan \"" + plan + "\" has no revision" + (wanted == 0 ? "" : " " + wanted)));
    }

    private Series search(SeriesRequest request, Revision revision, SolveOptions options) {
        Instance ofRevision = connection.instances().of(revision);
        Instance instance = SeriesRecords.posedBy(request, ofRevision);
        List<VerifiedDesign> designs = request.getKind() == SeriesKind.FRONTIER
                ? FrontierSearch.find(instance, request.getPoints(), options, found -> {})
                : RolloutSearch.find(instance, request.getBudgets(), options);
        Series series = SeriesRecords.answer(number, request, revision, designs, connection.blobs()::write);
        // The record is checked as its readers will check it, and not as the search had it.
        var unused = SeriesRecords.verified(series, ofRevision, connection.blobs()::read);
        return series;
    }

    private Series failed(FailureKind kind, String reason) {
        return SeriesRecords.failed(number, plan, FailureRecords.of(kind, reason));
    }
}
