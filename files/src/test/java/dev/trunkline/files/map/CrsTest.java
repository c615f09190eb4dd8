package dev.trunkline.files.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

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
}
