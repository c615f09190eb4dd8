package dev.trunkline.postprocess;

import dev.trunkline.core.edit.Renumbering;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Churn;
import dev.trunkline.core.model.EquipmentChange;
import dev.trunkline.core.model.Installation;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.Solution;
import dev.trunkline.kafka.Payloads;
import dev.trunkline.schemas.avro.Difference;
import dev.trunkline.schemas.avro.Published;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.codec.DesignRecords;
import dev.trunkline.schemas.codec.EquipmentRecords;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says how a revision's design differs from an earlier one. */
final class Differences {

    private final Payloads payloads;
    private final Revision revision;
    private final Instance instance;

    Differences(Payloads payloads, Revision revision, Instance instance) {
        this.payloads = payloads;
        this.revision = revision;
        this.instance = instance;
    }

    @Nullable
    Difference since(@Nullable Published earlier, Review.Verified design) {
        try {
            return earlier == null ? null : compare(earlier, design);
        } catch (BadInputException lostChunk) {
            // The plan's later revisions must not all fail for want of something to compare with.
            return null;
        }
    }

    private Difference compare(Published earlier, Review.Verified design) {
        Solution before = payloads.solutions().read(earlier.getTree().getColumns());
        Solution after = design.solution();
        Listing added;
        Listing dropped;
        if (isIndexedAlike(earlier)
                && before.tree().branchPoints().length + after.tree().branchPoints().length == 0) {
            added = Listing.of(instance, Churn.onlyIn(after, before));
            dropped = Listing.of(instance, Churn.onlyIn(before, after));
        } else {
            Listing old = Listing.of(payloads.instances().of(earlier.getInstance()), before);
            Listing current = Listing.of(instance, after);
            added = current.without(old);
            dropped = old.without(current);
        }
        Difference difference = Difference.newBuilder()
                .setSinceRevision(earlier.getRevision())
                .setObjectiveChange(design.objective() - earlier.getTree().getObjective())
                .setAdded(payloads.blobs().write(DesignRecords.encode(added)))
                .setDropped(payloads.blobs().write(DesignRecords.encode(dropped)))
                .setEdgesAdded(added.edges().size())
                .setEdgesDropped(dropped.edges().size())
                .setNodesWon(added.nodes().size())
                .setNodesLost(dropped.nodes().size())
                .build();
        EquipmentRecords.put(
                EquipmentChange.between(
                        installations(earlier, before), instance.problem().installations(instance, after)),
                difference,
                payloads.blobs()::write);
        return difference;
    }

    /** By the homes and the catalogue of its own revision. */
    private List<Installation> installations(Published earlier, Solution solution) {
        if (solution.layers().isEmpty()) {
            return List.of();
        }
        Instance old = payloads.instances().of(earlier.getInstance(), earlier.getSizingChanges());
        return old.problem().installations(old, solution);
    }

    private boolean isIndexedAlike(Published earlier) {
        return earlier.getInstance().getSha256().equals(revision.getInstance().getSha256())
                || (earlier.getOrigin() == revision.getOrigin()
                        && Renumbering.areAlike(payloads.instances().of(earlier.getInstance()), instance));
    }
}
