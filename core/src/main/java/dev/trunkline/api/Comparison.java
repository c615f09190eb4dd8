package dev.trunkline.api;

import dev.trunkline.core.compare.Side;
import dev.trunkline.core.model.Listing;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** How a second design differs from a first, of any plan or revision. Each change is the second's figure less the first's. Immutable. */
public final class Comparison {
    private final dev.trunkline.core.compare.Comparison comparison;

    /**
     * A cabinet or a terminal whose equipment differs.
     *
     * @param layer {@code cabinets} or {@code terminals}
     * @param before the ports of each unit in the first design; empty if it has none there
     * @param after the same in the second
     */
    public record Site(String layer, String node, List<Integer> before, List<Integer> after) {}

    private Comparison(Design first, Design second) {
        this.comparison =
                dev.trunkline.core.compare.Comparison.of(Side.of(first.verified()), Side.of(second.verified()));
    }

    public static Comparison of(Design first, Design second) {
        return new Comparison(first, second);
    }

    public double objectiveChange() {
        return comparison.second().objective() - comparison.first().objective();
    }

    public double spendChange() {
        return comparison.second().spend() - comparison.first().spend();
    }

    public double homesChange() {
        return comparison.second().homesServed() - comparison.first().homesServed();
    }

    /** By the names of {@link Design#costs()}. */
    public Map<String, Double> costChanges() {
        return Collections.unmodifiableMap(comparison.costChanges());
    }

    /** The edges that only the second design has. */
    public List<Design.Edge> edgesAdded() {
        return edges(comparison.added());
    }

    public List<Design.Edge> edgesDropped() {
        return edges(comparison.dropped());
    }

    /** The nodes with homes that only the second design serves. */
    public List<String> premisesWon() {
        return Objects.requireNonNull(comparison.premisesWon());
    }

    public List<String> premisesLost() {
        return Objects.requireNonNull(comparison.premisesLost());
    }

    public List<Site> equipment() {
        return comparison.equipment().stream()
                .map(site -> new Site(site.layer(), site.node(), site.before(), site.after()))
                .toList();
    }

    private static List<Design.Edge> edges(Listing listing) {
        return listing.edges().stream()
                .map(edge -> new Design.Edge(edge.id(), edge.from(), edge.to()))
                .toList();
    }

    @Override
    public String toString() {
        return "Comparison[spendChange=" + spendChange() + ", homesChange=" + homesChange() + "]";
    }
}
