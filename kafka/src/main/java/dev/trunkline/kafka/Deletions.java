package dev.trunkline.kafka;

import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.WarmStart;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.generic.IndexedRecord;

/** The plans that have been deleted, each with the revision up to which its records are void. */
public final class Deletions {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Map<String, Long> revisionByPlan = new HashMap<>();

    private Deletions() {}

    /** Those that postprocess has carried out so far. */
    public static Deletions read(KafkaSettings settings) {
        Deletions deletions = new Deletions();
        try (TopicReader reader = new TopicReader(settings)) {
            reader.on(Topic.PLANS, kept -> deletions.note(kept.getRevision()));
            reader.readTo(reader.ends(PATIENCE), PATIENCE);
        }
        return deletions;
    }

    private void note(Revision revision) {
        if (revision.getDeleted()) {
            revisionByPlan.merge(revision.getPlan(), revision.getNumber(), Math::max);
        }
    }

    public boolean isEmpty() {
        return revisionByPlan.isEmpty();
    }

    /** Whether this request or revision of the plan is void. */
    public boolean cover(String plan, long number) {
        Long deletion = revisionByPlan.get(plan);
        // A copy holds its parent's design under revision 0.
        return deletion != null && number > 0 && number <= deletion;
    }

    /** Whether a record is void, for the types that tell their revision and can refer to a blob. */
    public boolean cover(Object record) {
        if (record instanceof Revision revision) {
            return cover(revision.getPlan(), revision.getNumber());
        } else if (record instanceof Design design) {
            return cover(design.getPlan(), design.getRevision());
        } else if (record instanceof WarmStart start) {
            return cover(start.getPlan(), start.getRevision());
        }
        // Any other record is of the revision that it repeats.
        return record instanceof IndexedRecord holder
                && holder.getSchema().getFields().stream()
                        .anyMatch(field -> holder.get(field.pos()) instanceof Revision revision && cover(revision));
    }
}
