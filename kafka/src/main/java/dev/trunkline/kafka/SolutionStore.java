package dev.trunkline.kafka;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.trunkline.core.design.VerifiedSolution;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.codec.SolutionBytes;
import java.time.Duration;

/** Solutions as blobs. The latest large ones stay decoded, since each revision starts from the last. Thread-safe. */
public final class SolutionStore {
    private static final int MOST_VERIFIED = 4;

    private final Blobs blobs;
    private final Cache<Blob, Solution> recent;

    /** Few and soft, since each holds its instance. */
    private final Cache<Blob, VerifiedSolution> verified =
            Caffeine.newBuilder().maximumSize(MOST_VERIFIED).softValues().build();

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

    /** Reads a solution and verifies it, unless this process has just done so for the same instance and objective. */
    public VerifiedSolution verified(Blob blob, Instance instance, double objective) {
        VerifiedSolution known = verified.getIfPresent(blob);
        if (known == null || !known.holdsFor(instance, objective)) {
            known = new VerifiedSolution(instance, read(blob), objective);
            verified.put(blob, known);
        }
        return known;
    }

    private Solution load(Blob blob) {
        return SolutionBytes.decode(blobs.read(blob));
    }
}
