package dev.trunkline.kafka;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.trunkline.core.model.Tree;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.codec.TreeBytes;
import java.time.Duration;

/** Trees as blobs. The latest large ones stay decoded, since each revision starts from the last. Thread-safe. */
public final class TreeStore {
    private final Blobs blobs;
    private final Cache<Blob, Tree> recent;

    TreeStore(Blobs blobs, long budgetBytes) {
        this.blobs = blobs;
        this.recent = Caffeine.newBuilder()
                .maximumWeight(budgetBytes)
                .<Blob, Tree>weigher((blob, tree) -> (int) blob.getSize())
                .expireAfterAccess(Duration.ofMinutes(1))
                .build();
    }

    public Blob write(Tree tree) {
        Blob blob = blobs.write(TreeBytes.encode(tree));
        if (blob.getContent() == null) {
            recent.put(blob, tree);
        }
        return blob;
    }

    public Tree read(Blob blob) {
        return blob.getContent() == null ? recent.get(blob, this::load) : load(blob);
    }

    private Tree load(Blob blob) {
        return TreeBytes.decode(blobs.read(blob));
    }
}
