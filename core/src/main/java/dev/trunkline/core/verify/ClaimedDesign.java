package dev.trunkline.core.verify;

import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.NamedTree.BranchPoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A design as someone wrote it down, by ids, with whatever it says about itself.
 *
 * @param nodes the nodes, or null when they are to follow from the edges
 */
public record ClaimedDesign(
        @Nullable List<String> nodes,
        List<Edge> edges,
        @Nullable Double objective,
        @Nullable Double lowerBound,
        List<BranchPoint> branchPoints,
        List<Listing.Placement> placements) {
    public ClaimedDesign(
            @Nullable List<String> nodes, List<Edge> edges, @Nullable Double objective, @Nullable Double lowerBound) {
        this(nodes, edges, objective, lowerBound, List.of(), List.of());
    }

    /** An edge named by its id, by both of its ends, or by all three. */
    public record Edge(
            @Nullable String id,
            @Nullable String from,
            @Nullable String to) {}
}
