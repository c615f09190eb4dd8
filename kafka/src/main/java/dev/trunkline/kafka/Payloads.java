package dev.trunkline.kafka;

import dev.trunkline.core.edit.Renumbering;
import dev.trunkline.core.model.Solution;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Revision;
import org.jspecify.annotations.Nullable;

/** The content that records refer to: as bytes, and decoded behind caches. */
public record Payloads(Blobs blobs, InstanceCache instances, SolutionStore solutions) {
    public static Payloads over(Blobs blobs) {
        long heap = Runtime.getRuntime().maxMemory();
        return new Payloads(blobs, new InstanceCache(blobs, heap / 4), new SolutionStore(blobs, heap / 32));
    }

    /**
     * An earlier design of a revision's plan, in the revision's indices.
     *
     * @param indexed the instance that the tree indexes; null for the revision's own
     */
    public Solution carried(Blob tree, @Nullable Blob indexed, Revision revision) {
        Solution solution = solutions.read(tree);
        return indexed == null
                        || indexed.getSha256().equals(revision.getInstance().getSha256())
                ? solution
                : Renumbering.carry(solution, instances.of(indexed), instances.of(revision.getInstance()));
    }
}
