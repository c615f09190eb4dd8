package dev.trunkline.files.read.feature;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.BadRows;
import dev.trunkline.files.read.BinaryForm;
import dev.trunkline.files.read.Expansion;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.Sqlite;
import dev.trunkline.files.read.feature.LayerChoice.Candidate;
import dev.trunkline.files.read.feature.LayerChoice.Holds;
import dev.trunkline.files.read.table.Column;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteLimits;

/** Reads a layer of features from an OGC GeoPackage, which it never changes. */
final class GeoPackageReader {
    /** A layer may be a view, and so any program. These bound its work by the size of the file. */
    private static final int STEPS_PER_CHECK = 10_000;

    private static final long CHECKS_FOR_ANY_FILE = 500;
    private static final long BYTES_PER_CHECK = 1_000;

    /** About what a feature takes in memory, however little it holds. */
    private static final int FEATURE_BYTES = 100;

    private final Connection database;
    private final long fileBytes;
    private final Source source;
    private final List<Column> wanted;

    private GeoPackageReader(Connection database, long fileBytes, Source source, List<Column> wanted) {
        this.database = database;
        this.fileBytes = fileBytes;
        this.source = source;
        this.wanted = wanted;
    }

    /** SQLite needs a file, so an upload or a packed file is copied to a temporary one. */
    static Layer read(InputStream content, Source source, List<Column> wanted) throws IOException {
        Path file = source.file();
        if (file != null && isPlainDatabase(file)) {
            return read(file, source, wanted);
        }
        Path copy = Files.createTempFile("trunkline-", ".gpkg");
        try {
            try (OutputStream target = Files.newOutputStream(copy)) {
                content.transferTo(target);
            }
            return read(copy, source, wanted);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private static boolean isPlainDatabase(Path file) throws IOException {
        if (!Files.isRegularFile(file) || !file.toUri().getScheme().equals("file")) {
            return false;
        }
        try (BufferedInputStream stored = new BufferedInputStream(Files.newInputStream(file))) {
            return BinaryForm.of(stored) == BinaryForm.GEOPACKAGE;
        }
    }

    private static Layer read(Path file, Source source, List<Column> wanted) throws IOException {
        // While a GIS has the file open, saved edits wait in its log. Otherwise nothing is locked or left behind.
        long logBytes = Path.of(file + "-wal").toFile().length();
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        try (Connection database = Sqlite.open(file.toUri() + (logBytes > 0 ? "" : "?immutable=1"), config)) {
            GeoPackageReader reader = new GeoPackageReader(database, Files.size(file) + logBytes, source, wanted);
            reader.boundWork();
            return LayerChoice.read(reader.layers(), source);
        } catch (SQLException e) {
            throw refusal(e);
        }
    }

    private static BadInputException refusal(SQLException e) {
        String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)^\\[\\w+][^(]*\\((.*)\\)$", "$1");
        if (cause.contains("no such table: gpkg_")) {
            return new BadInputException("is an SQLite database, but no GeoPackage with features", e);
        } else if (e.getErrorCode() == SQLiteErrorCode.SQLITE_INTERRUPT.code) {
            return new BadInputException("has a view that takes too long; export the layer as a table", e);
        }
        return new BadInputException(
                "is a GeoPackage that is damaged or cut short (" + cause.replaceAll("\\p{C}", "?") + ")", e);
    }

    private void boundWork() throws SQLException {
        database.unwrap(SQLiteConnection.class)
                .setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, (int) Math.min(fileBytes, Integer.MAX_VALUE));
        ProgressHandler.setHandler(database, STEPS_PER_CHECK, new ProgressHandler() {
            private long checksLeft = CHECKS_FOR_ANY_FILE + fileBytes / BYTES_PER_CHECK;

            @Override
            protected int progress() {
                return --checksLeft < 0 ? 1 : 0;
            }
        });
        try (Statement statement = database.createStatement()) {
            statement.execute("PRAGMA trusted_schema = OFF");
        }
    }

    private List<Candidate> layers() throws SQLException {
        List<Candidate> layers = new ArrayList<>();
        Expansion expansion = new Expansion(source.limits());
        try (Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery("""
                        SELECT g.table_name, g.column_name, g.geometry_type_name, s.*
                        FROM gpkg_geometry_columns g LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id""")) {
            while (row.next()) {
                Map<String, String> values = new HashMap<>();
                for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
                    String value = Objects.requireNonNullElse(row.getString(column), "");
                    expansion.add(value.length() + FEATURE_BYTES, fileBytes);
                    values.put(row.getMetaData().getColumnName(column).toLowerCase(Locale.ROOT), value);
                }
                layers.add(candidate(name -> values.getOrDefault(name, "")));
            }
        }
        if (layers.isEmpty()) {
            throw new BadInputException("is a GeoPackage with no layer of features");
        }
        return layers;
    }

    private Candidate candidate(UnaryOperator<String> described) throws SQLException {
        String table = described.apply("table_name");
        String shapes = described.apply("column_name");
        return new Candidate(table, holds(described.apply("geometry_type_name"), table, shapes), () -> {
            try {
                return read(table, shapes, system(described));
            } catch (SQLException e) {
                throw refusal(e);
            }
        });
    }

    /** A layer of both polygons and multi-polygons declares no type, so its first shapes are looked at. */
    private Holds holds(String type, String table, String shapes) throws SQLException {
        if (!type.toUpperCase(Locale.ROOT).startsWith("GEOM")) {
            return type.matches("(?i).*(STRING|CURVE)") ? Holds.LINES : Holds.SITES;
        }
        Set<Holds> found = new HashSet<>();
        try (Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery(
                        "SELECT " + Sqlite.quoted(shapes) + " FROM " + Sqlite.quoted(table) + " LIMIT 1000")) {
            while (row.next()) {
                Geometry shape = GeoPackageShape.read(row.getBytes(1));
                if (!shape.isEmpty()) {
                    found.add(shape.getDimension() == 1 ? Holds.LINES : Holds.SITES);
                }
            }
        } catch (BadInputException reportedIfItIsRead) {
            return Holds.ANYTHING;
        }
        return found.size() == 1 ? found.iterator().next() : Holds.ANYTHING;
    }

    private static @Nullable String system(UnaryOperator<String> described) {
        String code = described.apply("organization_coordsys_id");
        boolean isEpsg = described.apply("organization").equalsIgnoreCase("EPSG") && code.matches("[1-9]\\d*");
        // A definition serves where the code is newer than any that is known here.
        return Stream.of(described.apply("definition"), described.apply("definition_12_063"))
                .filter(text ->
                        text.contains("[") && !text.contains("[\"Undefined") && (!isEpsg || text.contains(code)))
                .findFirst()
                .orElse(isEpsg ? "EPSG:" + code : null);
    }

    private Layer read(String table, String shapes, @Nullable String system) throws SQLException {
        PropertyPicker properties = new PropertyPicker(wanted);
        List<Feature> features = new ArrayList<>();
        BadRows badRows = source.badRows();
        Expansion expansion = new Expansion(source.limits().with(Limit.DECOMPRESSED, Long.MAX_VALUE));
        try (Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery("SELECT * FROM " + Sqlite.quoted(table))) {
            ResultSetMetaData columns = row.getMetaData();
            List<String> names = new ArrayList<>();
            for (int column = 1; column <= columns.getColumnCount(); column++) {
                names.add(columns.getColumnName(column));
            }
            while (row.next()) {
                for (int column = 0; column < names.size(); column++) {
                    String value = text(row.getObject(column + 1));
                    expansion.add(value.length(), fileBytes);
                    if (!names.get(column).equalsIgnoreCase(shapes)) {
                        properties.offer(names.get(column), value);
                    }
                }
                byte[] shape = row.getBytes(shapes);
                expansion.add(FEATURE_BYTES + (shape == null ? 0 : shape.length), fileBytes);
                String place = "layer " + Quote.of(table) + ", feature " + row.getRow();
                Map<Column, String> values = properties.take();
                badRows.attempt(() -> features.add(feature(place, shape, values)));
            }
        }
        badRows.finish();
        return new Layer(Layer.Form.GEOJSON, features, system, "", properties.otherNames());
    }

    private static Feature feature(String place, byte @Nullable [] shape, Map<Column, String> values) {
        try {
            return new Feature(place, GeoPackageShape.read(shape), values);
        } catch (BadInputException e) {
            throw new BadInputException(place + ": " + e.getMessage(), e);
        }
    }

    private static String text(@Nullable Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        return value == null || value instanceof byte[] ? "" : value.toString();
    }
}
