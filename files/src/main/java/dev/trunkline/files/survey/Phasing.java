package dev.trunkline.files.survey;

import dev.trunkline.core.design.Phase;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Listing;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.plant.Section;
import dev.trunkline.files.plant.Tier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The phase in which each item of a design is first there. For a design that is no phase of a roll-out, every answer is null. */
public final class Phasing {
    private record Run(Tier tier, int source, int edge) {}

    private final Map<String, Integer> byEdge = new HashMap<>();
    private final Map<List<String>, Integer> byLayerAndNode = new HashMap<>();
    private final Map<Integer, Integer> byServedNode = new HashMap<>();
    private final Map<Integer, Integer> byClosure = new HashMap<>();
    private final Map<Run, Integer> byRun = new HashMap<>();
    private final int count;

    public Phasing(VerifiedDesign design) {
        List<VerifiedDesign> phases = Phase.upTo(design);
        count = phases.size();
        for (int phase = 1; phase <= count; phase++) {
            note(phases.get(phase - 1), phase);
        }
    }

    private void note(VerifiedDesign design, int phase) {
        Listing listing = design.listing();
        listing.edges().forEach(edge -> byEdge.putIfAbsent(edge.id(), phase));
        listing.placements()
                .forEach(placed -> byLayerAndNode.putIfAbsent(List.of(placed.layer(), placed.node()), phase));
        design.solution().served().forEach(node -> byServedNode.putIfAbsent(node, phase));
        Plant plant = Plant.of(design);
        if (plant != null) {
            plant.closures().forEach(closure -> byClosure.putIfAbsent(closure.node(), phase));
            plant.sections()
                    .forEach(section -> IntStream.of(section.route().edges())
                            .forEach(
                                    edge -> byRun.putIfAbsent(new Run(section.tier(), section.source(), edge), phase)));
        }
    }

    /** The phases up to the design's own. */
    public int count() {
        return count;
    }

    public @Nullable Integer ofEdge(String id) {
        return byEdge.get(id);
    }

    public @Nullable Integer ofPlacement(String layer, String node) {
        return byLayerAndNode.get(List.of(layer, node));
    }

    public @Nullable Integer ofServed(int node) {
        return byServedNode.get(node);
    }

    public @Nullable Integer ofClosure(int node) {
        return byClosure.get(node);
    }

    /** The nodes of the closures that a phase adds. */
    public IntStream closuresOf(int phase) {
        return byClosure.entrySet().stream()
                .filter(closure -> closure.getValue() == phase)
                .mapToInt(Map.Entry::getKey)
                .sorted();
    }

    /** The first that lights any of its fibres. */
    public @Nullable Integer ofSection(Section section) {
        int[] edges = section.route().edges();
        return edges.length == 0 ? null : byRun.get(new Run(section.tier(), section.source(), edges[0]));
    }
}
