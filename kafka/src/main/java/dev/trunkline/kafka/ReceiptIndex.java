package dev.trunkline.kafka;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.codec.RequestNames;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** What the receipts say of each record on the requests topic. */
public final class ReceiptIndex {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Map<Place, Answer> answerByPlace = new HashMap<>();

    private record Place(int partition, long request) {}

    /** The fields of a {@link Receipt} with the same names. */
    public record Answer(ReceiptOutcome outcome, long revision, long parentRevision) {}

    /** Reads every receipt that this release can. */
    public static ReceiptIndex read(KafkaSettings settings) {
        ReceiptIndex index = new ReceiptIndex();
        try (TopicReader reader =
                new TopicReader(settings).onBytes(settings.nameOf(Topic.RECEIPTS), index::addIfReadable)) {
            reader.readTo(reader.ends(PATIENCE), PATIENCE);
        }
        return index;
    }

    private void addIfReadable(ConsumerRecord<String, byte[]> record) {
        try {
            add(
                    RequestPartitionHeader.partitionOf(record),
                    Topic.RECEIPTS.codec().decode(record.value()));
        } catch (BadInputException ignored) {
            // Its request counts as unanswered.
        }
    }

    /** Returns false if the request has a receipt already. */
    public boolean add(int requestPartition, Receipt receipt) {
        return answerByPlace.putIfAbsent(
                        new Place(requestPartition, receipt.getRequest()),
                        new Answer(receipt.getOutcome(), receipt.getRevision(), receipt.getParentRevision()))
                == null;
    }

    public @Nullable Answer of(int partition, long offset) {
        return answerByPlace.get(new Place(partition, RequestNames.revisionAt(offset)));
    }

    /** A refused request has had no effect, so it does not matter what it holds. */
    public boolean isRefused(ConsumerRecord<?, ?> request) {
        Answer answer = of(request.partition(), request.offset());
        return answer != null && answer.outcome() == ReceiptOutcome.REFUSED;
    }
}
