package dev.trunkline.files.export;

import dev.trunkline.core.compare.Comparison;
import dev.trunkline.core.model.EquipmentChange;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.NamedTree;
import dev.trunkline.files.survey.PlacedInstance;
import dev.trunkline.files.survey.Segment;
import dev.trunkline.files.survey.Survey;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What differs between two designs on the map, after the routes that they share. Each feature says how in its {@code change}. */
final class ComparisonFeatures {
    private final List<MapFeature> features = new ArrayList<>();

    private ComparisonFeatures() {}

    static List<MapFeature> of(Comparison comparison) {
        Survey first = new Survey(Objects.requireNonNull(comparison.first().design()));
        Survey second = new Survey(Objects.requireNonNull(comparison.second().design()));
        Predicate<String> isAdded = ids(comparison.added())::contains;
        ComparisonFeatures all = new ComparisonFeatures();
        all.addRoutes(second, isAdded.negate(), "same");
        all.addRoutes(first, ids(comparison.dropped())::contains, "dropped");
        all.addRoutes(second, isAdded, "added");
        all.addPremises(first.placed(), comparison.premisesLost(), "dropped");
        all.addPremises(second.placed(), comparison.premisesWon(), "added");
        comparison
                .equipment()
                .forEach(site -> all.addEquipment((site.after().isEmpty() ? first : second).placed(), site));
        return all.features;
    }

    private static Set<String> ids(Listing listing) {
        return listing.edges().stream().map(NamedTree.Edge::id).collect(Collectors.toSet());
    }

    private void addRoutes(Survey survey, Predicate<String> wanted, String change) {
        for (Segment segment : survey.segments()) {
            if (wanted.test(survey.idOf(segment))) {
                features.add(MapFeature.line(
                                segment.use().name().toLowerCase(Locale.ROOT),
                                survey.idOf(segment),
                                survey.placed().course(segment))
                        .with("change", change)
                        .with(survey.placed().isMeasured() ? "metres" : "length", segment.length()));
            }
        }
    }

    private void addPremises(PlacedInstance placed, @Nullable List<String> ids, String change) {
        for (String id : Objects.requireNonNull(ids)) {
            int node = placed.instance().nodes().ids().indexOf(id);
            features.add(MapFeature.point("premises", id, placed.position(node))
                    .with("change", change)
                    .withFigure("homes", placed.homes(node)));
        }
    }

    private void addEquipment(PlacedInstance placed, EquipmentChange site) {
        int node = placed.instance().nodes().ids().indexOf(site.node());
        features.add(MapFeature.point(site.layer().replaceFirst("s$", ""), site.node(), placed.position(node))
                .with("change", site.after().isEmpty() ? "dropped" : site.kind())
                .with(
                        "ports_before",
                        site.before().stream().mapToInt(Integer::intValue).sum())
                .with(
                        "ports_after",
                        site.after().stream().mapToInt(Integer::intValue).sum()));
    }
}
