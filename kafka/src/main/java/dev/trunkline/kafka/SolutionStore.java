package dev.trunkline.kafka;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.trunkline.core.model.Solution;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.codec.SolutionBytes;
import java.time.Duration;

/** Solutions as blobs. The latest large ones stay decoded, since each revision starts from the last. Thread-safe. */
public final class SolutionStore {
    private final Blobs blobs;
    private final Cache<Blob, Solution> recent;

    SolutionStore(Blobs blobs, long budgetBytes) {
        this.blobs = blobs;
        this.recent = Caffeine.newBuilder()
                .maximumWeight(budgetBytes)
                .<Blob, Solution>weigher((blob, solution) -> (int) blob.getSize())
                .expireAfterAccess(Duration.ofMinutes(1))
                .build();
    }

    public Blob write(Solution solution) {
        Blob blob = blobs.write(SolutionBytes.encode(solution));
        if (blob.getContent() == null) {
            recent.put(blob, solution);
        }
        return blob;
    }

    public Solution read(Blob blob) {
        return blob.getContent() == null ? recent.get(blob, this::load) : load(blob);
    }

    private Solution load(Blob blob) {
        return SolutionBytes.decode(blobs.read(blob));
    }
}
