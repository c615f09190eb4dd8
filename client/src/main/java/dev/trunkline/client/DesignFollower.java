package dev.trunkline.client;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Instance;
import dev.trunkline.kafka.BlobStore;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Stop;
import dev.trunkline.schemas.avro.StopReason;
import dev.trunkline.schemas.codec.DesignRecords;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Locale;
import java.util.Queue;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Waits for the answer to one request at a time. Open it before the request is sent. One thread uses it. */
public final class DesignFollower implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration SILENCE = Duration.ofSeconds(10);

    private final BlobStore blobs;
    private final TopicReader reader;
    private final Queue<SpecificRecord> unread = new ArrayDeque<>();

    public DesignFollower(Connection connection) {
        blobs = connection.blobs();
        reader = new TopicReader(connection.settings());
        reader.on(Topic.DESIGNS, unread::add).on(Topic.REJECTIONS, unread::add).on(Topic.STOPS, unread::add);
        reader.skipToEnd();
    }

    /**
     * Returns the revision's final design.
     *
     * @param onEarlier is given each design before the final one
     * @param onSilence runs every ten seconds for as long as the revision has no design
     * @throws RejectedException if it will never have a final design
     */
    public Design awaitFinal(String plan, long revision, Consumer<Design> onEarlier, Runnable onSilence) {
        Wait wait = new Wait(plan, revision, onEarlier);
        Instant nextCheck = Instant.now().plus(SILENCE);
        while (true) {
            for (SpecificRecord record = unread.poll(); record != null; record = unread.poll()) {
                Design last = wait.take(record);
                if (last != null) {
                    return last;
                }
            }
            if (Instant.now().isAfter(nextCheck)) {
                reader.checkBroker();
                if (!wait.hasDesign) {
                    onSilence.run();
                }
                nextCheck = Instant.now().plus(SILENCE);
            }
            reader.poll(POLL);
        }
    }

    /** Fetches the design's tree, and checks it against the instance. */
    public VerifiedDesign reportOf(Design design, Instance instance) {
        return DesignRecords.verified(design, instance, blobs::read);
    }

    @Override
    public void close() {
        reader.close();
    }

    private static final class Wait {
        private final String plan;
        private final long revision;
        private final Consumer<Design> onEarlier;
        private boolean hasDesign;
        private boolean hasEnded;

        Wait(String plan, long revision, Consumer<Design> onEarlier) {
            this.plan = plan;
            this.revision = revision;
            this.onEarlier = onEarlier;
        }

        /** Returns the record if it is the final design. */
        @Nullable
        Design take(SpecificRecord record) {
            if (record instanceof Design design && design.getRevision() == revision && plan.equals(design.getPlan())) {
                if (design.getFinal$()) {
                    return design;
                }
                hasDesign = true;
                onEarlier.accept(design);
            } else if (record instanceof Rejection rejection && rejection.getRevision() == revision) {
                Failure failure = rejection.getFailure();
                throw new RejectedException(failure.getKind(), failure.getReason());
            } else if (record instanceof Stop stop && stop.getRevision() >= revision && plan.equals(stop.getPlan())) {
                take(stop);
            }
            return null;
        }

        /** A stop may be read before the design or rejection that was committed with it. */
        private void take(Stop stop) {
            StopReason reason = stop.getReason();
            if (reason == StopReason.FINISHED || reason == StopReason.FAILED) {
                hasEnded = true;
            } else if (!hasEnded) {
                throw new RejectedException(
                        FailureKind.FAILURE,
                        "revision " + revision + " of plan \"" + plan + "\" was "
                                + reason.name().toLowerCase(Locale.ROOT) + " by a later request");
            }
        }
    }
}
