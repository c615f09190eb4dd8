package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.files.read.BadRows;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.feature.Layer;
import dev.trunkline.files.read.feature.LayerReader;
import dev.trunkline.files.read.feature.OfdsFeatures;
import dev.trunkline.files.read.feature.OsmScope;
import dev.trunkline.files.read.feature.OtherTags;
import dev.trunkline.files.read.table.Column;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes a checked prize-collecting instance, with its geography, of a planner's files. */
public final class MapReader {
    private static final long BYTES_WORTH_READING_AHEAD = 1 << 20;

    private final MapOptions options;
    private final MapRules rules;
    private final Findings findings;
    private final WantedProperties properties;
    private final StreetCollector streets;
    private final SiteCollector sites;
    private final Obstacles obstacles;
    private final List<PlacedLayer> layers = new ArrayList<>();
    private final List<MapReport.File> filesRead = new ArrayList<>();
    private final IdentityHashMap<Source, Ahead<Layer>> premisesAhead = new IdentityHashMap<>();

    /** A map as it was read. Its infeasibility says why no design can exist, and is null if one can. */
    public record Result(
            Instance instance, MapReport report, @Nullable String infeasibility) {
        /** Throws an {@link InfeasibleException} for required premises that no office can reach. */
        public Instance feasibleInstance() {
            if (infeasibility != null) {
                throw new InfeasibleException(infeasibility);
            }
            return instance;
        }
    }

    private MapReader(MapOptions options, MapRules rules, Consumer<String> notes) {
        this.options = options;
        this.rules = rules;
        this.findings = new Findings(notes);
        this.properties = new WantedProperties(options, rules);
        this.streets = new StreetCollector(options, properties, rules, findings);
        this.sites = new SiteCollector(options, properties, rules, findings);
        this.obstacles = new Obstacles(options, properties);
    }

    /**
     * Throws a {@link BadInputException} for bad files or settings, and an {@link InfeasibleException} for required
     * premises that no office can reach.
     *
     * @param notes told what was assumed or left out, a sentence at a time
     */
    public static Instance read(MapFiles files, MapOptions options, Consumer<String> notes) {
        return inspect(files, options, notes).feasibleInstance();
    }

    /** The same with a report, in which required premises out of reach are one more finding. */
    public static Result inspect(MapFiles files, MapOptions options, Consumer<String> notes) {
        if (files.streets().isEmpty() && files.premises().isEmpty()) {
            throw new BadInputException("a map needs --premises, or --streets that hold buildings too");
        }
        return new MapReader(options, MapRules.of(options, files), notes).read(files);
    }

    public static int newestRules() {
        return MapRules.SECOND.number();
    }

    /** Whether the first rules could have read a map with these settings. */
    public static boolean fitsFirstRules(MapOptions options, boolean hasObstacles) {
        return MapRules.laterFlag(options, hasObstacles).isEmpty();
    }

    private Result read(MapFiles files) {
        Crs ofStreets = chosen(MapSetting.CRS);
        Crs ofSites = options.has(MapSetting.PREMISES_CRS) ? chosen(MapSetting.PREMISES_CRS) : ofStreets;
        boolean isForSites =
                options.has(MapSetting.PREMISES_CRS) || files.streets().isEmpty();
        readLargePremisesAhead(files);
        files.streets()
                .forEach(source -> addStreets(load(source, "streets", properties.ofStreets(), ofStreets, false)));
        streets.requireStreets();
        if (files.premises().isEmpty()) {
            addBuildingsAmongStreets();
        }
        files.premises()
                .forEach(
                        source -> addSites(load(source, "premises", properties.ofSites(), ofSites, isForSites), false));
        files.offices()
                .forEach(source -> addSites(load(source, "offices", properties.ofSites(), ofSites, isForSites), true));
        files.obstacles()
                .forEach(source -> obstacles.addFile(
                        load(source, "obstacles", properties.ofObstacles(), ofStreets, false), findings));
        Crs crs = layers.get(0).crs();
        options.all(MapSetting.OFFICE).forEach(office -> sites.addOffice(office, crs));
        properties.requireNamed(layers.stream().map(PlacedLayer::layer).toList());
        streets.review(options, sites.classesSeen());
        obstacles.review(findings);
        return build(crs.onEarth());
    }

    /** Never a stream, which is the caller's again once the streets fail, nor a file that would be in memory twice over. */
    private void readLargePremisesAhead(MapFiles files) {
        for (Source source : files.premises()) {
            Path file = source.file();
            if (file != null
                    && file.toFile().length() > BYTES_WORTH_READING_AHEAD
                    && !files.streets().isEmpty()
                    && files.streets().stream().noneMatch(other -> file.equals(other.file()))) {
                premisesAhead.put(
                        source, Ahead.start(found -> parse(reportingTo(found, source), properties.ofSites())));
            }
        }
    }

    private Result build(boolean onEarth) {
        boolean hasStreets = !streets.streets().isEmpty();
        // The plane lies around the first site, which an office is known to be before the premises are settled.
        Optional<Ahead<JoinedStreets>> joining = sites.firstOffice()
                .filter(office -> hasStreets)
                .map(office -> Ahead.start(found -> joinStreets(Ruler.around(office.position(), onEarth), found)));
        List<Site> all = sites.finish(streets.streets(), onEarth);
        String attribution = attribution();
        // The features take more memory than the graph that is made of them.
        layers.clear();
        Ruler ruler = Ruler.around(all.get(0).position(), onEarth);
        GraphDraft draft = new GraphDraft(all, ruler, findings);
        Walls walls = obstacles.toWalls(ruler);
        if (hasStreets) {
            JoinedStreets joined =
                    joining.map(ahead -> ahead.finish(findings)).orElseGet(() -> joinStreets(ruler, findings));
            new StreetsAndDrops(joined, all, walls, ruler, options, rules, findings).drawOn(draft);
        } else {
            new StraightLines(all, walls, ruler, options, findings::suspect).drawOn(draft);
        }
        Instance instance = draft.toInstance(options, attribution, rules);
        draft.reportUnreachable();
        int offices = (int) all.stream().filter(Site::isOffice).count();
        MapReport.Totals totals = new MapReport.Totals(
                streets.streets().size(),
                draft.streetMetres(),
                obstacles.count(),
                offices,
                all.size() - offices,
                all.stream().mapToDouble(Site::homes).sum(),
                draft.reachableHomes());
        return new Result(instance, findings.toReport(rules, onEarth, filesRead, totals), draft.infeasibility());
    }

    private JoinedStreets joinStreets(Ruler ruler, Findings found) {
        return JoinedStreets.of(streets.streets(), ruler, options, rules, found);
    }

    private @Nullable Crs chosen(MapSetting setting) {
        String name = options.text(setting);
        return name == null ? null : Crs.named(name, rules, findings::suspect);
    }

    private Source reportingTo(Findings found, Source file) {
        return file.withNotes(found::assumed)
                .withBadRows(
                        options.isOn(MapSetting.SKIP_BAD_ROWS)
                                ? new BadRows.Policy("", found::skipped)
                                : BadRows.Policy.OFFER_TO_SKIP);
    }

    private Layer parse(Source source, List<Column> wanted) {
        return rules.isFirst()
                ? LayerReader.read(source, wanted, OsmScope.HIGHWAYS_AND_BUILDINGS)
                : OfdsFeatures.asExisting(
                        OtherTags.unpack(LayerReader.read(source, wanted, OsmScope.ALL), wanted), source, wanted);
    }

    private PlacedLayer load(Source file, String role, List<Column> wanted, @Nullable Crs chosen, boolean isForSites) {
        Source source = reportingTo(findings, file);
        Crs first = layers.isEmpty() ? null : layers.get(0).crs();
        Ahead<Layer> ahead = premisesAhead.remove(file);
        Layer layer = ahead == null ? parse(source, wanted) : ahead.finish(findings);
        PlacedLayer placed = PlacedLayer.of(source, layer, chosen, isForSites, first, rules);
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
        filesRead.add(new MapReport.File(
                source.name(), role, layer.features().size(), placed.crs().name()));
        return placed;
    }

    private void addStreets(PlacedLayer placed) {
        streets.add(placed);
        if (!rules.isFirst()) {
            obstacles.addTagged(placed);
        }
    }

    private void addBuildingsAmongStreets() {
        int count = 0;
        for (PlacedLayer placed : layers) {
            count += sites.add(placed, false, new PremisesFilter(placed.layer(), true, properties, rules));
        }
        if (count == 0) {
            throw new BadInputException(
                    layers.get(0).source().name() + ": holds no buildings; name a file of them with --premises");
        }
    }

    private void addSites(PlacedLayer placed, boolean asOffices) {
        if (!asOffices
                && !rules.isFirst()
                && filesRead.stream()
                                .filter(file ->
                                        file.name().equals(placed.source().name()))
                                .count()
                        == 1) {
            obstacles.addTagged(placed);
        }
        boolean takesAll = asOffices && placed.layer().form() != Layer.Form.OPENSTREETMAP;
        if (sites.add(
                        placed,
                        asOffices,
                        takesAll ? feature -> true : new PremisesFilter(placed.layer(), false, properties, rules))
                == 0) {
            throw new BadInputException(placed.source().name() + ": holds no points or buildings to use as "
                    + (asOffices ? "offices" : "premises"));
        }
    }

    private String attribution() {
        return layers.stream()
                .map(placed -> placed.layer().attribution())
                .filter(credit -> !credit.isBlank())
                .distinct()
                .collect(Collectors.joining("; "));
    }
}
