package dev.trunkline.core.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A site whose equipment differs between two designs.
 *
 * @param before the ports of each unit, largest first; empty if the site is new
 * @param after the same afterwards; empty if the site is given up
 */
public record EquipmentChange(String layer, String node, List<Integer> before, List<Integer> after) {
    /** How many sites of one layer changed. */
    public record Count(String layer, int added, int removed, int resized) {}

    /** The new and the resized sites in the order of the later design, and then those given up. */
    public static List<EquipmentChange> between(List<Installation> earlier, List<Installation> later) {
        Map<List<String>, Installation> unmatched = new LinkedHashMap<>();
        earlier.forEach(old -> unmatched.put(List.of(old.layer(), old.node()), old));
        List<EquipmentChange> changes = new ArrayList<>();
        for (Installation current : later) {
            Installation old = unmatched.remove(List.of(current.layer(), current.node()));
            List<Integer> before = old == null ? List.of() : old.ports();
            if (!before.equals(current.ports())) {
                changes.add(new EquipmentChange(current.layer(), current.node(), before, current.ports()));
            }
        }
        unmatched
                .values()
                .forEach(old -> changes.add(new EquipmentChange(old.layer(), old.node(), old.ports(), List.of())));
        return changes;
    }

    /** One for each layer that has a change, by the layers' names. */
    public static List<Count> count(List<EquipmentChange> changes) {
        return changes.stream()
                .map(EquipmentChange::layer)
                .distinct()
                .sorted()
                .map(layer -> new Count(
                        layer,
                        count(changes, layer, "added"),
                        count(changes, layer, "removed"),
                        count(changes, layer, "resized")))
                .toList();
    }

    private static int count(List<EquipmentChange> changes, String layer, String kind) {
        return (int) changes.stream()
                .filter(change -> change.layer.equals(layer) && change.kind().equals(kind))
                .count();
    }

    /** "added", "removed" or "resized". */
    public String kind() {
        if (before.isEmpty()) {
            return "added";
        }
        return after.isEmpty() ? "removed" : "resized";
    }
}
