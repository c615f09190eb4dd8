package dev.trunkline.core.design;

import dev.trunkline.core.model.EquipmentChange;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.solve.SolveOptions;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a published design came from, and what it changed. The records on the topics describe each field.
 *
 * @param difference null if the plan had no final design before
 */
public record Lineage(Provenance provenance, @Nullable Difference difference) {
    /** What it takes to trace and repeat a design. */
    public record Provenance(
            String instanceSha256,
            @Nullable String changesSha256,
            @Nullable String requestId,
            SolveOptions options,
            int task,
            int sequence,
            double objectiveBeforeRefinement,
            Instant acceptedAt,
            Instant publishedAt,
            String version,
            long candidatesOffset,
            long previousRevision,
            boolean kept,
            @Nullable Double passedOver) {}

    /** How a design differs from the plan's last final one. The listings and the equipment are null unless fetched. */
    public record Difference(
            long sinceRevision,
            double objectiveChange,
            int edgesAdded,
            int edgesDropped,
            int nodesWon,
            int nodesLost,
            @Nullable Listing added,
            @Nullable Listing dropped,
            List<EquipmentChange.Count> equipmentCounts,
            @Nullable List<EquipmentChange> equipment) {}
}
