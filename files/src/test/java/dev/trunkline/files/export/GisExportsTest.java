package dev.trunkline.files.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.files.gdal.Gdal;
import dev.trunkline.files.load.FileRole;
import dev.trunkline.files.load.InstanceLoader;
import dev.trunkline.files.map.MapSetting;
import dev.trunkline.files.read.Overrides;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.feature.LayerReader;
import dev.trunkline.files.read.feature.OsmScope;
import dev.trunkline.files.read.table.Column;
import dev.trunkline.files.survey.Survey;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GisExportsTest {
    private static final String ODD_ID = "=1+1 <b>&]]> Łódź";

    private static final VerifiedDesign HAMLET = hamlet();

    @TempDir
    Path folder;

    private static VerifiedDesign hamlet() {
        String streets =
                "WKT,id,built\n\"LINESTRING (27 60, 27.003 60)\",old,yes\n\"LINESTRING (27.003 60, 27.006 60)\",new,no";
        String homes = "id,lon,lat,homes,prize\n" + ODD_ID
                + ",27.005,60.0002,3,90000\n007,27.004,59.9998,1,90000\nfar,27.005,60.01,1,5";
        Instance map = new InstanceLoader()
                .add(FileRole.STREETS, Source.of("streets", streets.getBytes(UTF_8)))
                .add(FileRole.PREMISES, Source.of("homes", homes.getBytes(UTF_8)))
                .set(MapSetting.OFFICE, "27,60.0001")
                .load(new Overrides("fibre", List.of(), Map.of(), null, flag -> flag), note -> {});
        return solved(map);
    }

    private static VerifiedDesign solved(Instance instance) {
        return Engine.solve(instance, SolveOptions.of("auto").withThreads(1).withWorkLimit(100_000));
    }

    private Path written(VerifiedDesign design, String name) {
        return new DesignTarget(folder.resolve(name), "").write(design);
    }

    private static List<MapFeature> features(VerifiedDesign design) {
        return FeatureLayer.of(new Survey(design)).stream()
                .flatMap(layer -> layer.features().stream())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"design.gpkg", "design.kml"})
    void eachKindIsALayerThatReadsBackWithItsShapes(String name) {
        Path file = written(HAMLET, name);
        Column id = Column.text("id");
        Map<String, List<MapFeature>> byKind =
                features(HAMLET).stream().collect(Collectors.groupingBy(MapFeature::kind));

        assertThat(FibreDesigns.export(HAMLET, ExportForm.ofFile(name).orElseThrow()))
                .contains("prices are illustrative");
        assertThat(byKind)
                .containsKeys(
                        "trench", "duct", "drop", "cable", "premises", "office", "cabinet", "terminal", "cabinet area");
        byKind.forEach((kind, features) -> assertThat(
                        LayerReader.read(Source.of(file).withLayer(kind), List.of(id), OsmScope.ALL)
                                .features())
                .extracting(read -> read.text(id) + read.shape())
                .containsExactlyElementsOf(features.stream()
                        .map(feature -> feature.properties().get("id") + String.valueOf(feature.geometry()))
                        .toList()));
    }

    @Test
    void theWorkbookHoldsBothTablesWithTextAsText() throws IOException {
        try (ReadableWorkbook book =
                new ReadableWorkbook(written(HAMLET, "design.xlsx").toFile())) {
            assertThat(book.getSheets().map(sheet -> sheet.getName())).containsExactly("bill", "splices");
            assertThat(book.getFirstSheet().read().stream()
                            .skip(1)
                            .map(row -> row.getCellAsNumber(3).map(BigDecimal::doubleValue)))
                    .containsExactlyElementsOf(FibreDesigns.rows(HAMLET, ExportForm.CSV).stream()
                            .map(row -> Optional.of(row.get("cost"))
                                    .filter(cost -> !cost.isEmpty())
                                    .map(Double::valueOf))
                            .toList());
            List<Cell> premises = book.getSheet(1).orElseThrow().read().stream()
                    .map(row -> row.getCell(0))
                    .toList();
            assertThat(premises).extracting(Cell::getType).containsOnly(CellType.STRING);
            assertThat(premises)
                    .extracting(Cell::getText)
                    .containsExactlyInAnyOrder("premises", "007", ODD_ID, ODD_ID, ODD_ID);
        }
        try (ReadableWorkbook book =
                new ReadableWorkbook(written(HAMLET, "north-splices.xlsx").toFile())) {
            assertThat(book.getSheets().map(sheet -> sheet.getName())).containsExactly("splices");
        }
    }

    @Test
    void kmlIsRefusedWhereCoordinatesAreNoDegrees() {
        VerifiedDesign onAGrid = solved(FibreDesigns.read("x,y\n0,0\n300,400"));

        assertThatThrownBy(() -> written(onAGrid, "design.kml"))
                .hasMessageContaining("KML needs longitudes and latitudes");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aGeoPackageThatALayerWasReadFromIsNotOverwritten() {
        Path file = written(HAMLET, "town.gpkg");

        assertThatThrownBy(() ->
                        new DesignTarget(file, "").checkWritable(List.of("town"), List.of(Path.of(file + ":trench"))))
                .hasMessageContaining("would overwrite an input");
    }

    @ParameterizedTest
    @ValueSource(strings = {"design.geojson", "design.gpkg", "design.kml"})
    void gdalFindsEveryFeatureOfAMap(String name) throws Exception {
        Gdal.assumeInstalled();

        String listing = Gdal.run("ogrinfo", "-ro", "-al", written(HAMLET, name));

        assertThat(listing)
                .doesNotContain("Warning", "ERROR")
                .contains(
                        "ID[\"EPSG\",4326]",
                        "id (String) = " + ODD_ID,
                        "POINT (27.005 60.0002)",
                        "prize (Real) = 90000");
        assertThat(listing).containsPattern("served \\(Integer.*\\) = 1");
        assertThat(listing.lines().filter(line -> line.startsWith("OGRFeature")))
                .hasSameSizeAs(features(HAMLET));
    }

    @Test
    void gdalOpensTheWorkbookAndADesignOfNothing() throws Exception {
        Gdal.assumeInstalled();
        VerifiedDesign nothing = solved(FibreDesigns.read("{'nodes': [{'id': 'a'}]}"));

        assertThat(Gdal.run("ogrinfo", "-ro", "-al", written(HAMLET, "design.xlsx")))
                .contains("Layer name: bill", "Layer name: splices", "premises (String) = 007");
        assertThat(Gdal.run("ogrinfo", "-ro", "-al", written(nothing, "nothing.gpkg")))
                .contains("using driver `GPKG' successful")
                .doesNotContain("Warning", "ERROR");
    }
}
