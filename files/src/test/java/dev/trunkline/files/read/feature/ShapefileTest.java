package dev.trunkline.files.read.feature;

import static dev.trunkline.files.read.TestFiles.zip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.files.read.BadRows;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.Subject;
import dev.trunkline.files.read.TestFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;

class ShapefileTest {
    private static final byte[] POINTS = shapes(1, point(1, 3, 4), point(1, 5, 6));
    private static final byte[] LINES = shapes(3, parts(3, new double[] {0, 0, 1, 1}));
    private static final byte[] NAMES = table("id", 'C', UTF_8, " a", " b");

    private final LayerReading reading = new LayerReading();

    private static ByteBuffer record(int type) {
        return ByteBuffer.allocate(600).order(ByteOrder.LITTLE_ENDIAN).putInt(type);
    }

    private static ByteBuffer point(int type, double... numbers) {
        ByteBuffer record = record(type);
        Arrays.stream(numbers).forEach(record::putDouble);
        return record;
    }

    /** The rest of the record stands for heights and measures. */
    private static ByteBuffer parts(int type, double[]... parts) {
        ByteBuffer record = record(type)
                .position(36)
                .putInt(parts.length)
                .putInt(Arrays.stream(parts).mapToInt(part -> part.length / 2).sum());
        int start = 0;
        for (double[] part : parts) {
            record.putInt(start);
            start += part.length / 2;
        }
        Arrays.stream(parts).flatMapToDouble(Arrays::stream).forEach(record::putDouble);
        return record.position(record.position() + (type > 10 ? 16 + 8 * start : 0));
    }

    private static byte[] shapes(int type, ByteBuffer... records) {
        ByteBuffer file = ByteBuffer.allocate(2000)
                .putInt(9994)
                .putInt(32, Integer.reverseBytes(type))
                .position(100);
        for (ByteBuffer record : records) {
            file.putInt(1).putInt(record.position() / 2).put(record.flip());
        }
        return Arrays.copyOf(file.putInt(24, file.position() / 2).array(), file.position());
    }

    /** One field. Each record begins with its mark of deletion. */
    private static byte[] table(String field, char type, Charset charset, String... records) {
        ByteBuffer file = ByteBuffer.allocate(65 + 21 * records.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {3, 126, 1, 31})
                .putInt(records.length)
                .putChar((char) 65)
                .putChar((char) 21)
                .put(32, field.getBytes(UTF_8))
                .put(43, (byte) type)
                .put(48, (byte) 20)
                .put(64, (byte) '\r');
        for (int i = 0; i < records.length; i++) {
            file.put(65 + 21 * i, records[i].getBytes(charset));
        }
        return file.array();
    }

    @Test
    void readsEveryKindOfShapeWithoutItsHeights() {
        byte[] file = shapes(
                11,
                point(11, 1, 2, 30, 40),
                point(21, 3, 4, 9),
                record(0),
                parts(13, new double[] {0, 0, 1, 0}, new double[] {2, 0, 3, 1}),
                parts(25, new double[] {0, 0, 0, 1, 1, 1, 1, 0, 0, 0}));

        assertThat(reading.features(Source.of("s.shp", file)))
                .containsExactly(
                        "POINT (1 2)",
                        "POINT (3 4)",
                        "GEOMETRYCOLLECTION EMPTY",
                        "MULTILINESTRING ((0 0, 1 0), (2 0, 3 1))",
                        "POLYGON ((0 0, 0 1, 1 1, 1 0, 0 0))");
        assertThat(reading.notes).anyMatch(note -> note.contains("no .dbf")).anyMatch(note -> note.contains("no .prj"));
    }

    @Test
    void tellsAHoleFromAnOutlineThatRunsTheWrongWay() {
        byte[] file = shapes(
                5,
                parts(
                        5,
                        new double[] {1, 1, 2, 1, 2, 2, 1, 2, 1, 1},
                        new double[] {0, 0, 0, 4, 4, 4, 4, 0, 0, 0},
                        new double[] {7, 0, 9, 0, 9, 2, 7, 2, 7, 0}));

        Geometry shape =
                reading.layer(Source.of("s.shp", file)).features().get(0).shape();

        assertThat(IntStream.range(0, shape.getNumGeometries())
                        .mapToDouble(
                                i -> shape.getGeometryN(i).getEnvelopeInternal().getWidth()))
                .containsExactly(4.0, 2.0);
    }

    @Test
    void findsSideFilesInAnyCaseAndLeavesOutDeletedRecords(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("HOMES.DBF"), table("ID", 'N', UTF_8, "*  1.000", "  20.000"));
        Files.writeString(folder.resolve("HOMES.Prj"), "\ufeffEPSG:3067\r\n");
        Source source = Source.of(Files.write(folder.resolve("HOMES.SHP"), POINTS));

        assertThat(reading.features(source)).containsExactly("20 POINT (5 6)");
        assertThat(reading.layer(source).crs()).isEqualTo("EPSG:3067");
    }

    @Test
    void joinsSideFilesThatWereUploadedWithIt() {
        List<Source> joined = Source.joinSideFiles(
                List.of(Source.of("a.dbf", NAMES), Source.of("a.shp", POINTS), Source.of("b.dbf", NAMES)));

        assertThat(joined).hasSize(2);
        assertThat(reading.features(joined.get(0))).containsExactly("a POINT (3 4)", "b POINT (5 6)");
        reading.assertRefused(joined.get(1), "give the .shp file");
    }

    @Test
    void followsTheIndexPastAStaleRecord() {
        byte[] index = ByteBuffer.allocate(108).putInt(100, 64).array();

        assertThat(reading.features(Source.of("z", zip("a.shp", POINTS, "a.shx", index))))
                .containsExactly("POINT (5 6)");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, UTF-8, Łódź",
        "UTF-8, '', Łódź",
        "windows-1250, ANSI 1250, Łódź",
        "ISO-8859-2, 88592, Łódź",
        "windows-1251, 1251, Тверь",
        "Shift_JIS, 932, 東京",
        "windows-1252, '', Café"
    })
    void decodesNamesByTheirCodePage(Charset stored, String declared, String name) {
        byte[] file = zip("a.shp", POINTS, "a.dbf", table("name", 'C', stored, " " + name, " b"), "a.cpg", declared);

        assertThat(reading.features(Source.of("z", file))).first().isEqualTo(name + " POINT (3 4)");
    }

    @Test
    void completesANameThatTheFormatCutShort() {
        Layer layer = reading.layer(
                Source.of("z", zip("a.shp", POINTS, "a.dbf", table("building_f", 'N', UTF_8, "   24", " *****"))));

        assertThat(layer.features())
                .extracting(feature -> feature.amount(LayerReading.FLATS, 1))
                .containsExactly(24.0, 1.0);
        assertThat(reading.notes).anyMatch(note -> note.contains("\"building_f\" was read as \"building:flats\""));
    }

    @Test
    void choosesTheOnlyShapefileOfAnArchiveThatFits() {
        byte[] file = zip(
                "__MACOSX/gis/._ROADS.SHP",
                "junk",
                "gis/ROADS.SHP",
                LINES,
                "gis/homes.shp",
                POINTS,
                "gis/homes.dbf",
                NAMES,
                "gis/offices.shp",
                POINTS);

        assertThat(reading.features(Source.of("gis.zip", file).withSubject(Subject.STREETS)))
                .containsExactly("LINESTRING (0 0, 1 1)");
        assertThat(reading.features(Source.of("gis.zip:Homes", file)))
                .containsExactly("a POINT (3 4)", "b POINT (5 6)");
        reading.assertRefused(
                Source.of("gis.zip", file).withSubject(Subject.SITES), "\"homes\", \"offices\"", "as in gis.zip:homes");
        reading.assertRefused(Source.of("gis.zip:rivers", file), "has no layer \"rivers\"", "\"ROADS\"");
    }

    @Test
    void refusesDamageByItsPlace() {
        byte[] boastful = ByteBuffer.wrap(LINES.clone())
                .putInt(148, Integer.reverseBytes(Integer.MAX_VALUE))
                .array();

        reading.assertRefused(Source.of("a.shp", Arrays.copyOf(POINTS, 140)), "cut short");
        assertThat(reading.features(
                        Source.of("a.shp", shapes(1, record(1), point(1, 5, 6))).withBadRows(BadRows.Policy.SKIP)))
                .containsExactly("POINT (5 6)");
        reading.assertRefused(Source.of("a.shp", boastful), "record 1: the shape is damaged");
        reading.assertRefused(
                Source.of("z", zip("a.shp", LINES, "a.dbf", NAMES)), "a.shp: has 1 shapes, but its .dbf file has 2");
        reading.assertRefused(Source.of("z", Arrays.copyOf(zip("a.shp", LINES), 60)), "damaged or cut short");
        reading.assertRefused(Source.of("z", zip("inner.csv", zip("a.shp", LINES))), "inner.csv: is a zip archive");
    }

    @Test
    void aZipGivesAFileOfAnotherFormatWhereItIsNamedOrAloneFits() {
        byte[] mixed =
                zip("roads.shp", LINES, "homes.csv", "id,lon,lat\nh,1,2", "about.json", "{\"licence\": \"CC0\"}");
        byte[] packaged = zip("d/town.gpkg", TestFiles.seed("streets/streets.gpkg"), "d/about.json", "{}");

        assertThat(reading.features(Source.of("a.zip", mixed).withSubject(Subject.SITES)))
                .containsExactly("h POINT (1 2)");
        assertThat(reading.features(Source.of("a.zip:homes", mixed))).containsExactly("h POINT (1 2)");
        assertThat(reading.features(Source.of("a.zip", packaged))).isNotEmpty();
        reading.assertRefused(Source.of("a.zip", zip("homes.xlsx", zip("a", "b"))), "\"homes.xlsx\"", "unpack");
        reading.assertRefused(Source.of("a.fgb", "fgb\3fgb\0".getBytes(UTF_8)), "FlatGeobuf", "GeoPackage");
    }

    @Test
    void stopsAZipBomb() {
        byte[] bomb = zip("a.shp", POINTS, "a.dbf", new byte[8 << 20]);

        reading.assertRefused(Source.of("z", bomb), "--max-compression-ratio");
        reading.assertRefused(
                Source.of("z", bomb).withLimits(Limits.DEFAULTS.with(Limit.DECOMPRESSED, 1000)), "--max-decompressed");
    }
}
