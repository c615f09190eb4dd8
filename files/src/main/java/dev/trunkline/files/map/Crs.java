package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Quote;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** A coordinate system, east first, and the way from it to WGS 84. Local metres stay as they are. */
record Crs(String name, Kind kind, UnaryOperator<Coordinate> conversion) {
    static final Crs WGS84 = new Crs("longitude and latitude", Kind.DEGREES, position -> position);

    private static final Pattern EPSG = Pattern.compile("(?:.*epsg(?:[:/][\\d.]*(?=[:/]))?[:/ ]*)?(\\d+)(?:/.*)?");
    private static final Coordinate NOWHERE = new Coordinate(Double.NaN, Double.NaN);

    enum Kind {
        DEGREES,
        PROJECTED,
        LOCAL
    }

    static Crs named(String name) {
        String plain = name.strip().toLowerCase(Locale.ROOT);
        Matcher epsg = EPSG.matcher(plain);
        String code = epsg.matches() ? epsg.group(1) : "";
        if (plain.matches(".*crs:?84|wgs ?84|lonlat") || code.equals("4326") || code.equals("4979")) {
            return WGS84;
        } else if (plain.equals("latlon")) {
            return new Crs("latitude and longitude", Kind.DEGREES, position -> new Coordinate(position.y, position.x));
        } else if (plain.matches("local|planar|none|local_cs.*\"metre\".*")) {
            return new Crs("local metres", Kind.LOCAL, position -> position);
        }
        return fromProj(code.isEmpty() ? name.strip() : "EPSG:" + code.replaceAll("^(900913|102100)$", "3857"));
    }

    private static Crs fromProj(String name) {
        try {
            CRSFactory factory = new CRSFactory();
            CoordinateReferenceSystem system =
                    name.startsWith("+") ? factory.createFromParameters(name, name) : byCode(factory, name);
            CoordinateTransform transform = new CoordinateTransformFactory()
                    .createTransform(system, factory.createFromParameters("WGS84", "+proj=longlat +datum=WGS84"));
            Kind kind = system.isGeographic() ? Kind.DEGREES : Kind.PROJECTED;
            return new Crs(name, kind, position -> convert(transform, position));
        } catch (Proj4jException | IllegalStateException | IllegalArgumentException e) {
            throw new BadInputException(
                    "unknown coordinate system " + Quote.of(name)
                            + "; give --crs an EPSG code such as EPSG:3067, a PROJ string, or local for plain metres",
                    e);
        }
    }

    private static CoordinateReferenceSystem byCode(CRSFactory factory, String name) {
        if (!name.matches("(?i)(epsg|esri):\\d+")) {
            throw new IllegalArgumentException(name);
        }
        return factory.createFromName(name);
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
