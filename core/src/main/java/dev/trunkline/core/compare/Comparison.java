package dev.trunkline.core.compare;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.EquipmentChange;
import dev.trunkline.core.model.Listing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the second of two designs has and lacks, against the first. They are matched by their ids.
 *
 * @param premisesWon the nodes with homes that only the second serves; null, like those lost, if that is not known
 * @param equipment the sites whose equipment differs; empty unless both designs have their instances
 */
public record Comparison(
        Side first,
        Side second,
        Listing added,
        Listing dropped,
        @Nullable List<String> premisesWon,
        @Nullable List<String> premisesLost,
        List<EquipmentChange> equipment) {
    public static Comparison of(Side first, Side second) {
        return new Comparison(
                first,
                second,
                onlyIn(second, first),
                onlyIn(first, second),
                without(second.premises(), first.premises()),
                without(first.premises(), second.premises()),
                equipment(first.design(), second.design()));
    }

    /** The second's cost lines less the first's. A line that one of them lacks counts as nothing there. */
    public Map<String, Double> costChanges() {
        Map<String, Double> changes = new LinkedHashMap<>(second.costs());
        first.costs().forEach((line, amount) -> changes.put(line, changes.getOrDefault(line, 0.0) - amount));
        return changes;
    }

    private static Listing onlyIn(Side side, Side other) {
        Listing byIds = side.listing().without(other.listing());
        return new Listing(
                byIds.nodes(),
                side.listing().edges().stream()
                        .filter(new SharedEdges(side, other).negate())
                        .toList(),
                byIds.placements());
    }

    private static @Nullable List<String> without(@Nullable List<String> ids, @Nullable List<String> others) {
        return ids == null || others == null
                ? null
                : ids.stream()
                        .filter(Predicate.not(Set.copyOf(others)::contains))
                        .toList();
    }

    private static List<EquipmentChange> equipment(@Nullable VerifiedDesign first, @Nullable VerifiedDesign second) {
        return first == null || second == null
                ? List.of()
                : EquipmentChange.between(first.installations(), second.installations());
    }
}
