package dev.trunkline.postprocess;

import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Kept;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Selection;
import dev.trunkline.schemas.codec.KeptPart;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Writes what outlasts a plan's history to the compacted topic, in the transaction that writes the history. */
final class Keeper {
    /** Keeps a transaction short. */
    private static final int RECOVERED_AT_ONCE = 100;

    private final BiConsumer<String, @Nullable Kept> topic;

    /** The keys that are newer than whatever a running recovery finds. Null when none runs. */
    private @Nullable Set<String> writtenMeanwhile;

    private Iterator<Map.Entry<String, Kept>> recovered = Collections.emptyIterator();

    Keeper(BiConsumer<String, @Nullable Kept> topic) {
        this.topic = topic;
    }

    void revised(Revision revision, @Nullable Rejection failure) {
        write(KeptPart.REVISION, revision, new Kept(revision, null, failure, false));
    }

    void published(Revision revision, Design design) {
        Kept kept = new Kept(revision, withoutNetwork(design), null, false);
        write(KeptPart.of(kept), revision, kept);
        if (design.getFinal$()) {
            write(KeptPart.DESIGN, revision, null);
        }
    }

    /** The listing alone may fill a record, and follows from the tree. */
    static Design withoutNetwork(Design design) {
        Design copy = new Design();
        design.getSchema().getFields().forEach(field -> copy.put(field.pos(), design.get(field.pos())));
        copy.setNetwork(null);
        return copy;
    }

    /** Removes the deleted plan's parts, but for those that a successor of the same name has replaced already. */
    void deleted(Revision deletion, @Nullable Selection successor) {
        write(KeptPart.DELETION, deletion, new Kept(deletion, null, null, false));
        for (KeptPart part : List.of(KeptPart.REVISION, KeptPart.FINAL, KeptPart.DESIGN)) {
            if (successor == null || Selections.revisionOf(part, successor) == 0) {
                write(part, deletion, null);
            }
        }
    }

    void expectRecovered() {
        writtenMeanwhile = new HashSet<>();
    }

    void adopt(Map<String, Kept> recoveredByKey) {
        recovered = recoveredByKey.entrySet().iterator();
    }

    /** Writes some of what was recovered, and returns whether more is left. */
    boolean writeRecovered() {
        for (int count = 0; count < RECOVERED_AT_ONCE && recovered.hasNext(); count++) {
            Map.Entry<String, Kept> next = recovered.next();
            if (writtenMeanwhile != null && !writtenMeanwhile.contains(next.getKey())) {
                topic.accept(next.getKey(), next.getValue());
            }
        }
        if (!recovered.hasNext()) {
            writtenMeanwhile = null;
            recovered = Collections.emptyIterator();
        }
        return recovered.hasNext();
    }

    private void write(KeptPart part, Revision revision, @Nullable Kept kept) {
        String key = part.keyFor(revision.getPlan());
        if (writtenMeanwhile != null) {
            writtenMeanwhile.add(key);
        }
        topic.accept(key, kept);
    }
}
