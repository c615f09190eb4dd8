package dev.trunkline.worker;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.kafka.VersionHeader;
import dev.trunkline.schemas.avro.Revision;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Finds a revision on its topic or, once that has lost it, among those that are kept. It reads ever more of the topic's end, so a recent one is found without the whole history. */
final class RevisionLookup {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final long FIRST_WINDOW = 16;
    private static final int GROWTH = 8;

    private final String plan;
    private final long number;
    private @Nullable Revision found;
    private long deletedAt;

    private RevisionLookup(String plan, long number) {
        this.plan = plan;
        this.number = number;
    }

    /** Exactly this revision or, for 0, the plan's newest. */
    static Optional<Revision> find(KafkaSettings settings, String plan, long number) {
        RevisionLookup lookup = new RevisionLookup(plan, number);
        try (TopicReader reader = new TopicReader(settings).onBytes(settings.nameOf(Topic.REVISIONS), lookup::read)) {
            Map<TopicPartition, Long> starts = reader.starts();
            Map<TopicPartition, Long> ends = reader.ends(PATIENCE);
            Map<TopicPartition, Long> from = new HashMap<>(ends);
            for (long window = FIRST_WINDOW; lookup.found == null && !from.equals(starts); window *= GROWTH) {
                long further = window;
                from.replaceAll((partition, offset) -> Math.max(starts.getOrDefault(partition, 0L), offset - further));
                reader.seek(from);
                reader.readTo(ends, PATIENCE);
            }
        }
        if (lookup.found == null) {
            try (TopicReader reader =
                    new TopicReader(settings).on(Topic.PLANS, kept -> lookup.consider(kept.getRevision()))) {
                reader.readTo(reader.ends(PATIENCE), PATIENCE);
            }
        }
        return Optional.ofNullable(lookup.found).filter(revision -> revision.getNumber() > lookup.deletedAt);
    }

    private void consider(Revision revision) {
        if (!revision.getPlan().equals(plan)) {
            return;
        }
        if (revision.getDeleted()) {
            deletedAt = Math.max(deletedAt, revision.getNumber());
        }
        if (number == 0 ? found == null || revision.getNumber() > found.getNumber() : revision.getNumber() == number) {
            found = revision;
        }
    }

    private void read(ConsumerRecord<String, byte[]> record) {
        if (!plan.equals(record.key())) {
            return;
        }
        VersionHeader.check(record);
        try {
            consider(Topic.REVISIONS.codec().decode(record.value()));
        } catch (BadInputException ignored) {
            // Postprocess reports it.
        }
    }
}
