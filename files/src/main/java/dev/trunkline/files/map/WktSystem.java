package dev.trunkline.files.map;

import java.text.ParseException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.sis.io.wkt.Convention;
import org.apache.sis.io.wkt.WKTFormat;
import org.apache.sis.measure.Units;
import org.apache.sis.referencing.CRS;
import org.apache.sis.referencing.crs.AbstractCRS;
import org.apache.sis.referencing.cs.AxesConvention;
import org.apache.sis.referencing.datum.BursaWolfParameters;
import org.apache.sis.referencing.datum.DatumOrEnsemble;
import org.apache.sis.referencing.datum.DefaultGeodeticDatum;
import org.locationtech.jts.geom.Coordinate;
import org.opengis.referencing.crs.CoordinateReferenceSystem;
import org.opengis.referencing.crs.GeographicCRS;
import org.opengis.referencing.crs.ProjectedCRS;
import org.opengis.referencing.crs.SingleCRS;
import org.opengis.referencing.cs.AxisDirection;
import org.opengis.referencing.datum.Ellipsoid;
import org.opengis.referencing.datum.GeodeticDatum;
import org.opengis.referencing.datum.PrimeMeridian;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.referencing.operation.TransformException;
import org.opengis.util.FactoryException;

/**
 * A coordinate system from its well-known text. Apache SIS parses it and undoes the projection. The datum is shifted as it is for a
 * code, since SIS would need a database for that. No other class touches SIS, which takes a while to start.
 */
final class WktSystem {
    /** It would warn of that database. A logger keeps its level only while someone holds it. */
    private static final Logger LOG = quiet(Logger.getLogger("org.apache.sis"));

    /** A datum's drift of centimetres a year does not matter here, and SIS would ask for the date. */
    private static final Pattern DYNAMIC = Pattern.compile("DYNAMIC\\[\\s*FRAMEEPOCH\\[[^]]*]\\s*],");

    private WktSystem() {}

    private static Logger quiet(Logger logger) {
        if (logger.getLevel() == null) {
            logger.setLevel(Level.OFF);
        }
        return logger;
    }

    /** Throws an {@link IllegalArgumentException} if the text gives no system on Earth that can be used. */
    static Crs parse(String name, String text) {
        try {
            WKTFormat format = new WKTFormat();
            format.setConvention(Convention.WKT1);
            SingleCRS flat = CRS.getHorizontalComponent((CoordinateReferenceSystem) format.parseObject(
                    DYNAMIC.matcher(EsriWkt.standardised(text)).replaceAll("")));
            // Files store east first, whatever order the definition gives.
            boolean isNorthFirst = AxisDirection.NORTH.equals(
                    flat.getCoordinateSystem().getAxis(0).getDirection());
            return of(
                    name,
                    isNorthFirst
                            ? (SingleCRS) AbstractCRS.castOrCopy(flat).forConvention(AxesConvention.RIGHT_HANDED)
                            : flat);
        } catch (ParseException | FactoryException | RuntimeException e) {
            LOG.log(Level.FINE, name, e);
            throw new IllegalArgumentException(name, e);
        }
    }

    private static Crs of(String name, SingleCRS system) throws FactoryException {
        GeographicCRS base = system instanceof ProjectedCRS projected ? projected.getBaseCRS() : (GeographicCRS) system;
        MathTransform toDegrees = CRS.findOperation(
                        system, AbstractCRS.castOrCopy(base).forConvention(AxesConvention.NORMALIZED), null)
                .getMathTransform();
        GeodeticDatum datum = DatumOrEnsemble.asDatum(base);
        PrimeMeridian meridian = datum.getPrimeMeridian();
        double firstLongitude =
                meridian.getAngularUnit().getConverterTo(Units.DEGREE).convert(meridian.getGreenwichLongitude());
        String shift = ownShift(datum)
                .or(() -> datum.getEllipsoid().isSphere()
                        ? Optional.empty()
                        : EpsgTables.shiftOfDatum(datum.getName().getCode())
                                .or(() -> EpsgTables.shiftOfDatum(base.getName().getCode()))
                                .or(() -> shiftByCode(base)))
                .orElse("");
        UnaryOperator<Coordinate> toWgs84 =
                shift.isEmpty() ? UnaryOperator.identity() : shifting(datum.getEllipsoid(), shift);
        return new Crs(
                name,
                system instanceof ProjectedCRS ? Crs.Kind.PROJECTED : Crs.Kind.DEGREES,
                position -> {
                    double[] point = {position.x, position.y};
                    try {
                        toDegrees.transform(point, 0, point, 0, 1);
                    } catch (TransformException outsideItsArea) {
                        return Crs.NOWHERE;
                    }
                    double longitude = point[0] + firstLongitude;
                    return toWgs84.apply(new Coordinate(
                            system instanceof ProjectedCRS ? Math.IEEEremainder(longitude, 360) : longitude, point[1]));
                },
                shift.isEmpty() && Crs.isOldEllipsoid(datum.getEllipsoid().getSemiMajorAxis()));
    }

    /** EPSG has renamed some datums since its extract was made, but codes stay. */
    private static Optional<String> shiftByCode(GeographicCRS base) {
        return base.getIdentifiers().stream()
                .filter(id -> "EPSG".equalsIgnoreCase(id.getCodeSpace()))
                .flatMap(id -> EpsgTables.shiftOfSystem(id.getCode()).stream())
                .findFirst();
    }

    private static Optional<String> ownShift(GeodeticDatum datum) {
        return Arrays.stream(DefaultGeodeticDatum.castOrCopy(datum).getBursaWolfParameters())
                .findFirst()
                .map(BursaWolfParameters::getValues)
                .map(values -> Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(",")));
    }

    private static UnaryOperator<Coordinate> shifting(Ellipsoid shape, String shift) {
        double metres = shape.getAxisUnit().getConverterTo(Units.METRE).convert(1.0);
        return Crs.named("+proj=longlat +a=" + metres * shape.getSemiMajorAxis() + " +b="
                        + metres * shape.getSemiMinorAxis() + " +towgs84=" + shift)
                .conversion();
    }
}
