package dev.trunkline.postprocess;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Churn;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Tree;
import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Difference;
import dev.trunkline.schemas.avro.Network;
import dev.trunkline.schemas.avro.Published;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.codec.Codec;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says how a revision's design differs from an earlier one. */
final class Differences {
    private static final Codec<Network> NETWORKS = new Codec<>(Network.class);

    private final Connection connection;
    private final Revision revision;
    private final Instance instance;

    Differences(Connection connection, Revision revision, Instance instance) {
        this.connection = connection;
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
        Tree before = connection.trees().read(earlier.getTree().getColumns());
        Tree after = design.tree();
        Network added;
        Network dropped;
        if (isIndexedAlike(earlier) && before.branchPoints().length + after.branchPoints().length == 0) {
            added = Networks.of(instance, Churn.onlyIn(after, before));
            dropped = Networks.of(instance, Churn.onlyIn(before, after));
        } else {
            Network old = Networks.of(connection.instances().of(earlier.getInstance()), before);
            Network current = Networks.of(instance, after);
            added = onlyIn(current, old);
            dropped = onlyIn(old, current);
        }
        return Difference.newBuilder()
                .setSinceRevision(earlier.getRevision())
                .setObjectiveChange(design.objective() - earlier.getTree().getObjective())
                .setAdded(connection.blobs().write(NETWORKS.encode(added)))
                .setDropped(connection.blobs().write(NETWORKS.encode(dropped)))
                .setEdgesAdded(added.getEdges().size())
                .setEdgesDropped(dropped.getEdges().size())
                .setNodesWon(added.getNodes().size())
                .setNodesLost(dropped.getNodes().size())
                .build();
    }

    private boolean isIndexedAlike(Published earlier) {
        return earlier.getOrigin() == revision.getOrigin()
                || earlier.getInstance()
                        .getSha256()
                        .equals(revision.getInstance().getSha256());
    }

    private static Network onlyIn(Network network, Network other) {
        return new Network(
                without(network.getNodes(), other.getNodes()), without(network.getEdges(), other.getEdges()));
    }

    private static <T> List<T> without(List<T> items, List<T> others) {
        Set<T> excluded = new HashSet<>(others);
        return items.stream().filter(item -> !excluded.contains(item)).toList();
    }
}
