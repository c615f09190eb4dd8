package dev.trunkline.kafka;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.codec.Changes;
import dev.trunkline.schemas.codec.InstanceBytes;
import dev.trunkline.schemas.codec.SchemaVersions;
import org.jspecify.annotations.Nullable;

/** Decoded instances by their hash, within a memory budget. Threads that want the same one share a single load. */
public final class InstanceCache {
    private static final int BYTES_PER_WEIGHT = 1024;

    /** A short string with its places in a list and an index. */
    private static final int BYTES_PER_NAME = 72;

    private static final int MOST_CHANGED = 4;

    private final Blobs blobs;
    private final long budgetWeight;
    private final Cache<String, Entry> byHash;

    /** Few, since they are quick to make again and a stream of changes outdates them at once. */
    private final Cache<String, Instance> changedByHashes =
            Caffeine.newBuilder().maximumSize(MOST_CHANGED).softValues().build();

    private record Entry(Blob blob, Instance instance, int weight) {}

    InstanceCache(Blobs blobs, long budgetBytes) {
        this.blobs = blobs;
        this.budgetWeight = budgetBytes / BYTES_PER_WEIGHT;
        this.byHash = Caffeine.newBuilder()
                .maximumWeight(budgetWeight)
                .<String, Entry>weigher((hash, entry) -> entry.weight())
                .build();
    }

    /** The instance that a revision poses. */
    public Instance of(Revision revision) {
        return of(revision.getInstance(), revision.getChanges());
    }

    public Instance of(Blob blob, @Nullable Blob changes) {
        Instance base = of(blob);
        return changes == null
                ? base
                : changedByHashes.get(
                        blob.getSha256() + changes.getSha256(),
                        hashes -> Changes.apply(base, Changes.decode(blobs.read(changes))));
    }

    public Instance of(Blob columns) {
        return byHash.get(columns.getSha256(), hash -> load(columns)).instance();
    }

    /**
     * Checks a client's blob. Other processes will rely on the reference, so a known hash does not spare reading it,
     * unless this process has written or read that very copy.
     */
    public Instance admit(Blob blob) {
        Entry known = byHash.getIfPresent(blob.getSha256());
        if (known != null && known.blob().equals(blob)) {
            return InstanceCheck.check(known.instance());
        }
        Entry entry = load(blob);
        byHash.put(blob.getSha256(), entry);
        return entry.instance();
    }

    /** Writes an instance as a blob, and keeps it. */
    public Blob store(Instance instance) {
        Blob blob = blobs.write(InstanceBytes.encode(instance));
        byHash.put(blob.getSha256(), weigh(Blob.newBuilder(blob).build(), instance));
        return blob;
    }

    private Entry load(Blob blob) {
        byte[] content = blobs.read(blob);
        Instance instance = InstanceBytes.decode(content);
        SchemaVersions.checkDeclared(blob, content);
        return weigh(blob, instance);
    }

    private Entry weigh(Blob blob, Instance instance) {
        long names = namesIn(instance.nodes().ids()) + namesIn(instance.edges().ids());
        long weight = 1 + (blob.getSize() + names * BYTES_PER_NAME) / BYTES_PER_WEIGHT;
        // One that exceeds the budget is kept alone, rather than read again for every task.
        return new Entry(blob, instance, (int) Math.min(weight, budgetWeight));
    }

    private static long namesIn(Ids ids) {
        return ids.isNumbered() ? 0 : ids.count();
    }
}
