package dev.trunkline.kafka;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.codec.SolutionBytes;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The homes of designs whose records do not state them, as those of version 1 cannot. A count needs the instance and
 * the tree, so recent ones are remembered for the next listing of a history. Thread-safe.
 */
public final class HomeCounts {
    private static final int MOST_REMEMBERED = 20_000;

    private final Connection connection;
    private final Function<Design, Optional<Revision>> revisionOf;
    private final Cache<Key, Double> known = Caffeine.newBuilder()
            .maximumSize(MOST_REMEMBERED)
            .executor(Runnable::run)
            .build();

    private record Key(String plan, long revision, String tree) {}

    public HomeCounts(Connection connection, Function<Design, Optional<Revision>> revisionOf) {
        this.connection = connection;
        this.revisionOf = revisionOf;
    }

    /** Empty if they must be counted and retention has removed the design's revision. */
    public Optional<Double> of(Design design) {
        Key key =
                new Key(design.getPlan(), design.getRevision(), design.getTree().getSha256());
        return Optional.ofNullable(design.getBreakdown().getHomesServed())
                .or(() -> Optional.ofNullable(known.getIfPresent(key)))
                .or(() -> revisionOf.apply(design).map(revision -> {
                    double homes = count(design, revision);
                    known.put(key, homes);
                    return homes;
                }));
    }

    private double count(Design design, Revision revision) {
        Nodes nodes = connection.instances().of(revision).nodes();
        int[] held = SolutionBytes.decode(connection.blobs().read(design.getTree()))
                .tree()
                .nodes();
        // A directed tree on points may hold branch points, which are not the instance's.
        return nodes.homesAt(
                IntStream.of(held).filter(node -> node < nodes.count()),
                design.getBreakdown().getNodesServed());
    }
}
