package dev.trunkline.client.history;

import dev.trunkline.kafka.StoredRecord;
import java.util.List;
import java.util.Optional;

/** The records of a topic that are kept elsewhere, and so can be had after retention has removed them. */
interface Survivors<T> {
    /** The partition of a span that stands for such a record. */
    int NO_PARTITION = -1;

    /** Those whose place on the topic may never have been seen, oldest first, at offsets that retention has freed. */
    default List<Span> spans(String plan) {
        return List.of();
    }

    /** The plan's last record of exactly this revision. */
    Optional<StoredRecord<T>> lastOf(String plan, long revision);

    static <T> Survivors<T> none() {
        return (plan, revision) -> Optional.empty();
    }
}
