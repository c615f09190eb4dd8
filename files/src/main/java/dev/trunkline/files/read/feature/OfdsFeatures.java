package dev.trunkline.files.read.feature;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import dev.trunkline.files.read.Decimals;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.feature.ExistingNetwork.Item;
import dev.trunkline.files.read.table.Column;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Reads the GeoJSON form of the Open Fibre Data Standard as an existing network. Each feature names its network, and a
 * span holds its two nodes. Those objects arrive as JSON text, which is also what GDAL makes of them in other formats.
 */
public final class OfdsFeatures {
    private static final Column NETWORK = Column.incidental("network");
    private static final Column START = Column.incidental("start");
    private static final Column END = Column.incidental("end");
    private static final Column MEDIUM = Column.incidental("transmissionMedium");
    private static final Column KIND = Column.incidental("featureType");
    private static final Column STATUS = Column.incidental("status");
    private static final Column ID = Column.incidental("id");
    private static final Column NAME = Column.incidental("name");

    /** What a reader must be asked for, if such a network is to be recognised. */
    public static final List<Column> COLUMNS = List.of(NETWORK, START, END, MEDIUM, KIND, STATUS, ID, NAME);

    /** The properties whose objects and lists are kept as text. */
    static final Set<String> NESTED = Set.of("network", "start", "end", "transmissionMedium");

    private static final Pattern UUID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern ONLY_MICROWAVE = Pattern.compile("[^a-z]*+microwave[^a-z]*+");
    private static final JsonFactory JSON = new JsonFactory();

    private OfdsFeatures() {}

    /** Any other layer comes back as it is. */
    public static Layer asExisting(Layer layer, Source source, List<Column> wanted) {
        List<Feature> features = layer.features();
        if (!features.stream().allMatch(feature -> feature.text(NETWORK).startsWith("{"))
                || features.stream().noneMatch(OfdsFeatures::followsStandard)) {
            return layer;
        }
        ExistingNetwork network = new ExistingNetwork(source, wanted);
        // A conversion projects the routes, but not the nodes within the properties.
        boolean isInDegrees = features.stream()
                .map(feature -> feature.shape().getEnvelopeInternal())
                .allMatch(box -> box.isNull() || new Envelope(-180, 180, -90, 90).covers(box));
        features.stream()
                .filter(feature -> isNode(feature) == network.wantsNodes())
                .forEach(feature -> add(feature, isInDegrees, network));
        return layer.withFeatures(network.finish(
                source.name() + ": as Open Fibre Data Standard GeoJSON",
                "give the file of spans to --streets, and that of nodes to --offices"));
    }

    private static boolean followsStandard(Feature feature) {
        return feature.text(KIND).matches("node|span")
                || !valueAt("/id", feature.text(START)).isEmpty()
                || UUID.matcher(valueAt("/id", feature.text(NETWORK))).matches();
    }

    private static boolean isNode(Feature feature) {
        return feature.shape().isEmpty()
                ? !feature.has(START) && !feature.text(KIND).equals("span")
                : feature.shape().getDimension() == 0;
    }

    private static void add(Feature feature, boolean isInDegrees, ExistingNetwork network) {
        Geometry shape = feature.shape();
        Item item = new Item(
                feature.place(),
                Map.of(
                        "id",
                        feature.text(ID),
                        "name",
                        feature.text(NAME),
                        "status",
                        feature.text(STATUS),
                        "transmissionMedium",
                        ONLY_MICROWAVE.matcher(feature.text(MEDIUM)).matches() ? "microwave" : ""),
                List.of(shape.getCoordinates()));
        if (network.wantsNodes() || !isInDegrees || shape.getNumGeometries() > 1) {
            network.add(item, shape);
        } else {
            network.addSpan(item, location(feature.text(START)), location(feature.text(END)));
        }
    }

    private static @Nullable Coordinate location(String node) {
        Coordinate location = new Coordinate(
                Decimals.parse(valueAt("/location/coordinates/0", node)),
                Decimals.parse(valueAt("/location/coordinates/1", node)));
        return location.isValid() ? location : null;
    }

    /** Blank if the text has no such value, as when a shapefile has cut it short. */
    private static String valueAt(String pointer, String text) {
        try (JsonParser json = new FilteringParserDelegate(
                JSON.createParser(text),
                new JsonPointerBasedFilter(pointer),
                TokenFilter.Inclusion.ONLY_INCLUDE_ALL,
                false)) {
            JsonToken token = json.nextToken();
            return token != null && token.isScalarValue() ? json.getText() : "";
        } catch (IOException notJson) {
            return "";
        }
    }
}
