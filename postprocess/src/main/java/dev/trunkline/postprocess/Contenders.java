package dev.trunkline.postprocess;

import dev.trunkline.schemas.avro.Pick;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Selection;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The trees that wait to be ranked under a change penalty. Each lies beside its plan's selection, as a closed selection
 * that it leads, so that the store has only one type of record.
 */
final class Contenders {
    /** No plan's name holds it. */
    private static final char SEPARATOR = '\t';

    private final KeyValueStore<String, Selection> store;

    Contenders(KeyValueStore<String, Selection> store) {
        this.store = store;
    }

    void add(Revision revision, long offset, Pick pick) {
        store.put(
                revision.getPlan() + SEPARATOR + offset,
                Selection.newBuilder()
                        .setRevision(revision)
                        .setClosed(true)
                        .setLeader(pick)
                        .build());
    }

    /** By their keys. */
    Map<String, Pick> of(String plan) {
        Map<String, Pick> waiting = new TreeMap<>();
        try (KeyValueIterator<String, Selection> entries = store.prefixScan(plan + SEPARATOR, new StringSerializer())) {
            entries.forEachRemaining(entry -> waiting.put(entry.key, entry.value.getLeader()));
        }
        return waiting;
    }

    void remove(Set<String> keys) {
        keys.forEach(store::delete);
    }
}
