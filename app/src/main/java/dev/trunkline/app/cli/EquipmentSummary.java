package dev.trunkline.app.cli;

import dev.trunkline.core.design.Lineage;
import dev.trunkline.core.model.EquipmentChange;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines that say how a design's equipment differs from the last one's. */
final class EquipmentSummary {
    private static final int MOST_SITES_SHOWN = 5;

    private EquipmentSummary() {}

    static void print(Lineage.Difference difference, PrintWriter out) {
        List<EquipmentChange> changes = Objects.requireNonNullElse(difference.equipment(), List.of());
        for (EquipmentChange.Count count : difference.equipmentCounts()) {
            String layer = count.layer();
            Summary.row(
                    out,
                    Character.toUpperCase(layer.charAt(0)) + layer.substring(1),
                    count.added() + " added, " + count.removed() + " removed, " + count.resized() + " resized");
            List<EquipmentChange> own = changes.stream()
                    .filter(change -> change.layer().equals(layer))
                    .toList();
            own.stream().limit(MOST_SITES_SHOWN).forEach(change -> Summary.row(out, "", describe(change)));
            if (own.size() > MOST_SITES_SHOWN) {
                Summary.row(out, "", "and " + (own.size() - MOST_SITES_SHOWN) + " more, which --json lists");
            }
        }
    }

    private static String describe(EquipmentChange change) {
        String sizes = Stream.of(change.before(), change.after())
                .filter(ports -> !ports.isEmpty())
                .map(ports -> ports.stream().map(String::valueOf).collect(Collectors.joining("+")))
                .collect(Collectors.joining(" to "));
        return Text.oneLine(change.node()) + ": " + change.kind() + ", " + sizes + " ports";
    }
}
