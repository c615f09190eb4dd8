package dev.trunkline.client;

import dev.trunkline.core.design.DesignSummary;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Instance;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.kafka.Payloads;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.codec.DesignRecords;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/**
 * Waits for the final design of one request at a time, and checks it against its instance. It reads only what is
 * written once it is open, so open it before the request is sent. One thread uses it.
 */
public final class DesignFollower implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration SILENCE = Duration.ofSeconds(10);

    private final Payloads payloads;
    private final TopicReader reader;
    private final Queue<SpecificRecord> unread = new ArrayDeque<>();
    private final Map<String, NewerRecordException> unreadableByPlan = new HashMap<>();
    private Consumer<SpecificRecord> recipient = unread::add;

    public DesignFollower(Connection connection) {
        payloads = connection.payloads();
        reader = new TopicReader(connection.settings());
        reader.on(Topic.REVISIONS, this::receive)
                .on(Topic.DESIGNS, this::receive)
                .on(Topic.REJECTIONS, this::receive)
                .on(Topic.STOPS, this::receive)
                .onNewer(record -> unreadableByPlan.put(record.key(), new NewerRecordException(record)));
        reader.skipToEnd();
    }

    /**
     * Returns the final design of a submit's own revision.
     *
     * @param onEarlier is given each design before the final one
     * @param onSilence runs every ten seconds for as long as there is no design at all
     * @throws RejectedException if the submit was refused, or its revision failed or gave way to a later one
     */
    public VerifiedDesign awaitSubmit(
            String plan, long revision, Instance instance, Consumer<DesignSummary> onEarlier, Runnable onSilence) {
        return await(plan, new SubmitWait(plan, revision, instance), onEarlier, onSilence);
    }

    /**
     * Likewise, returns the first final design that includes an accepted change.
     *
     * @throws RejectedException if its revision failed or the plan was cancelled
     */
    public VerifiedDesign awaitChange(Receipt receipt, Consumer<DesignSummary> onEarlier, Runnable onSilence) {
        if (receipt.getOutcome() == ReceiptOutcome.DUPLICATE) {
            unread.clear();
            reader.rewind();
        }
        return await(
                receipt.getPlan(),
                new ChangeWait(receipt.getPlan(), receipt.getRevision(), payloads.instances()),
                onEarlier,
                onSilence);
    }

    private VerifiedDesign await(String plan, Wait wait, Consumer<DesignSummary> onEarlier, Runnable onSilence) {
        Instant nextCheck = Instant.now().plus(SILENCE);
        while (true) {
            Design before = wait.design();
            takeNext(wait);
            Design design = wait.design();
            Instance solved = wait.solvedInstance();
            if (design != null && solved != null) {
                return DesignRecords.verified(design, solved, payloads.blobs()::read);
            } else if (design != null && !design.getFinal$() && !design.equals(before)) {
                onEarlier.accept(DesignRecords.summary(design));
            }
            NewerRecordException unreadable = unreadableByPlan.get(plan);
            if (unreadable != null && unread.isEmpty()) {
                throw unreadable;
            }
            if (Instant.now().isAfter(nextCheck)) {
                reader.checkBroker();
                if (design == null) {
                    onSilence.run();
                }
                nextCheck = Instant.now().plus(SILENCE);
            }
        }
    }

    private void takeNext(Wait wait) {
        if (unread.isEmpty()) {
            reader.poll(POLL);
        }
        SpecificRecord record = unread.poll();
        if (record != null) {
            wait.take(record);
        }
        if (wait.ending() != null) {
            catchUp(wait);
            RejectedException ending = wait.ending();
            if (ending != null) {
                throw ending;
            }
        }
    }

    /** A final design may still lie unread behind the news of a later end. What is read is not queued: it may be long. */
    private void catchUp(Wait wait) {
        unread.forEach(wait::take);
        unread.clear();
        recipient = wait::take;
        try {
            reader.readTo(reader.ends(PATIENCE), PATIENCE);
        } finally {
            recipient = unread::add;
        }
    }

    private void receive(SpecificRecord record) {
        recipient.accept(record);
    }

    @Override
    public void close() {
        reader.close();
    }
}
