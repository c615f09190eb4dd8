package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.BadRows;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.feature.Feature;
import dev.trunkline.files.read.feature.Layer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A file's features with the coordinate system that they are in, once that is found to be believable. */
record PlacedLayer(Source source, Layer layer, Crs crs) {
    /** No land lies so near 0°N 0°E, but a local grid that is taken for Web Mercator does. */
    private static final double OPEN_SEA_DEGREES = 2;

    private static final double WIDEST_IN_DEGREES = 2;
    private static final double FARTHEST_LOCAL_METRES = 1e9;

    /**
     * Takes the user's system, then the file's own. A file that declares none is in degrees or, if it cannot be, in
     * the system of the files before it.
     *
     * @param isForSites whether the user chose the system for premises and offices alone
     */
    static PlacedLayer of(
            Source source,
            Layer layer,
            @Nullable Crs chosen,
            boolean isForSites,
            @Nullable Crs earlier,
            MapRules rules) {
        Envelope extent = new Envelope();
        layer.features().stream()
                .map(Feature::shape)
                .filter(shape -> rules.isFirst() || !MissingPositions.isPlaceholder(shape))
                .forEach(shape -> extent.expandToInclude(shape.getEnvelopeInternal()));
        boolean fitsDegrees = new Envelope(-180, 180, -90, 90).covers(extent);
        // OpenStreetMap, and columns named longitude and latitude, leave no doubt for a flag to settle.
        boolean isCertain = layer.form() != Layer.Form.GEOJSON && layer.crs() != null && fitsDegrees;
        if (chosen != null
                && (!isCertain
                        || (isForSites && chosen.kind() == Crs.Kind.DEGREES && layer.form() == Layer.Form.TABLE))) {
            if (!isForSites && earlier != null && chosen.kind() == Crs.Kind.PROJECTED && looksLikeDegrees(extent)) {
                source.note("looks like degrees, and was read as such in spite of --crs");
                return new PlacedLayer(source, layer, Crs.WGS84);
            }
            return new PlacedLayer(source, layer, chosen);
        }
        String declared = layer.crs();
        if (declared != null) {
            return declared(source, layer, declared, extent, rules);
        }
        if (!fitsDegrees && !extent.isNull() && earlier != null && earlier.kind() != Crs.Kind.DEGREES) {
            source.note("declares no coordinate system, and was taken to be in " + earlier.name() + " too");
            return new PlacedLayer(source, layer, earlier);
        }
        return new PlacedLayer(source, layer, Crs.WGS84);
    }

    private static PlacedLayer declared(Source source, Layer layer, String name, Envelope extent, MapRules rules) {
        try {
            Crs crs = Crs.named(name, rules, source::note);
            if (crs.kind() == Crs.Kind.PROJECTED && !extent.isNull()) {
                checkProjected(crs, extent);
            }
            return new PlacedLayer(source, layer, crs);
        } catch (BadInputException e) {
            throw new BadInputException(source.name() + ": " + e.getMessage(), e);
        }
    }

    private static boolean looksLikeDegrees(Envelope extent) {
        return !extent.isNull() && Crs.isInDegrees(extent.centre()) && extent.maxExtent() < WIDEST_IN_DEGREES;
    }

    private static void checkProjected(Crs crs, Envelope extent) {
        if (looksLikeDegrees(extent)) {
            throw new BadInputException("declares " + crs.name() + ", but its coordinates look like degrees, such as "
                    + Ruler.show(extent.centre()) + "; if they are, add --crs EPSG:4326");
        }
        Coordinate centre = crs.convert(extent.centre());
        if (Math.hypot(centre.x, centre.y) < OPEN_SEA_DEGREES) {
            throw new BadInputException("declares " + crs.name() + ", which puts it in the open sea at "
                    + Ruler.show(centre) + "; if its coordinates are metres on a local grid, add --crs local, "
                    + "or else name their system with --crs");
        }
    }

    /** Visits the features. Errors begin with the file's name, unless bad rows are skipped. */
    void forEach(Consumer<Feature> reader) {
        visit(layer.features(), source.badRows(), reader);
    }

    /** The same for one feature that has been visited before. */
    void revisit(Feature feature, Consumer<Feature> reader) {
        BadRows badRows = source.badRows();
        badRows.accept();
        visit(List.of(feature), badRows, reader);
    }

    private void visit(List<Feature> features, BadRows badRows, Consumer<Feature> reader) {
        try {
            features.forEach(feature -> badRows.attempt(() -> reader.accept(feature)));
            badRows.finish();
        } catch (BadInputException e) {
            throw new BadInputException(source.name() + ": " + e.getMessage(), e);
        }
    }

    /** The first rules saw the holes of an area in well-known text alone. */
    Geometry shapeByFirstRules(Feature feature) {
        return layer.form() == Layer.Form.TABLE ? feature.shape() : Outlines.filled(feature.shape());
    }

    /** The lines and rings of one of the feature's shapes, in WGS 84 or local metres. */
    List<Coordinate[]> lines(Feature feature, Geometry shape) {
        return Outlines.lines(shape).stream()
                .map(line -> Arrays.stream(line)
                        .map(position -> locate(feature, position))
                        .toArray(Coordinate[]::new))
                .toList();
    }

    String place(Feature feature) {
        return source.name() + ": " + feature.place();
    }

    /** One of the feature's positions, in WGS 84 or local metres. */
    Coordinate locate(Feature feature, Coordinate position) {
        Coordinate located = crs.convert(position);
        if (crs.onEarth() ? Crs.isInDegrees(located) : Math.hypot(located.x, located.y) < FARTHEST_LOCAL_METRES) {
            return located;
        }
        String remedy = crs.kind() == Crs.Kind.DEGREES && Crs.isInDegrees(new Coordinate(located.y, located.x))
                ? "longitude and latitude look swapped; swap them, or add --crs latlon (or --crs local for metres)"
                : "name its coordinate system, as in --crs EPSG:3067, or add --crs local for plain metres";
        throw feature.error(Ruler.show(position) + " is not a position in " + crs.name() + "; " + remedy);
    }
}
