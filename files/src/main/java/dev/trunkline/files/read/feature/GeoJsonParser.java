package dev.trunkline.files.read.feature;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.BadRows;
import dev.trunkline.files.read.JsonCursor;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.table.Column;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Streams GeoJSON: a collection, a feature, a bare geometry, a list of these, or one after another. It hands the elements of an Overpass download on. */
final class GeoJsonParser {
    private static final JsonFactory JSON = new JsonFactory();

    private final JsonCursor cursor;
    private final JsonParser json;
    private final PropertyPicker properties;
    private final List<Feature> features = new ArrayList<>();
    private final Source source;
    private final OsmData osm;
    private boolean isOsm;
    private int featuresSeen;
    private @Nullable String crs;
    private String attribution = "";

    /** A position, or a list of what lies one level deeper. */
    private record Nest(@Nullable Coordinate position, List<Nest> members) {}

    /** The members of a GeoJSON object, which may come in any order. */
    private static final class Members {
        String type = "";
        String remark = "";
        boolean hasElements;
        boolean hasFeatures;
        boolean hasGeometry;
        final List<Geometry> shapes = new ArrayList<>();

        @Nullable
        Nest coordinates;
    }

    GeoJsonParser(JsonCursor cursor, Source source, List<Column> wanted, OsmData osm) {
        this.source = source;
        this.osm = osm;
        this.cursor = cursor;
        this.json = cursor.tokens();
        this.properties = new PropertyPicker(wanted);
    }

    Layer parse() throws IOException {
        do {
            if (cursor.isArray()) {
                readFeatures();
            } else {
                readFeature();
            }
        } while (json.nextToken() != null);
        return isOsm
                ? osm.toLayer(source)
                : new Layer(Layer.Form.GEOJSON, features, crs, attribution, properties.otherNames());
    }

    /** Reads the geometry under the cursor, for a format that embeds it. */
    static Geometry readShape(JsonCursor cursor, Source source) throws IOException {
        GeoJsonParser parser = new GeoJsonParser(cursor, source, List.of(), new OsmData(List.of(), OsmScope.ALL));
        return parser.shape(parser.readObject());
    }

    private void readFeatures() throws IOException {
        cursor.expectArray("features");
        // What the collection says of itself is no property of its first feature.
        properties.take();
        BadRows badRows = source.badRows();
        JsonStreamContext list = json.getParsingContext();
        while (cursor.nextElement()) {

            try {
                readFeature();
                badRows.accept();
            } catch (BadInputException e) {
                // An error with no line, such as a limit's, is the whole file's.
                if (!String.valueOf(e.getMessage()).startsWith("line ")) {
                    throw e;
                }
                badRows.reject(e);
                skipTo(list);
            }
        }
        badRows.finish();
    }

    /** Passes over the rest of a feature that cannot be used. */
    private void skipTo(JsonStreamContext list) throws IOException {
        while (json.getParsingContext().getNestingDepth() > list.getNestingDepth()) {
            json.nextToken();
        }
        properties.take();
        featuresSeen++;
    }

    private void readFeature() throws IOException {
        String place = "line " + json.currentTokenLocation().getLineNr() + ", feature " + (featuresSeen + 1);
        Members members = readObject();
        if (members.hasElements && !members.hasFeatures && !members.hasGeometry) {
            isOsm = true;
            osm.addRemark(members.remark);
        } else if (members.hasFeatures) {
            properties.take();
        } else if (members.hasGeometry || members.coordinates != null || members.type.equals("feature")) {
            features.add(new Feature(place, shape(members), properties.take()));
            featuresSeen++;
        } else {
            throw cursor.error("this is not GeoJSON: the object has no \"features\", \"geometry\" or \"coordinates\"");
        }
    }

    private Members readObject() throws IOException {
        if (!cursor.isObject()) {
            throw cursor.error("expected a GeoJSON object, not " + Quote.of(json.getText()));
        }
        Members members = new Members();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            if (json.nextToken() != JsonToken.VALUE_NULL) {
                readMember(name.toLowerCase(Locale.ROOT), members);
            }
        }
        return members;
    }

    private void readMember(String name, Members members) throws IOException {
        switch (name) {
            case "type" -> members.type = cursor.text(name).strip().toLowerCase(Locale.ROOT);
            case "features" -> {
                members.hasFeatures = true;
                readFeatures();
            }
            case "geometry", "geometries" -> readGeometries(members);
            case "coordinates" -> members.coordinates = readNest();
            case "properties" -> readProperties();
            case "id" -> properties.offer("feature id", scalar());
            case "crs" -> crs = readCrs();
            case "attribution", "copyright" -> attribution = scalar();
            case "elements" -> readElements(members);
            case "remark" -> members.remark = scalar();
            case "spatialreference" -> throw cursor.error("this is Esri JSON; export the layer as GeoJSON");
            default -> json.skipChildren();
        }
    }

    private void readElements(Members members) throws IOException {
        members.hasElements = cursor.isArray() && json.getParsingContext().getNestingDepth() == 2;
        if (members.hasElements) {
            new OverpassJsonParser(cursor, osm).readElements();
        } else {
            json.skipChildren();
        }
    }

    private void readGeometries(Members members) throws IOException {
        members.hasGeometry = true;
        if (!cursor.isArray()) {
            members.shapes.add(shape(readObject()));
            return;
        }
        while (cursor.nextElement()) {
            members.shapes.add(shape(readObject()));
        }
    }

    private void readProperties() throws IOException {
        if (!cursor.isObject()) {
            json.skipChildren();
            return;
        }
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            json.nextToken();
            if (name.equals("tags") && cursor.isObject()) {
                readProperties();
            } else if (json.currentToken().isStructStart() && OfdsFeatures.NESTED.contains(name)) {
                properties.offer(name, asText());
            } else {
                properties.offer(name, scalar());
            }
        }
    }

    private String asText() throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = JSON.createGenerator(text)) {
            copy.copyCurrentStructure(json);
        }
        return text.toString();
    }

    /** The value as it is written. A list or an object is passed over, and leaves a mark that no reader accepts. */
    private String scalar() throws IOException {
        if (json.currentToken().isStructStart()) {
            json.skipChildren();
            return "[...]";
        }
        return json.hasToken(JsonToken.VALUE_NULL) ? "" : json.getText();
    }

    private String readCrs() throws IOException {
        if (!cursor.isObject()) {
            return scalar();
        }
        String found = "";
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            json.nextToken();
            String value = readCrs();
            if (name.matches("(?i)properties|name|code|urn|href")) {
                found = value;
            }
        }
        return found;
    }

    private Nest readNest() throws IOException {
        cursor.expectArray("coordinates");
        boolean hasMore = cursor.nextElement();
        if (hasMore && !cursor.isArray()) {
            return new Nest(readPosition(), List.of());
        }
        List<Nest> members = new ArrayList<>();
        for (; hasMore; hasMore = cursor.nextElement()) {
            members.add(readNest());
        }
        return new Nest(null, members);
    }

    private Coordinate readPosition() throws IOException {
        double x = cursor.number("coordinates");
        if (!cursor.nextElement()) {
            throw cursor.error("a position needs two coordinates");
        }
        Coordinate position = new Coordinate(x, cursor.number("coordinates"));
        while (cursor.nextElement()) {
            json.skipChildren();
        }
        return position;
    }

    private Geometry shape(Members members) {
        Nest nest = members.coordinates;
        if (nest == null || (nest.position == null && nest.members.isEmpty())) {
            return Shapes.all(members.shapes);
        }
        return switch (members.type) {
            case "point" -> Shapes.point(position(nest));
            case "multipoint" ->
                Shapes.all(positions(nest).stream().map(Shapes::point).toList());
            case "linestring" -> Shapes.line(positions(nest));
            case "multilinestring" ->
                Shapes.all(members(nest).stream()
                        .map(line -> Shapes.line(positions(line)))
                        .toList());
            case "polygon" -> outline(nest);
            case "multipolygon" ->
                Shapes.all(members(nest).stream().map(this::outline).toList());
            default -> throw cursor.error("unknown geometry type " + Quote.of(members.type));
        };
    }

    private Geometry outline(Nest rings) {
        List<List<Coordinate>> all = new ArrayList<>(1);
        for (Nest ring : members(rings)) {
            all.add(positions(ring));
        }
        return Shapes.areaWithHoles(all);
    }

    private List<Coordinate> positions(Nest nest) {
        List<Coordinate> positions = new ArrayList<>(nest.members.size());
        for (Nest member : members(nest)) {
            positions.add(position(member));
        }
        return positions;
    }

    private List<Nest> members(Nest nest) {
        if (nest.position != null) {
            throw wrongDepth();
        }
        return nest.members;
    }

    private Coordinate position(Nest nest) {
        if (nest.position == null) {
            throw wrongDepth();
        }
        return nest.position;
    }

    private BadInputException wrongDepth() {
        return cursor.error("the nesting of \"coordinates\" does not fit the geometry's type");
    }
}
