package dev.trunkline.files.read.feature;

import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.table.Column;
import dev.trunkline.files.read.table.Row;
import dev.trunkline.files.read.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Reads features from CSV, each placed by a longitude and a latitude, by x and y, or by well-known text. */
final class TableFeatures {
    private static final Column LONGITUDE =
            Column.number("longitude", "lon", "lng", "long", "längengrad", "longitud", "lon dd", "gps longitude");
    private static final Column LATITUDE =
            Column.number("latitude", "lat", "breitengrad", "latitud", "lat dd", "gps latitude");
    private static final Column X = Column.number("x", "easting", "east", "x coord", "x coordinate", "point x");
    private static final Column Y = Column.number("y", "northing", "north", "y coord", "y coordinate", "point y");
    private static final Column WKT = Column.text("wkt", "geometry", "geom", "the geom");

    private final Table table;
    private final List<Column> wanted;
    private final boolean inDegrees;
    private final Column east;
    private final Column north;

    private TableFeatures(Table table, List<Column> wanted) {
        this.table = table;
        this.wanted = wanted;
        this.inDegrees = (table.has(LONGITUDE) && table.has(LATITUDE)) || !(table.has(X) || table.has(Y));
        this.east = inDegrees ? LONGITUDE : X;
        this.north = inDegrees ? LATITUDE : Y;
    }

    static Layer parse(InputStream text, Source source, List<Column> wanted) throws IOException {
        List<Column> columns = new ArrayList<>(List.of(LONGITUDE, LATITUDE, X, Y, WKT));
        columns.addAll(wanted);
        return new TableFeatures(Table.parse(text, source, columns, List.of()), wanted).read();
    }

    private Layer read() {
        boolean byText = table.has(WKT) && !(table.has(east) && table.has(north));
        if (!byText) {
            table.require(east, north);
        }
        List<Feature> features = new ArrayList<>();
        table.forEachRow(row ->
                features.add(new Feature("line " + row.line(), byText ? wellKnownText(row) : point(row), values(row))));
        String crs = inDegrees && !byText ? Layer.LONGITUDE_LATITUDE : null;
        return new Layer(Layer.Form.TABLE, features, crs, "", table.otherHeadings());
    }

    private Geometry point(Row row) {
        if (row.isBlank(east) && row.isBlank(north)) {
            return Shapes.all(List.of());
        }
        return Shapes.point(
                inDegrees
                        ? new Coordinate(row.smallNumber(east), row.smallNumber(north))
                        : new Coordinate(row.number(east), row.number(north)));
    }

    private static Geometry wellKnownText(Row row) {
        try {
            return row.isBlank(WKT) ? Shapes.all(List.of()) : new WKTReader().read(row.text(WKT));
        } catch (ParseException | IllegalArgumentException e) {
            throw row.error(Quote.of(row.text(WKT)) + " is not a shape in well-known text");
        }
    }

    private Map<Column, String> values(Row row) {
        Map<Column, String> values = new HashMap<>();
        for (Column column : wanted) {
            if (!row.isBlank(column)) {
                values.put(column, column.isNumeric() ? Double.toString(row.number(column)) : row.text(column));
            }
        }
        return Map.copyOf(values);
    }
}
