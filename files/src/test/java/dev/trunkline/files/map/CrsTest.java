package dev.trunkline.files.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.ProjCoordinate;

class CrsTest {
    private static double metresOff(Crs crs, double x, double y, double longitude, double latitude) {
        Coordinate place = crs.convert(new Coordinate(x, y));
        return Geodesic.WGS84.Inverse(place.y, place.x, latitude, longitude).s12;
    }

    /** Without its datum's shift, a place would be 50 m or more away. */
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/systems.tsv", delimiter = '\t', quoteCharacter = '\'')
    void aCodeAndEsrisTextGiveThePlaceThatProjDoes(
            String code, double longitude, double latitude, double x, double y, String esri) {
        assertThat(metresOff(Crs.named(code), x, y, longitude, latitude)).isLessThan(12);
        assertThat(metresOff(Crs.named(esri), x, y, longitude, latitude)).isLessThan(12);
        assertThat(Crs.named(esri).lacksShift()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "7415",
                "EPSG:28992+5709",
                "urn:ogc:def:crs,crs:EPSG::28992,crs:EPSG::5709",
                "urn:ogc:def:crs:EPSG::7415",
                "http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/28992&2=http://www.opengis.net/def/crs/EPSG/0/5709"
            })
    void aCompoundSystemIsItsHorizontalPart(String name) {
        Coordinate position = new Coordinate(121_000, 487_000);

        assertThat(Crs.named(name).convert(position))
                .isEqualTo(Crs.named("28992").convert(position));
    }

    /** The positions are PROJ's, for 36°E 39.6°N. */
    @ParameterizedTest
    @CsvSource({"Plate_Carree, 4007501.7, 4408251.8", "Mollweide, 3068541.1, 4744640.1"})
    void aProjectionOfTheSphereIgnoresTheDatumsFlattening(String projection, double x, double y) {
        String text =
                "PROJCS['World',GEOGCS['GCS_WGS_1984',DATUM['D_WGS_1984',SPHEROID['WGS_1984',6378137.0,298.257223563]],PRIMEM['Greenwich',0.0],UNIT['Degree',0.0174532925199433]],PROJECTION['"
                        + projection + "'],PARAMETER['Central_Meridian',0.0],UNIT['Meter',1.0]]";

        assertThat(metresOff(Crs.named(text.replace('\'', '"')), x, y, 36, 39.6))
                .isLessThan(1);
    }

    @Test
    void aRenamedDatumIsKnownByItsSystemsCode() {
        String text =
                "COMPD_CS['With heights',GEOGCS['Renamed',DATUM['Renamed',SPHEROID['Airy 1830',6377563.396,299.3249646]],PRIMEM['Greenwich',0],UNIT['degree',0.0174532925199433],AUTHORITY['EPSG','4277']],VERT_CS['ODN',VERT_DATUM['Newlyn',2005],UNIT['metre',1],AXIS['Up',UP]]]";
        Coordinate place = Crs.named("4277").convert(new Coordinate(-2.6, 52.3));

        assertThat(metresOff(Crs.named(text.replace('\'', '"')), -2.6, 52.3, place.x, place.y))
                .isLessThan(1);
    }

    @Test
    void aLocalGridMayBeInFeet() {
        assertThat(Crs.named("LOCAL_CS[\"site\",UNIT[\"foot\",0.3048]]").convert(new Coordinate(1000, 0)).x)
                .isEqualTo(304.8);
    }

    @Test
    void ownsUpToADatumThatItCannotShift() {
        String system =
                "GEOGCS['GCS_Own',DATUM['D_Own',SPHEROID['Bessel_1841',6377397.155,299.1528128]],PRIMEM['Greenwich',0],UNIT['Degree',0.0174532925199433]]";
        TestMap map = new TestMap()
                .streets(TestMap.line("", "[27,60],[27.01,60]"))
                .premises("x,y\n27,60")
                .set(MapSetting.CRS, system.replace('\'', '"'));

        map.read();

        assertThat(map.notes).anyMatch(note -> note.contains("GCS_Own") && note.contains("+towgs84"));
    }

    @Test
    void namesASystemThatItCannotRead() {
        assertThatThrownBy(() -> Crs.named("PROJCS[\"Odd\",PROJECTION[\"Peel\"]]"))
                .hasMessageContainingAll("\"Odd\"", "--crs");
    }

    /** The positions are PROJ's. */
    @ParameterizedTest
    @CsvSource({
        "4688,-138.634500,-10.468000,-138.632907,-10.468939",
        "3303,-138.634500,-10.468000,759121.816074,8841753.051878",
        "5513,17.848500,49.561500,1129157.996732,504488.183268",
        "8044,14.688000,49.201500,-129440.982836,-40100.885001",
        "8045,16.857500,49.086500,-97691.454618,-35284.212232",
        "+proj=merc +R=6378137,-93.2,41.7,-10374976.5,5116146.3",
        "+proj=tmerc +lon_0=-95 +R=6371000,-93.2,41.7,149443.1,4638390.3"
    })
    void placesTheCodesThatProj4jAloneWouldMisplace(
            String code, double longitude, double latitude, double x, double y) {
        assertThat(metresOff(Crs.named(code), x, y, longitude, latitude)).isLessThan(20);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+proj=poly +lon_0=-54 +ellps=GRS80",
                "+proj=merc +lat_ts=-41 +ellps=WGS84",
                "+proj=eqc +lat_ts=40 +datum=WGS84",
                "+proj=aea +lat_1=30 +lat_2=60 +R=6371000",
                "ESRI:54008",
                "ESRI:102010",
                "ESRI:102021",
                "EPSG:4807",
                "21100",
                "2163",
                "3408",
                "3409",
                "3410",
                "4088",
                "4860",
                "26824"
            })
    void refusesWhatItWouldMisplace(String name) {
        assertThatThrownBy(() -> Crs.named(name)).hasMessageContainingAll("cannot be placed rightly", "--crs");
    }

    @ParameterizedTest
    @CsvSource({
        "5880,5653463,8243016",
        "5513,1041424,744125",
        "8044,-150000,-20000",
        "3303,756000,8842000",
        "21100,3510928,820011",
        "2163,560000,-340000",
        "3410,3400000,4800000"
    })
    void theFirstRulesKeepTheReleasesPlacesAndSaySo(String code, double x, double y) {
        CRSFactory factory = new CRSFactory();
        ProjCoordinate released = new CoordinateTransformFactory()
                .createTransform(
                        factory.createFromName("EPSG:" + code),
                        factory.createFromParameters("WGS84", "+proj=longlat +datum=WGS84"))
                .transform(new ProjCoordinate(x, y), new ProjCoordinate());
        TestMap map = new TestMap()
                .streetFile(TestMap.collection(
                        "urn:ogc:def:crs:EPSG::" + code, TestMap.line("", List.of(x, y) + "," + List.of(x + 100, y))))
                .premises("x,y\n" + x + "," + y)
                .set(MapSetting.PREMISES_CRS, code)
                .set(MapSetting.MAP_RULES, "1");

        assertThat(map.read().nodes().coordinates().values()).startsWith(released.x, released.y);
        assertThat(map.notes).anyMatch(note -> note.contains("where release 0.1.0 did"));
    }
}
