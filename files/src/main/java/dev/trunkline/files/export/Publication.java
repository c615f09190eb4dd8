package dev.trunkline.files.export;

import dev.trunkline.kafka.BlobStore;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Difference;
import dev.trunkline.schemas.avro.Network;
import dev.trunkline.schemas.codec.Codec;
import org.jspecify.annotations.Nullable;

/**
 * A design as the pipeline published it.
 *
 * @param hasLists whether nodes and edges are to be listed, or only counted
 * @param added what the design gained since the last final one; null if there was none, or without lists
 * @param dropped what it lost, likewise
 */
public record Publication(
        Design design,
        boolean hasLists,
        @Nullable Network added,
        @Nullable Network dropped) {
    private static final Codec<Network> NETWORKS = new Codec<>(Network.class);

    public static Publication withoutLists(Design design) {
        return new Publication(design, false, null, null);
    }

    public static Publication read(Design design, BlobStore blobs) {
        Difference difference = design.getDifference();
        return difference == null
                ? new Publication(design, true, null, null)
                : new Publication(
                        design,
                        true,
                        NETWORKS.decode(blobs.read(difference.getAdded())),
                        NETWORKS.decode(blobs.read(difference.getDropped())));
    }
}
