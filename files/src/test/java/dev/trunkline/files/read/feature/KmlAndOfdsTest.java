package dev.trunkline.files.read.feature;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.model.Instance;
import dev.trunkline.files.load.FileRole;
import dev.trunkline.files.load.InstanceLoader;
import dev.trunkline.files.map.MapSetting;
import dev.trunkline.files.read.BadRows;
import dev.trunkline.files.read.Overrides;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.Subject;
import dev.trunkline.files.read.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KmlAndOfdsTest {
    private static final String KML = """
            <?xml version="1.0"?>
            <kml xmlns="http://www.opengis.net/kml/2.2"><Document xsi:schemaLocation="undeclared"><name>homes</name>
              <Folder><name>roads</name>
                <Placemark><name>High &amp; Low</name><LookAt><longitude>9</longitude></LookAt><MultiGeometry>
                  <LineString><coordinates> 1,2,30
                    3, 4 </coordinates></LineString>
                  <gx:Track><gx:coord>5 6 0</gx:coord><gx:coord>7 8 0</gx:coord></gx:Track></MultiGeometry></Placemark></Folder>
              <Folder><name>sites</name>
                <Placemark><name>Inn</name><ExtendedData><Data name="id"><value>007</value></Data></ExtendedData>
                  <Point><coordinates>1,2</coordinates></Point></Placemark>
                <Placemark><description><![CDATA[<table><tr><td>building_flats</td> <td>24</td></tr></table>]]></description>
                  <Polygon><outerBoundaryIs><LinearRing><coordinates>0,0 0,1 1,1 1,0</coordinates></LinearRing></outerBoundaryIs></Polygon>
                </Placemark></Folder>
            </Document></kml>""";

    private static final String LINK = "<kml><NetworkLink><Link><href>layers/a.kml</href></Link></NetworkLink></kml>";

    private final LayerReading reading = new LayerReading();

    private static Source text(String name, String content) {
        return Source.of(name, content.getBytes(UTF_8));
    }

    @Test
    void readsPlacemarksWithTheirData() {
        assertThat(reading.features(text("a.kml", KML)))
                .containsExactly(
                        "High & Low MULTILINESTRING ((1 2, 3 4), (5 6, 7 8))",
                        "007 POINT (1 2)",
                        "POLYGON ((0 0, 0 1, 1 1, 1 0, 0 0))");
        assertThat(reading.layer(text("a.kml", KML)).features().get(2).text(LayerReading.FLATS))
                .isEqualTo("24");
    }

    @Test
    void readsOneFolderOnce() {
        assertThat(reading.features(text("a.kml:sites", KML))).hasSize(2);
        assertThat(reading.features(text("a.kml:homes", KML.replace("sites", "homes"))))
                .hasSize(3);
        reading.assertRefused(text("a.kml:rivers", KML), "has no folder \"rivers\"", "\"roads\"");
    }

    @Test
    void readsEveryDocumentOfAKmzAndFollowsNoLink() {
        assertThat(reading.features(Source.of("a.kmz", TestFiles.zip("doc.kml", LINK, "layers/a.kml", KML))))
                .hasSize(3);
        reading.assertRefused(text("a.kml", LINK), "only links to another file");
    }

    @Test
    void expandsNoEntity(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "text");
        for (String entity : List.of("'ha ha'", "SYSTEM '" + other.toUri() + "'")) {
            reading.assertRefused(
                    text(
                            "a.kml",
                            "<!DOCTYPE kml [<!ENTITY e " + entity
                                    + ">]><kml><Placemark><name>&e;</name></Placemark></kml>"),
                    "not valid XML",
                    "\"e\"");
        }
    }

    @Test
    void refusesKmlByLineAndCause() {
        reading.assertRefused(text("a.kml", KML.replace("1,2<", "1,5,2,5<")), "line 9, placemark 2", "\"1,5,2,5\"");
        assertThat(reading.features(text("a.kml", KML.replace("1,2<", "1;2<")).withBadRows(BadRows.Policy.SKIP)))
                .hasSize(2);
        reading.assertRefused(text("a.kml", KML.substring(0, 400)), "not valid XML");
        reading.assertRefused(text("a.kml", "<kml>" + "<Folder>".repeat(1000)), "nesting depth");
    }

    @Test
    void anOpenFibreNetworkIsWhatStandsOfIt() {
        Source network = Source.of("network.json", TestFiles.seed("streets/network.json"));

        assertThat(reading.features(network))
                .containsExactly("main LINESTRING (-2.601 52.3, -2.6008 52.3, -2.599 52.3, -2.598 52.3)");
        assertThat(reading.notes).singleElement().asString().contains("left out: 1 microwave, 1 planned");
        assertThat(reading.features(network.withSubject(Subject.SITES)))
                .containsExactly("1 POINT (-2.601 52.3)", "2 POINT (-2.598 52.3)");
        reading.assertRefused(text("n.json", "{\"networks\": [{\"id\": \"n\"}]}"), "no spans that stand");
    }

    private static Instance map(String network, List<String> notes, String... rules) {
        InstanceLoader loader = new InstanceLoader()
                .add(FileRole.STREETS, Source.of("network", TestFiles.seed("streets/" + network)))
                .add(FileRole.OFFICES, Source.of("network", TestFiles.seed("streets/" + network)))
                .add(FileRole.PREMISES, text("homes", "id,lon,lat\nh,-2.599,52.3001"));
        List.of(rules).forEach(number -> loader.set(MapSetting.MAP_RULES, number));
        return loader.load(new Overrides(null, List.of(), Map.of(), null, flag -> flag), notes::add);
    }

    @Test
    void itsGeoJsonGivesTheSameSpansAndTheNodesThatStand() {
        Instance map = map("spans.geojson", reading.notes);

        assertThat(map.geography().edges().streets())
                .extracting(street -> street.id())
                .containsExactly("main");
        assertThat(map.nodes().roots()).hasSize(1);
        assertThat(DoubleStream.of(map.edges().cable()).sum())
                .isCloseTo(
                        DoubleStream.of(map("network.json", new ArrayList<>())
                                        .edges()
                                        .cable())
                                .sum(),
                        within(1e-6));
        assertThat(reading.notes).anyMatch(note -> note.contains("left out: 1 microwave, 1 planned"));
        assertThat(map("spans.geojson", new ArrayList<>(), "1")
                        .geography()
                        .edges()
                        .streets())
                .hasSize(3);
    }

    @Test
    void theStreetsOfAKmlFileAreNoPremisesThatLackAPosition() {
        String town =
                "<kml><Placemark><LineString><coordinates>1,2 1.001,2</coordinates></LineString></Placemark><Placemark><Point><coordinates>1,2.0001</coordinates></Point></Placemark></kml>";

        new InstanceLoader()
                .add(FileRole.STREETS, text("town", town))
                .add(FileRole.PREMISES, text("town", town))
                .load(new Overrides(null, List.of(), Map.of(), null, flag -> flag), reading.notes::add);

        assertThat(reading.notes).isNotEmpty().noneMatch(note -> note.contains("position"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"network.json", "spans.geojson"})
    void itsSpansAreFreeToUse(String file) {
        Source network = Source.of(file, TestFiles.seed("streets/" + file));
        Instance map = new InstanceLoader()
                .add(FileRole.STREETS, network)
                .add(FileRole.PREMISES, text("homes", "id,lon,lat\nh,-2.599,52.3001"))
                .set(MapSetting.OFFICE, "-2.601,52.3001")
                .load(new Overrides(null, List.of(), Map.of(), null, flag -> flag), note -> {});

        assertThat(IntStream.range(0, map.edges().count())
                        .filter(edge -> map.edges().ids().get(edge).startsWith("main"))
                        .mapToDouble(map.edges()::costToBuild))
                .isNotEmpty()
                .containsOnly(0.0);
    }
}
