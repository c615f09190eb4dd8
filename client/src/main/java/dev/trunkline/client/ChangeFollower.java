package dev.trunkline.client;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.codec.DesignRecords;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Waits for the first final design that includes a change, whichever revision it was coalesced into. */
public final class ChangeFollower implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration SILENCE = Duration.ofSeconds(10);

    private final Connection connection;
    private final String plan;
    private final TopicReader reader;
    private final Map<Long, Revision> revisionByNumber = new HashMap<>();
    private long wanted;
    private @Nullable Design last;
    private @Nullable Rejection failure;
    private boolean cancelled;

    /** Open it before the change is sent. */
    public ChangeFollower(Connection connection, String plan) {
        this.connection = connection;
        this.plan = plan;
        this.reader = new TopicReader(connection.settings());
        reader.on(Topic.REVISIONS, this::note).on(Topic.DESIGNS, this::note).on(Topic.REJECTIONS, this::note);
        reader.skipToEnd();
    }

    /**
     * Returns the design, checked against the instance of its revision.
     *
     * @param onSilence runs every ten seconds for as long as there is no design at all
     * @throws RejectedException if the change was refused, its revision failed or the plan was cancelled
     */
    public VerifiedDesign awaitFinal(Receipt receipt, Consumer<Design> onEarlier, Runnable onSilence) {
        RejectedException.throwIfRefused(receipt);
        wanted = receipt.getRevision();
        if (receipt.getOutcome() == ReceiptOutcome.DUPLICATE) {
            reader.rewind();
        }
        Instant nextCheck = Instant.now().plus(SILENCE);
        while (true) {
            Design before = last;
            reader.poll(POLL);
            Design design = last;
            if (design == null || !design.getFinal$()) {
                throwIfEnded();
                if (design != null && !design.equals(before)) {
                    onEarlier.accept(design);
                }
            } else if (revisionByNumber.containsKey(design.getRevision())) {
                Revision revision = Objects.requireNonNull(revisionByNumber.get(design.getRevision()));
                return DesignRecords.verified(design, connection.instances().of(revision), connection.blobs()::read);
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

    /** Topics are read side by side, so a final design may still lie unread behind the news of a later end. */
    private void throwIfEnded() {
        if (failure == null && !cancelled) {
            return;
        }
        reader.readTo(reader.ends(PATIENCE), PATIENCE);
        if (last == null || !last.getFinal$()) {
            throw failure == null
                    ? new RejectedException(
                            FailureKind.FAILURE, "plan \"" + plan + "\" was cancelled by a later request")
                    : new RejectedException(
                            failure.getFailure().getKind(), failure.getFailure().getReason());
        }
    }

    private void note(Revision revision) {
        if (revision.getPlan().equals(plan) && revision.getNumber() >= wanted) {
            revisionByNumber.put(revision.getNumber(), revision);
            cancelled |= revision.getCancelled();
        }
    }

    private void note(Design design) {
        if (design.getPlan().equals(plan) && design.getRevision() >= wanted && (last == null || !last.getFinal$())) {
            last = design;
            revisionByNumber.keySet().removeIf(number -> number < design.getRevision());
        }
    }

    /** Ingest's rejections of later requests are other clients' concern. */
    private void note(Rejection rejection) {
        boolean includesChange = rejection.getStage().equals("ingest")
                ? rejection.getRevision() == wanted
                : rejection.getRevision() >= wanted;
        if (plan.equals(rejection.getPlan()) && includesChange) {
            failure = rejection;
        }
    }

    @Override
    public void close() {
        reader.close();
    }
}
