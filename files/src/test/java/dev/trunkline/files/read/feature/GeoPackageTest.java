package dev.trunkline.files.read.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trunkline.files.read.BadRows;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.Subject;
import dev.trunkline.files.read.TestFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;

class GeoPackageTest {
    private static final String POINT = "x'47500001e61000000101000000000000000000f03f0000000000000040'";

    private final LayerReading reading = new LayerReading();

    @TempDir
    Path folder;

    /** The seed, whose one layer is "streets", after some statements. */
    private Path edited(String statements) throws IOException, SQLException {
        Path file = Files.write(folder.resolve("my town?.gpkg"), TestFiles.seed("streets/streets.gpkg"));
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
                Statement statement = database.createStatement()) {
            statement.executeUpdate(statements);
        }
        return file;
    }

    private static String layer(String name, String definition) {
        return "CREATE " + definition + "; INSERT INTO gpkg_geometry_columns VALUES ('" + name
                + "', 'geom', 'GEOMETRY', 4326, 0, 0);";
    }

    private static String points(String name) {
        return layer(name, "TABLE \"" + name + "\" AS SELECT 7.0 AS id, " + POINT + " AS geom, 24 AS building_flats");
    }

    @Test
    void takesTheOnlyLayerThatFitsAndLeavesNoTrace() throws Exception {
        Path file = edited(points("homes") + "PRAGMA journal_mode = WAL");

        assertThat(reading.features(Source.of(file).withSubject(Subject.SITES))).containsExactly("7 POINT (1 2)");
        assertThat(reading.features(Source.of(file).withSubject(Subject.STREETS)))
                .hasSize(2);
        assertThat(reading.features(
                        Source.of("upload", Files.readAllBytes(file)).withSubject(Subject.STREETS_AND_PREMISES)))
                .hasSize(3);
        assertThat(folder.toFile().list()).hasSize(1);
    }

    @Test
    void asksForALayerWhereSeveralFit() throws Exception {
        Path file = edited(points("homes") + points("a:b c"));

        reading.assertRefused(
                Source.of(file).withSubject(Subject.SITES), "\"homes\", \"a:b c\"", "as in " + file + ":homes");
        assertThat(reading.layer(Source.of(Path.of(file + ":a:b c"))).features())
                .extracting(home -> home.text(LayerReading.FLATS))
                .containsExactly("24");
    }

    @Test
    void seesEditsThatAGisHasSavedToItsLog() throws Exception {
        Path file = edited("PRAGMA journal_mode = WAL");
        try (Connection gis = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
                Statement statement = gis.createStatement()) {
            statement.executeUpdate("DELETE FROM streets WHERE fid = 1");

            assertThat(reading.features(Source.of(file)))
                    .singleElement()
                    .asString()
                    .startsWith("Mill Lane");
        }
    }

    @Test
    void followsAnArc() {
        ByteBuffer shape = ByteBuffer.allocate(65)
                .put(HexFormat.of().parseHex("4750000000000000" + "00" + "00000008" + "00000003"));
        DoubleStream.of(-100, 0, 0, 100, 100, 0).forEach(shape::putDouble);

        Geometry arc = GeoPackageShape.read(shape.array());

        assertThat(arc.getLength()).isCloseTo(100 * Math.PI, withinPercentage(0.03));
        assertThat(arc.getEnvelopeInternal().getMinY()).isZero();
    }

    @Test
    void stopsAViewThatNeverEnds() throws Exception {
        String endless = "AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT " + POINT
                + " AS geom FROM n";
        Path file =
                edited((layer("many", "VIEW many " + endless) + layer("slow", "VIEW slow " + endless + " WHERE i < 0"))
                        .replace("GEOMETRY", "POINT"));

        reading.assertRefused(Source.of(file).withLayer("many"), "--max-compression-ratio");
        reading.assertRefused(Source.of(file).withLayer("slow"), "takes too long");
    }

    @Test
    void refusesDamageAndOtherDatabases() throws Exception {
        reading.assertRefused(
                Source.of("cut", Arrays.copyOf(TestFiles.seed("streets/streets.gpkg"), 1500)), "damaged or cut short");
        reading.assertRefused(
                Source.of(edited("UPDATE streets SET geom = x'4750' WHERE fid = 2")), "layer \"streets\", feature 2");
        assertThat(reading.features(Source.of(edited("UPDATE streets SET geom = x'00' WHERE fid = 1"))
                        .withBadRows(BadRows.Policy.SKIP)))
                .singleElement()
                .asString()
                .startsWith("Mill Lane");
        reading.assertRefused(Source.of(edited("DROP TABLE gpkg_geometry_columns")), "no GeoPackage");
    }
}
