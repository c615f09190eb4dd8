package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.feature.Feature;
import dev.trunkline.files.read.feature.Layer;
import dev.trunkline.files.read.feature.LayerReader;
import dev.trunkline.files.read.table.Column;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes a checked prize-collecting instance, with its geography, of a planner's files. */
public final class MapReader {
    private final MapOptions options;
    private final Consumer<String> notes;
    private final WantedProperties properties;
    private final StreetCollector streets;
    private final SiteCollector sites;
    private final List<PlacedLayer> layers = new ArrayList<>();

    private MapReader(MapOptions options, Consumer<String> notes) {
        this.options = options;
        this.notes = notes;
        this.properties = new WantedProperties(options);
        this.streets = new StreetCollector(options, properties);
        this.sites = new SiteCollector(options, properties);
    }

    /**
     * Throws a {@link BadInputException} for bad files or settings, and an {@link
     * dev.trunkline.core.model.InfeasibleException} for required premises that no office can reach.
     *
     * @param notes told what was assumed or left out, a sentence at a time
     */
    public static Instance read(MapFiles files, MapOptions options, Consumer<String> notes) {
        if (files.streets().isEmpty() && files.premises().isEmpty()) {
            throw new BadInputException("a map needs --premises, or --streets that hold buildings too");
        }
        Set<String> said = new LinkedHashSet<>();
        return new MapReader(options, note -> {
                    if (said.add(note)) {
                        notes.accept(note);
                    }
                })
                .read(files);
    }

    private Instance read(MapFiles files) {
        Crs ofStreets = chosen(MapSetting.CRS);
        Crs ofSites = options.has(MapSetting.PREMISES_CRS) ? chosen(MapSetting.PREMISES_CRS) : ofStreets;
        boolean isForSites =
                options.has(MapSetting.PREMISES_CRS) || files.streets().isEmpty();
        files.streets().forEach(source -> streets.add(load(source, properties.ofStreets(), ofStreets, false)));
        if (files.premises().isEmpty()) {
            addBuildingsAmongStreets();
        }
        files.premises().forEach(source -> addSites(load(source, properties.ofSites(), ofSites, isForSites), false));
        files.offices().forEach(source -> addSites(load(source, properties.ofSites(), ofSites, isForSites), true));
        Crs crs = layers.get(0).crs();
        options.all(MapSetting.OFFICE).forEach(office -> sites.addOffice(office, crs));
        properties.requireNamed(layers.stream().map(PlacedLayer::layer).toList());
        streets.review(options, sites.classesSeen(), notes);
        return build(crs.onEarth());
    }

    private Instance build(boolean onEarth) {
        List<Site> all = sites.sites();
        Ruler ruler = Ruler.around(all.get(0).position(), onEarth);
        GraphDraft draft = new GraphDraft(all, ruler, notes);
        if (streets.streets().isEmpty()) {
            new StraightLines(all, ruler, options, notes).drawOn(draft);
        } else {
            new StreetsAndDrops(streets.streets(), all, ruler, options, notes).drawOn(draft);
        }
        return draft.toInstance(options, attribution());
    }

    private @Nullable Crs chosen(MapSetting setting) {
        String name = options.text(setting);
        return name == null ? null : Crs.named(name);
    }

    private PlacedLayer load(Source file, List<Column> wanted, @Nullable Crs chosen, boolean isForSites) {
        Source source = file.withNotes(notes);
        Crs first = layers.isEmpty() ? null : layers.get(0).crs();
        PlacedLayer placed = PlacedLayer.of(source, LayerReader.read(source, wanted), chosen, isForSites, first);
        if (first != null && first.onEarth() != placed.crs().onEarth()) {
            throw new BadInputException(
                    source.name() + ": is in " + placed.crs().name() + ", but "
                            + layers.get(0).source().name() + " is in " + first.name() + "; the two cannot be aligned");
        }
        if (placed.crs().lacksShift()) {
            source.note(
                    "the offset of " + placed.crs().name()
                            + " from WGS 84 is not known, so the map may be some hundred metres from its true place; --crs takes a PROJ string with +towgs84");
        }
        layers.add(placed);
        return placed;
    }

    private void addBuildingsAmongStreets() {
        int count = 0;
        for (PlacedLayer placed : layers) {
            count += sites.add(placed, false, feature -> isBuilding(feature, placed));
        }
        if (count == 0) {
            throw new BadInputException(
                    layers.get(0).source().name() + ": holds no buildings; name a file of them with --premises");
        }
    }

    private void addSites(PlacedLayer placed, boolean asOffices) {
        boolean isOsm = placed.layer().form() == Layer.Form.OPENSTREETMAP;
        if (sites.add(placed, asOffices, feature -> !isOsm || isBuilding(feature, placed)) == 0) {
            throw new BadInputException(placed.source().name() + ": holds no points or buildings to use as "
                    + (asOffices ? "offices" : "premises"));
        }
    }

    private boolean isBuilding(Feature feature, PlacedLayer placed) {
        boolean isSomethingElse = feature.shape().isEmpty()
                || feature.shape().getDimension() == 1
                || (placed.layer().form() != Layer.Form.OPENSTREETMAP
                        && !feature.has(properties.buildingClass)
                        && (feature.has(properties.roadClass) || feature.has(properties.otherLine)));
        return !isSomethingElse;
    }

    private String attribution() {
        return layers.stream()
                .map(placed -> placed.layer().attribution())
                .filter(credit -> !credit.isBlank())
                .distinct()
                .collect(Collectors.joining("; "));
    }
}
