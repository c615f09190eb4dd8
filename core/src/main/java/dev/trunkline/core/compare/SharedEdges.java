package dev.trunkline.core.compare;

import dev.trunkline.core.edit.EdgePieces;
import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.NamedTree;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether an edge of one design is in another too. Two scenarios may give one id to different things, so its ends
 * must also agree. On a map, a street that an edit has cut is still the same street.
 */
final class SharedEdges implements Predicate<NamedTree.Edge> {
    private final @Nullable Instance own;
    private final @Nullable Instance other;
    private final @Nullable EdgePieces otherPieces;
    private final boolean areLinks;
    private final Set<List<String>> held = new HashSet<>();
    private final Set<String> heldIds = new HashSet<>();

    SharedEdges(Side side, Side otherSide) {
        this.own = side.design() == null ? null : side.design().instance();
        this.other = otherSide.design() == null ? null : otherSide.design().instance();
        this.otherPieces = other == null ? null : new EdgePieces(other);
        this.areLinks = own != null && own.points() != null;
        for (NamedTree.Edge edge : otherSide.listing().edges()) {
            held.add(key(edge));
            heldIds.add(edge.id());
        }
    }

    /** A link is named after its ends, in whichever order its tree hangs them. */
    private List<String> key(NamedTree.Edge edge) {
        String id = areLinks || edge.id().equals(edge.from() + "-" + edge.to()) ? "" : edge.id();
        return edge.from().compareTo(edge.to()) <= 0
                ? List.of(id, edge.from(), edge.to())
                : List.of(id, edge.to(), edge.from());
    }

    @Override
    public boolean test(NamedTree.Edge edge) {
        if (held.contains(key(edge)) && liesAlike(edge.from()) && liesAlike(edge.to())) {
            return true;
        }
        if (own == null || other == null || own.geography() == null) {
            return false;
        }
        boolean isCutThere = other.edges().ids().indexOf(edge.id()) < 0;
        return Stream.iterate(
                        isCutThere ? edge.id() : EdgePieces.wholeOf(edge.id()), Objects::nonNull, EdgePieces::wholeOf)
                .anyMatch(this::isHeldWhole);
    }

    private boolean isHeldWhole(String id) {
        Ids ids = Objects.requireNonNull(other).edges().ids();
        IntList pieces = Objects.requireNonNull(otherPieces).named(id);
        return !pieces.isEmpty() && pieces.intStream().mapToObj(ids::get).allMatch(heldIds::contains);
    }

    private boolean liesAlike(String node) {
        return own == null
                || other == null
                || own.geography() == null
                || other.geography() == null
                || Arrays.equals(position(own, node), position(other, node));
    }

    private static double[] position(Instance map, String id) {
        int node = map.nodes().ids().indexOf(id);
        return Arrays.copyOfRange(
                Objects.requireNonNull(map.nodes().coordinates()).values(), 2 * node, 2 * node + 2);
    }
}
