package dev.trunkline.core.compare;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.problems.Problems;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of two designs that are compared.
 *
 * @param homesServed NaN if a file does not state them
 * @param costs the cost lines by name, in the order of the bill
 * @param design null for a file that was read without its instance
 */
public record Side(
        String plan,
        long revision,
        String problem,
        double objective,
        double spend,
        double homesServed,
        Map<String, Double> costs,
        Listing listing,
        @Nullable VerifiedDesign design) {
    public static Side of(VerifiedDesign design) {
        Costing costing = design.costing();
        Map<String, Double> costs = new LinkedHashMap<>();
        costing.lines().forEach(line -> costs.put(line.name(), line.amount()));
        return new Side(
                design.plan(),
                design.summary().revision(),
                design.summary().problem(),
                design.objective(),
                costing.spend(),
                costing.homesServed(),
                costs,
                design.listing(),
                design);
    }

    /** The nodes with homes that it serves, or null if only its instance could tell. */
    @Nullable
    List<String> premises() {
        List<String> layers = Problems.named(problem).layers();
        if (!layers.isEmpty()) {
            return sites(layers.get(layers.size() - 1));
        }
        if (design == null) {
            return null;
        }
        Nodes nodes = design.instance().nodes();
        return IntStream.of(design.tree().nodes())
                .filter(node -> node < nodes.count() && nodes.homes(node) > 0)
                .sorted()
                .mapToObj(nodes.ids()::get)
                .toList();
    }

    /** The nodes where it places a thing of this layer. */
    public List<String> sites(String layer) {
        return listing.placements().stream()
                .filter(placed -> placed.layer().equals(layer))
                .map(Listing.Placement::node)
                .toList();
    }
}
