package dev.trunkline.ingest;

import dev.trunkline.kafka.BlobStore;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Submit;
import dev.trunkline.schemas.avro.UsedKey;
import dev.trunkline.schemas.codec.Changes;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The idempotency keys of accepted requests. A refused request uses up no key. */
final class UsedKeys {
    private static final Duration KEPT_FOR = Duration.ofHours(24);

    private final KeyValueStore<String, UsedKey> store;

    UsedKeys(KeyValueStore<String, UsedKey> store) {
        this.store = store;
    }

    /** Leaves out the requests whose key has been used, or belongs to an earlier one of these. */
    List<Backlog.Entry> firstUses(List<Backlog.Entry> entries) {
        Set<String> seen = new HashSet<>();
        return entries.stream()
                .filter(entry -> {
                    String key = entry.request().getIdempotencyKey();
                    return key == null || (seen.add(key) && find(entry.request()) == null);
                })
                .toList();
    }

    @Nullable
    UsedKey find(Request request) {
        return request.getIdempotencyKey() == null ? null : store.get(storeKey(request));
    }

    void remember(Backlog.Entry entry) {
        Request request = entry.request();
        if (request.getIdempotencyKey() != null) {
            store.put(storeKey(request), new UsedKey(entry.number(), actionSha256(request), Instant.now()));
        }
    }

    /** A deleted plan's keys must not pass a request for its successor off as a repeat. */
    void forgetAllOf(String plan) {
        List<String> keys = new ArrayList<>();
        try (KeyValueIterator<String, UsedKey> all =
                store.prefixScan(plan + Backlog.SEPARATOR, new StringSerializer())) {
            all.forEachRemaining(entry -> keys.add(entry.key));
        }
        keys.forEach(store::delete);
    }

    void forgetExpired() {
        Instant oldest = Instant.now().minus(KEPT_FOR);
        List<String> expired = new ArrayList<>();
        try (KeyValueIterator<String, UsedKey> all = store.all()) {
            all.forEachRemaining(entry -> {
                if (entry.value.getUsedAt().isBefore(oldest)) {
                    expired.add(entry.key);
                }
            });
        }
        expired.forEach(store::delete);
    }

    static String actionSha256(Request request) {
        String ofAction = contentSha256(request);
        return request.getCopyOf() == null
                ? ofAction
                : BlobStore.sha256((ofAction + request.getCopyOf()).getBytes(StandardCharsets.UTF_8));
    }

    /** A retry uploads its blob again, so a blob counts by its content and not by where it lies. */
    private static String contentSha256(Request request) {
        Object action = request.getAction();
        if (action instanceof Blob change) {
            return change.getSha256();
        } else if (action instanceof Change change) {
            return BlobStore.sha256(Changes.encode(change));
        } else if (action instanceof Submit submit && submit.getInstance() instanceof Blob blob) {
            Blob content = new Blob(blob.getSha256(), blob.getSize(), null, null, 0, List.of());
            action = new Submit(content, submit.getOptions(), submit.getChangePenalty());
        }
        return BlobStore.sha256(Topic.REQUESTS.codec().encode(new Request(request.getPlan(), action, null, null)));
    }

    private static String storeKey(Request request) {
        return request.getPlan() + Backlog.SEPARATOR + request.getIdempotencyKey();
    }
}
