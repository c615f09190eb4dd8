package dev.trunkline.files.gdal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trunkline.api.Design;
import dev.trunkline.api.Options;
import dev.trunkline.api.Trunkline;
import dev.trunkline.api.files.Input;
import dev.trunkline.api.files.NetworkReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever GDAL makes of the example town must give its design. */
class GdalConversionsTest {
    private static final Path STREETS = Path.of("../examples/alderford/streets.geojson");
    private static final Path TABLE = Path.of("../examples/alderford/premises.csv");

    @TempDir
    static Path folder;

    private static Path premises;
    private static Design original;

    @BeforeAll
    static void solveTheOriginal() throws Exception {
        Gdal.assumeInstalled();
        premises = folder.resolve("premises.geojson");
        Gdal.run(
                "ogr2ogr",
                premises,
                TABLE,
                "-a_srs",
                "EPSG:4326",
                "-oo",
                "X_POSSIBLE_NAMES=longitude",
                "-oo",
                "Y_POSSIBLE_NAMES=latitude",
                "-oo",
                "AUTODETECT_TYPE=YES",
                "-oo",
                "KEEP_GEOM_COLUMNS=NO");
        original = solve(Input.of(STREETS), Input.of(TABLE));
    }

    private static Design solve(Input streets, Input homes) {
        NetworkReader reader = NetworkReader.create()
                .streets(streets)
                .premises(homes)
                .mapSetting("office", "-2.6,52.3")
                .mapSetting("prize", 1800)
                .mapSetting("cost-per-metre", 40)
                .mapSetting("drop-cost-per-metre", 15);
        return Trunkline.solve(
                reader.read(), Options.defaults().withAlgorithm("fgw").withThreads(1));
    }

    private static void assertSameDesign(Input streets, Input homes) {
        Design design = solve(streets, homes);

        assertThat(design.objective()).isCloseTo(original.objective(), withinPercentage(0.1));
        assertThat(design.nodes().stream().filter(id -> id.matches("p\\d+")))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(original.nodes().stream()
                        .filter(id -> id.matches("p\\d+"))
                        .toList());
    }

    private static Input converted(Path source, String name, String options) throws Exception {
        Path file = folder.resolve(name);
        Gdal.run(Stream.concat(Stream.of("ogr2ogr", file, source), Arrays.stream(options.split(" ", -1)))
                .toArray());
        return Input.of(file);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            .shp      | -t_srs EPSG:27700 -dim XYZM
            .shp.zip  | -t_srs EPSG:3857 -nlt PROMOTE_TO_MULTI
            .gpkg     | -t_srs EPSG:7405 -dim XYZ
            .geojson  | -t_srs EPSG:7405
            .kml      | -f KML
            .kmz      | -f LIBKML
            """)
    void givesTheSameDesign(String extension, String options) throws Exception {
        assertSameDesign(
                converted(STREETS, "roads" + extension, options), converted(premises, "homes" + extension, options));
    }

    @Test
    void soDoesAWorkbook() throws Exception {
        assertSameDesign(Input.of(STREETS), converted(TABLE, "homes.xlsx", "-oo AUTODETECT_TYPE=YES"));
    }

    @Test
    void soDoesOneGeoPackageWithALayerOfCurves() throws Exception {
        converted(STREETS, "town.gpkg", "-nln roads -nlt MULTICURVE -t_srs EPSG:25830");
        Input town = converted(premises, "town.gpkg", "-update -nln homes");

        assertSameDesign(town, town.layer("homes"));
    }
}
