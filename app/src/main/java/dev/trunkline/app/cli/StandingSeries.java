package dev.trunkline.app.cli;

import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.client.history.SeriesLog;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.schemas.avro.Series;
import dev.trunkline.schemas.avro.SeriesRequest;
import dev.trunkline.schemas.codec.SeriesRecords;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Has the workers of a running pipeline find a frontier or a roll-out of one of its plans. */
final class StandingSeries {
    private static final long SECONDS_BEFORE_HINT = 15;

    private StandingSeries() {}

    /** The check sees the plan's instance before anything is sent. The request's revision is 0 for the newest. */
    static List<VerifiedDesign> find(
            KafkaSettings settings, SeriesRequest request, Consumer<Instance> check, Progress progress) {
        String plan = request.getPlan();
        try (Connection connection = Connection.open(settings);
                PlanHistory history = PlanHistory.follow(connection, new PlanHistory.Observer() {})) {
            if (history.peek(plan).isEmpty()) {
                throw new BadInputException("unknown plan \"" + plan + "\"; submit it first, or name an instance FILE");
            }
            PlanHistory.Posed posed = history.posed(plan, request.getRevision())
                    .orElseThrow(() -> new BadInputException("plan \"" + plan + "\" has no revision"
                            + (request.getRevision() == 0 ? " yet" : " " + request.getRevision())));
            check.accept(posed.instance());
            SeriesLog log = history.series();
            CompletableFuture<StoredRecord<Series>> answer = log.ask(SeriesRequest.newBuilder(request)
                    .setRevision(posed.revision())
                    .build());
            progress.step("Asked the workers about revision " + posed.revision() + " of plan " + plan);
            long hintAfter =
                    SECONDS_BEFORE_HINT + SeriesRecords.timeLimit(request).toSeconds();
            if (!isDoneWithin(answer, hintAfter)) {
                progress.step("No answer yet; a worker must be running, and each searches for one answer at a time");
            }
            while (!isDoneWithin(answer, 1)) {
                if (!history.isCurrent()) {
                    throw new BrokerException(
                            "the broker at " + settings.bootstrapServers() + " has stopped answering");
                }
            }
            return log.designsOf(Futures.join(answer));
        }
    }

    private static boolean isDoneWithin(CompletableFuture<?> future, long seconds) {
        return Futures.join(
                future.handle((value, failure) -> true).completeOnTimeout(false, seconds, TimeUnit.SECONDS));
    }
}
