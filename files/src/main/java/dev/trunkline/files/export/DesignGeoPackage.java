package dev.trunkline.files.export;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.files.read.Sqlite;
import dev.trunkline.files.survey.Survey;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.sqlite.SQLiteConfig;

/** A design's {@link DesignFeatures} as an OGC GeoPackage 1.2, with a layer for each kind. */
final class DesignGeoPackage {
    private static final int WGS84 = 4326;
    private static final int UNDEFINED_GRID = -1;
    private static final int LOCAL_GRID = 100_000;

    private static final String TABLES = """
            PRAGMA application_id = 0x47504B47;
            PRAGMA user_version = 10200;
            CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
                organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
            CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
                description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
                min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
            CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
                column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
                srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
                PRIMARY KEY (table_name, column_name));
            INSERT INTO gpkg_spatial_ref_sys VALUES
                ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
                ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
                ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],\
            PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]', NULL)""";

    private final Connection database;
    private final int system;
    private final Survey survey;
    private final WKBWriter shapes = new WKBWriter();

    private DesignGeoPackage(Connection database, Survey survey) {
        Geography geography = survey.placed().instance().geography();
        this.database = database;
        this.system = geography == null ? UNDEFINED_GRID : geography.onEarth() ? WGS84 : LOCAL_GRID;
        this.survey = survey;
    }

    /** Leaves the target open. SQLite needs a file, so it writes a temporary one. */
    static void write(VerifiedDesign design, OutputStream target) throws IOException {
        SQLiteConfig config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.OFF);
        config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
        Path draft = Files.createTempFile("trunkline-", ".gpkg");
        try {
            try (Connection database = Sqlite.open(draft.toUri().toString(), config)) {
                new DesignGeoPackage(database, new Survey(design)).fill();
            }
            Files.copy(draft, target);
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private void fill() throws SQLException {
        database.setAutoCommit(false);
        try (Statement statement = database.createStatement()) {
            statement.executeUpdate(TABLES);
        }
        if (system == LOCAL_GRID) {
            execute(
                    "INSERT INTO gpkg_spatial_ref_sys VALUES ('Local grid', ?, 'NONE', ?, ?, NULL)",
                    system,
                    system,
                    DesignGeoJson.LOCAL_CRS);
        }
        for (FeatureLayer layer : FeatureLayer.of(survey)) {
            declare(layer);
            insert(layer);
        }
        database.commit();
    }

    private void declare(FeatureLayer layer) throws SQLException {
        String type = layer.shapes()
                .findFirst()
                .map(Geometry::getGeometryType)
                .orElse("Geometry")
                .toUpperCase(Locale.ROOT);
        String fields = layer.fields().entrySet().stream()
                .map(field -> ", " + Sqlite.quoted(field.getKey()) + " " + field.getValue())
                .collect(Collectors.joining());
        execute("CREATE TABLE " + Sqlite.quoted(layer.kind())
                + " (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom " + type + fields + ")");
        execute(
                "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id) VALUES (?, 'features', ?, ?, ?)",
                layer.kind(),
                layer.kind(),
                FeatureLayer.description(survey),
                system);
        execute("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)", layer.kind(), type, system);
        Envelope extent = new Envelope();
        layer.shapes().forEach(shape -> extent.expandToInclude(shape.getEnvelopeInternal()));
        if (!extent.isNull()) {
            execute(
                    "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?",
                    extent.getMinX(),
                    extent.getMinY(),
                    extent.getMaxX(),
                    extent.getMaxY(),
                    layer.kind());
        }
    }

    private void insert(FeatureLayer layer) throws SQLException {
        try (PreparedStatement row = database.prepareStatement("INSERT INTO " + Sqlite.quoted(layer.kind())
                + " VALUES (NULL, ?" + ", ?".repeat(layer.fields().size()) + ")")) {
            for (MapFeature feature : layer.features()) {
                Geometry shape = feature.geometry();
                row.setBytes(1, shape == null ? null : stored(shape));
                int column = 2;
                for (String field : layer.fields().keySet()) {
                    Object value = feature.properties().get(field);
                    row.setObject(column++, value instanceof BigDecimal figure ? figure.doubleValue() : value);
                }
                row.addBatch();
            }
            row.executeBatch();
        }
    }

    /** A big-endian header with no envelope, and then well-known binary. */
    private byte[] stored(Geometry shape) {
        byte[] binary = shapes.write(shape);
        return ByteBuffer.allocate(8 + binary.length)
                .put(new byte[] {'G', 'P', 0, 0})
                .putInt(system)
                .put(binary)
                .array();
    }

    private void execute(String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = database.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            statement.executeUpdate();
        }
    }
}
