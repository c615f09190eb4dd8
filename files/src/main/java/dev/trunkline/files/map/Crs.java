package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Quote;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Datum;
import org.locationtech.proj4j.datum.Ellipsoid;

/**
 * A coordinate system, east first, and the way from it to WGS 84. Local metres stay as they are.
 *
 * @param lacksShift whether it has an old datum whose offset from WGS 84 is not known
 */
record Crs(String name, Kind kind, UnaryOperator<Coordinate> conversion, boolean lacksShift) {
    static final Crs WGS84 = new Crs("longitude and latitude", Kind.DEGREES, position -> position);

    private static final Pattern EPSG = Pattern.compile("(?:.*epsg(?:[:/][\\d.]*(?=[:/]))?[:/ ]*)?(\\d+)(?:/.*)?");

    /** As in EPSG:28992+5709 and its URN and URL, where the horizontal system comes first. */
    private static final Pattern COMPOUND = Pattern.compile("(?:^|epsg[:/][\\d.]*[:/]|epsg:)(\\d+)[+,&].*\\d$");

    private static final Pattern WKT = Pattern.compile("(?s)\\w+\\s*\\[\\s*\"([^\"]*)\".*");
    private static final Pattern OWN_CODE = Pattern.compile("(?:AUTHORITY|ID)\\[\"EPSG\",\\s*\"?(\\d+)\"?]\\s*]$");
    private static final Pattern LOCAL_WKT =
            Pattern.compile("(?is)(LOCAL_CS|ENGCRS).*UNIT\\[\"[^\"]*\",\\s*(\\d+\\.?\\d*).*");

    /** Czech and Slovak grids that count southward and westward, and the codes by which Proj4J reads them east first. */
    private static final Map<String, String> EAST_FIRST =
            Map.of("5513", "5514", "2065", "5221", "8044", "8044", "8045", "8045");

    private static final int LONGEST_NAME = 20_000;

    static final Coordinate NOWHERE = new Coordinate(Double.NaN, Double.NaN);

    enum Kind {
        DEGREES,
        PROJECTED,
        LOCAL
    }

    Crs(String name, Kind kind, UnaryOperator<Coordinate> conversion) {
        this(name, kind, conversion, false);
    }

    /** The first rules keep a system where release 0.1.0 put it, rightly or not, since its designs hold those lengths. */
    static Crs named(String name, MapRules rules, Consumer<String> notes) {
        Crs released = rules.isFirst() ? asReleased(name.strip(), notes) : null;
        return released == null ? named(name) : released;
    }

    /** Null where the release did not know the system, or placed it as today. */
    private static @Nullable Crs asReleased(String name, Consumer<String> notes) {
        Matcher epsg = EPSG.matcher(name.length() > LONGEST_NAME ? "" : name.toLowerCase(Locale.ROOT));
        String code = epsg.matches() ? epsg.group(1) : "";
        String key = code.isEmpty() ? name : "EPSG:" + code;
        String parameters = key.matches("(?i)(epsg|esri):\\d+")
                ? EpsgTables.uncorrected(key).orElse("")
                : key;
        boolean hasChanged = ProjStrings.isMisplaced(parameters)
                || !ProjStrings.spelledOut(parameters).equals(parameters)
                || EAST_FIRST.containsKey(code)
                || DoubtfulCodes.contains(code)
                || (!name.startsWith("+") && !EpsgTables.corrected(parameters).equals(parameters));
        if (!parameters.startsWith("+") || !hasChanged) {
            return null;
        }
        try {
            Crs released = fromProj(key, parameters);
            notes.accept(
                    "--map-rules 1 puts " + key + " where release 0.1.0 did, which may be far from its true place");
            return released;
        } catch (BadInputException unknownToRelease) {
            return null;
        }
    }

    static Crs named(String name) {
        if (name.length() > LONGEST_NAME) {
            throw unknown(name, new IllegalArgumentException());
        }
        Matcher wkt = WKT.matcher(name.strip());
        if (wkt.matches()) {
            return fromWkt(wkt.group(1), name.strip());
        }
        String plain = name.strip().toLowerCase(Locale.ROOT);
        Matcher compound = COMPOUND.matcher(plain);
        Matcher epsg = EPSG.matcher(plain);
        String code = compound.find() ? compound.group(1) : epsg.matches() ? epsg.group(1) : "";
        if (plain.matches(".*crs:?84|wgs ?84|lonlat") || code.equals("4326") || code.equals("4979")) {
            return WGS84;
        } else if (plain.equals("latlon")) {
            return new Crs("latitude and longitude", Kind.DEGREES, position -> new Coordinate(position.y, position.x));
        } else if (plain.matches("local|planar|none")) {
            return local(1);
        }
        return code.isEmpty() ? fromProj(name.strip()) : fromCode(code.replaceAll("^(900913|102100)$", "3857"));
    }

    private static Crs fromCode(String code) {
        String name = "EPSG:" + code;
        if (DoubtfulCodes.contains(code)) {
            throw new BadInputException(
                    "the coordinate system " + Quote.of(name)
                            + " cannot be placed rightly by its code, which programs read in different ways; give --crs its well-known text or the code that replaced it, or export the file in EPSG:4326");
        }
        String eastFirst = EAST_FIRST.get(code);
        if (eastFirst != null) {
            Crs turned = fromProj("EPSG:" + eastFirst);
            return new Crs(
                    name,
                    Kind.PROJECTED,
                    position -> turned.convert(new Coordinate(-position.y, -position.x)),
                    turned.lacksShift);
        }
        boolean suitsProj4j = EpsgTables.parameters(name)
                .filter(all -> !ProjStrings.isMisplaced(all))
                .isPresent();
        Optional<String> definition = suitsProj4j ? Optional.empty() : EpsgTables.definition(code);
        return definition.isPresent() ? fromDefinition(name, definition.get()) : fromProj(name);
    }

    private static Crs fromDefinition(String name, String text) {
        try {
            return WktSystem.parse(name, text);
        } catch (IllegalArgumentException e) {
            throw unknown(name, e);
        }
    }

    private static Crs local(double metresPerUnit) {
        return new Crs(
                "local metres",
                Kind.LOCAL,
                position -> new Coordinate(position.x * metresPerUnit, position.y * metresPerUnit));
    }

    /** A code that the text ends in is quicker, and gives just what the same code does in another file. */
    private static Crs fromWkt(String name, String text) {
        Matcher local = LOCAL_WKT.matcher(text);
        Matcher own = OWN_CODE.matcher(text);
        String code = own.find() ? own.group(1) : EsriWkt.codeOf(text);
        if (local.matches()) {
            return local(Double.parseDouble(local.group(2)));
        } else if (text.startsWith("GEOGCS[\"GCS_WGS_1984\"")) {
            return WGS84;
        } else if (!code.isEmpty()
                && !DoubtfulCodes.contains(code)
                && EpsgTables.parameters("EPSG:" + code)
                        .filter(all -> !all.contains("NAD27"))
                        .isPresent()) {
            return named(code);
        }
        return fromDefinition(name, text);
    }

    private static BadInputException unplaceable(String name) {
        return new BadInputException(
                "the coordinate system " + Quote.of(name)
                        + " cannot be placed rightly in this form; give --crs its well-known text, or export the file in EPSG:4326");
    }

    private static BadInputException unknown(String name, RuntimeException cause) {
        return new BadInputException(
                "unknown coordinate system " + Quote.of(name)
                        + "; give --crs an EPSG code such as EPSG:3067, a PROJ string, or local for plain metres",
                cause);
    }

    private static Crs fromProj(String name) {
        String parameters = name.startsWith("+") ? name : parametersOfCode(name);
        if (ProjStrings.isMisplaced(parameters)) {
            throw unplaceable(name);
        }
        return fromProj(name, ProjStrings.spelledOut(parameters));
    }

    private static Crs fromProj(String name, String parameters) {
        try {
            CRSFactory factory = new CRSFactory();
            CoordinateReferenceSystem system = factory.createFromParameters(name, parameters);
            CoordinateTransform transform = new CoordinateTransformFactory()
                    .createTransform(system, factory.createFromParameters("WGS84", "+proj=longlat +datum=WGS84"));
            Kind kind = system.isGeographic() ? Kind.DEGREES : Kind.PROJECTED;
            Datum datum = system.getDatum();
            boolean lacksShift = datum.getTransformToWGS84() == null
                    && isOldEllipsoid(datum.getEllipsoid().getA());
            return new Crs(name, kind, position -> convert(transform, position), lacksShift);
        } catch (Proj4jException | IllegalStateException | IllegalArgumentException e) {
            throw unknown(name, e);
        }
    }

    private static String parametersOfCode(String name) {
        return Optional.of(name)
                .filter(code -> code.matches("(?i)(epsg|esri):\\d+"))
                .flatMap(EpsgTables::parameters)
                .orElseThrow(() -> unknown(name, new IllegalArgumentException()));
    }

    private static Coordinate convert(CoordinateTransform transform, Coordinate position) {
        try {
            ProjCoordinate result =
                    transform.transform(new ProjCoordinate(position.x, position.y), new ProjCoordinate());
            return new Coordinate(result.x, result.y);
        } catch (Proj4jException | IllegalStateException outsideItsArea) {
            return NOWHERE;
        }
    }

    /** Datums on the ellipsoid of satellite surveys lie within a few metres of each other. */
    static boolean isOldEllipsoid(double equatorialRadius) {
        return Math.abs(equatorialRadius - Ellipsoid.WGS84.getA()) > 0.5;
    }

    boolean onEarth() {
        return kind != Kind.LOCAL;
    }

    /** Not a number, or out of range, where the position is not one of this system. */
    Coordinate convert(Coordinate position) {
        Coordinate converted = conversion.apply(position);
        // Adding zero makes -0 and 0 one vertex.
        return new Coordinate(converted.x + 0.0, converted.y + 0.0);
    }

    static boolean isInDegrees(Coordinate position) {
        return Math.abs(position.x) <= 180 && Math.abs(position.y) <= 90;
    }
}
