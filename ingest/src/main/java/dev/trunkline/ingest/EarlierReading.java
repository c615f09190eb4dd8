package dev.trunkline.ingest;

import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.kafka.streams.Positions;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Works out how far an ingest that kept no {@link Positions} has read, as that of release 0.1.0. It read its one
 * partition in order, and each request that it read is in the backlog or has a receipt.
 */
final class EarlierReading {
    private static final Logger LOG = LoggerFactory.getLogger(EarlierReading.class);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** Only the receipts of requests that were in the backlog beside it can follow that of the last request. */
    private static final int LAST_RECEIPTS = 50_000;

    private EarlierReading() {}

    /** Moves the position past those requests. The state holds none with a higher number than the given one. */
    static void skip(KafkaSettings settings, RequestTopic requests, Positions positions, long highestInState) {
        long known = positions.next(requests.name());
        if (positions.isReplaced(requests.name()) || (known > 0 && known >= highestInState)) {
            return;
        }
        long end = Futures.join(requests.end(0));
        long read = end == 0 ? 0 : Math.max(highestInState, highestReceipt(settings, highestInState == 0));
        // A number beyond the end is of an earlier topic with the same name.
        if (read <= end) {
            positions.skipTo(requests.name(), read);
        }
    }

    /** Where the state is gone although requests were accepted, only reading them again brings the plans back. */
    private static long highestReceipt(KafkaSettings settings, boolean hasNoState) {
        List<Receipt> receipts = new ArrayList<>();
        try (TopicReader reader = new TopicReader(settings).on(Topic.RECEIPTS, receipts::add)) {
            reader.skipToLast(LAST_RECEIPTS);
            reader.readTo(reader.ends(PATIENCE), PATIENCE);
        } catch (TopicAuthorizationException e) {
            LOG.info(
                    "Ingest may not read {}, so it goes by its state to tell which requests are new",
                    settings.nameOf(Topic.RECEIPTS));
        }
        return hasNoState && receipts.stream().anyMatch(receipt -> receipt.getOutcome() == ReceiptOutcome.ACCEPTED)
                ? 0
                : receipts.stream().mapToLong(Receipt::getRequest).max().orElse(0);
    }
}
