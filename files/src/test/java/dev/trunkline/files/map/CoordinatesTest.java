package dev.trunkline.files.map;

import static dev.trunkline.files.map.TestMap.collection;
import static dev.trunkline.files.map.TestMap.line;
import static dev.trunkline.files.map.TestMap.metres;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trunkline.core.model.Instance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoordinatesTest {
    /** A hundredth of a degree along the parallel at 60°N, on which a degree is 55,800 m. */
    private static final double METRES = 558.0;

    private static TestMap street(String crs, String coordinates) {
        return new TestMap().streetFile(collection(crs, line("'id':'s'", coordinates)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''                            | ''        | [27,60],[27.01,60]",
                "urn:ogc:def:crs:OGC:1.3:CRS84 | ''        | [27,60],[27.01,60]",
                "''                            | latlon    | [60,27],[60,27.01]",
                "EPSG:3857                     | ''        | [3005626.25,8399737.89],[3006739.45,8399737.89]",
                "urn:ogc:def:crs:EPSG::3067    | ''        | [500000,6651411.19],[500557.78,6651411.23]",
                "EPSG:3857                     | 32635     | [500000,6651411.19],[500557.78,6651411.23]"
            })
    void lengthsAreMetresOnTheGroundInEverySystem(String declared, String flag, String coordinates) {
        TestMap files =
                street(declared, coordinates).set(MapSetting.OFFICE, "27,60").premises("id,lat,lon\nh,60.001,27.01");
        Instance map = (flag.isEmpty() ? files : files.set(MapSetting.CRS, flag)).read();
        double street = TestMap.edgeIds(map).stream()
                .filter(id -> id.startsWith("s"))
                .mapToDouble(id -> metres(map, id))
                .sum();
        assertThat(street).isCloseTo(METRES, withinPercentage(0.01));
        assertThat(metres(map, "drop:h")).isCloseTo(111.41, withinPercentage(0.02));
    }

    @Test
    void aStreetMayCrossTheDateLine() {
        Instance map = street("", "[179.995,60],[-179.995,60]")
                .set(MapSetting.OFFICE, "179.995,60")
                .premises("id,lon,lat\nh,-179.999,60.001")
                .read();
        assertThat(metres(map, "s:1")).isCloseTo(0.6 * METRES, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''        | [27,60],[27.01,60]       | 60,27  | 27,60   | as in 27,60",
                "''        | [27,60],[27.01,60]       | 27,60  | 60,27   | --premises-crs latlon",
                "''        | [35,139],[35.01,139]     | 139,35 | 139,35  | look swapped",
                "''        | [500000,6651411],[1,1]   | 27,60  | 27,60   | --crs EPSG:3067",
                "''        | [0,0],[50,0],[50,50]     | 0,0    | 10,1    | --crs local",
                "EPSG:3857 | [-1700,140],[-1500,260]  | 0,0    | 0,0     | --crs local",
                "EPSG:3857 | [27,60],[27.01,60]       | 27,60  | 27,60   | --crs EPSG:4326",
                "EPSG:1    | [27,60],[27.01,60]       | 27,60  | 27,60   | unknown coordinate system"
            })
    void implausibleCoordinatesGetTheirRemedy(String crs, String line, String office, String home, String remedy) {
        assertThatThrownBy(street(crs, line).set(MapSetting.OFFICE, office).premises("x,y\n" + home)::read)
                .hasMessageContaining(remedy);
    }

    @Test
    void oneSwappedRowIsPointedOut() {
        TestMap files =
                street("", "[27,60],[27.01,60]").set(MapSetting.OFFICE, "27,60").premises("lon,lat\n27,60\n60,27");
        files.read();
        assertThat(files.notes).anyMatch(note -> note.contains("line 3") && note.contains("swapped"));
    }
}
