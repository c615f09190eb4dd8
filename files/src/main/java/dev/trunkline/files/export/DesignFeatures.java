package dev.trunkline.files.export;

import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.survey.PlacedInstance;
import dev.trunkline.files.survey.Segment;
import dev.trunkline.files.survey.Survey;
import dev.trunkline.files.survey.Unserved;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** The features of a design: a line for each segment, a point for each office and home, and any fibre equipment. */
public final class DesignFeatures {
    private final Survey survey;
    private final PlacedInstance placed;
    private final @Nullable PlantFeatures equipment;
    private final String lengthName;

    private DesignFeatures(Survey survey) {
        this.survey = survey;
        this.placed = survey.placed();
        Plant plant = survey.plant();
        this.equipment = plant == null ? null : new PlantFeatures(survey, plant);
        this.lengthName = placed.isMeasured() ? "metres" : "length";
    }

    /** From the lowest to the highest, as a GIS should draw them. They are made as they are read, and can be read again. */
    public static Iterable<MapFeature> of(Survey survey) {
        return new DesignFeatures(survey)::iterator;
    }

    private Iterator<MapFeature> iterator() {
        Stream<MapFeature> sites = IntStream.range(0, placed.nodeCount())
                .filter(node -> survey.isServed(node) && (placed.isOffice(node) || placed.isHome(node)))
                .mapToObj(this::site);
        Stream<MapFeature> segments = survey.segments().stream().map(this::segment);
        Stream<MapFeature> unserved = survey.unserved().stream().map(this::unserved);
        return inTurn(
                equipment == null
                        ? List.of(segments, sites, unserved)
                        : List.of(
                                equipment.areas(),
                                segments,
                                equipment.cables(),
                                equipment.drops(),
                                sites,
                                unserved,
                                equipment.closures(),
                                equipment.terminals(),
                                equipment.cabinets()));
    }

    /** The iterator of a concatenated or flattened stream would hold a whole part in memory. */
    private static Iterator<MapFeature> inTurn(List<Stream<MapFeature>> parts) {
        Deque<Iterator<MapFeature>> left =
                new ArrayDeque<>(parts.stream().map(Stream::iterator).toList());
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                while (left.size() > 1 && !left.getFirst().hasNext()) {
                    left.removeFirst();
                }
                return left.getFirst().hasNext();
            }

            @Override
            public MapFeature next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return left.getFirst().next();
            }
        };
    }

    private MapFeature segment(Segment segment) {
        MapFeature feature = MapFeature.line(
                        segment.use().name().toLowerCase(Locale.ROOT), survey.idOf(segment), placed.course(segment))
                .with("from", survey.nodeId(segment.from()))
                .with("to", survey.nodeId(segment.to()))
                .withFigure("fibres", segment.fibres())
                .with(lengthName, segment.length())
                .with("cost", segment.edge() == Segment.LINK ? null : Double.valueOf(segment.cost()))
                .with("office", officeOf(segment.from()))
                .with("phase", survey.phasing().ofEdge(survey.idOf(segment)));
        Geography geography = placed.instance().geography();
        if (geography != null) {
            feature.with("map_rules", geography.rules());
        }
        MapEdges.Street street = placed.street(segment.edge());
        if (street != null && street.isPrivate()) {
            feature.with("private", true);
        }
        return street == null
                ? feature
                : feature.with("street_id", street.id())
                        .withText("name", street.name())
                        .withText("class", street.roadClass());
    }

    private MapFeature site(int node) {
        MapFeature feature = MapFeature.point(
                        placed.isOffice(node) ? "office" : "premises", survey.nodeId(node), placed.position(node))
                .withText("name", placed.label(node));
        if (placed.isHome(node)) {
            Nodes nodes = placed.instance().nodes();
            feature.with("served", survey.isServed(node))
                    .withFigure("homes", placed.homes(node))
                    .with("prize", nodes.prize()[node])
                    .with("required", nodes.isRequired(node))
                    .with("office", survey.isServed(node) ? officeOf(node) : null)
                    .with("phase", survey.phasing().ofServed(node));
        }
        return equipment == null ? feature : equipment.withLightPath(feature, node);
    }

    private @Nullable String officeOf(int node) {
        int office = survey.officeOf(node);
        return office < 0 ? null : survey.nodeId(office);
    }

    private MapFeature unserved(Unserved home) {
        MapFeature feature = site(home.node())
                .with("reason", home.reason().label())
                .withFigure("distance_" + lengthName, home.distance());
        Unserved.Gap gap = home.gap();
        if (gap == null) {
            return feature;
        }
        feature.withFigure("gap_" + lengthName, gap.length());
        Coordinate from = gap.from();
        Coordinate to = gap.to();
        if (from != null && to != null) {
            feature.with("gap_from_x", from.x)
                    .with("gap_from_y", from.y)
                    .with("gap_to_x", to.x)
                    .with("gap_to_y", to.y);
        }
        return feature.with("gap_closed_edge", gap.closedEdge());
    }
}
