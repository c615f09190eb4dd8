package dev.trunkline.files.map;

import static dev.trunkline.files.map.TestMap.area;
import static dev.trunkline.files.map.TestMap.edgeIds;
import static dev.trunkline.files.map.TestMap.line;
import static dev.trunkline.files.map.TestMap.point;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.Instance;
import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HomesTest {
    private static TestMap town() {
        return TestMap.local().streets(line("", "[0,0],[1000,0]"));
    }

    private static String address(String number, double x) {
        return point("'addr:street':'Elm','addr:housenumber':'" + number + "'", x, 30);
    }

    /** Each outline has 600 m², and a house stands beside it. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'building':'apartments','building:flats':'24'            | 24 | false",
                "'building':'apartments','building_f':24.0                | 24 | false",
                "'building':'apartments','building:flats':24,'homes':5    | 5  | false",
                "'building':'house','building:flats':'many'               | 1  | false",
                "'building':'yes','addr:flats':'1-8;10'                   | 9  | false",
                "'building':'apartments','building:levels':'6'            | 40 | true",
                "'fclass':'building','type':'apartments'                  | 20 | true",
                "'building':'yes','building_l':3                          | 20 | true",
                "'building':'yes','building:levels':3,'amenity':'school'  | 1  | false",
                "'building':'office','building:levels':9                  | 1  | false",
                "'building':'terrace'                                     | 7  | true",
                "'building':'Garage'                                      | 0  | false",
                "'building':'garage','prize':50                           | 1  | false",
                "'landuse':'residential'                                  | 0  | false"
            })
    void homesFollowFromTheTags(String tags, int homes, boolean isEstimate) {
        MapReport report = town().buildings(area(tags, 100, 30, 30, 20), area("'building':'house'", 200, 30, 9, 9))
                .report();

        assertThat(report.totals().homes()).isEqualTo(homes + 1);
        assertThat(report.assumed().stream().anyMatch(note -> note.contains("estimated")))
                .isEqualTo(isEstimate);
    }

    @Test
    void eachAddressInAnOutlineIsAHomeUnlessItStandsForAStaircase() {
        Instance map = town().buildings(
                        area("'id':'row','building':'yes'", 100, 30, 30, 20),
                        address("1", 90),
                        address("1", 91),
                        address("3", 100),
                        address("5", 115),
                        area("'id':'block','building':'apartments','building:levels':6", 200, 30, 30, 20),
                        address("7", 190),
                        address("9", 210),
                        address("11", 300))
                .read();

        assertThat(Arrays.copyOfRange(map.nodes().givenHomes(), 1, 5)).containsExactly(3, 40, 1, Double.NaN);
    }

    @Test
    void anOutlineTakesOverTheValuesOfItsPoints() {
        Instance map = town().buildings(area("", 100, 30, 30, 20))
                .premises("id,x,y,homes,prize,required\na,95,30,2,70,\nb,105,30,3,,yes")
                .read();

        assertThat(map.nodes().homes(1)).isEqualTo(5);
        assertThat(map.nodes().prize()[1]).isEqualTo(3070);
        assertThat(map.nodes().isRequired(1)).isTrue();
    }

    @Test
    void aPlannersOwnColumnsAreNotTakenForTags() {
        assertThat(town().premises("x,y,Height (m),Height (ft),type,a,b,c\n9,9,3,10,entrance,office,private,flats")
                        .report()
                        .totals()
                        .homes())
                .isEqualTo(1);
    }

    @Test
    void aBuildingInTwoFilesCountsOnce() {
        String house = area("'building':'house'", 100, 30, 9, 9);

        assertThat(town().buildings(house).buildings(house).report().totals().premises())
                .isOne();
    }

    @ParameterizedTest
    @CsvSource({"4326,27,60,0,0", "4326,27,60,0,60", "4326,27,60,-9999,-9999", "4326,27,60,,", "3067,500000,6651411,0,0"
    })
    void aMissingPositionIsLeftOutAndNamed(String crs, String x, String y, String noX, String noY) {
        TestMap map = new TestMap()
                .set(MapSetting.CRS, crs)
                .set(MapSetting.OFFICE, "27,60.001")
                .premises("id,x,y\na," + x + "," + y + "\nlost," + Objects.toString(noX, "") + ","
                        + Objects.toString(noY, ""));

        assertThat(edgeIds(map.read())).containsExactly("office--a");
        assertThat(map.notes).anyMatch(note -> note.contains("line 3 (\"lost\")"));
    }

    @Test
    void zerosAmongTheOtherPositionsAreTrue() {
        assertThat(new TestMap()
                        .premises("lon,lat\n0,51.48\n0.001,51.48")
                        .report()
                        .totals()
                        .premises())
                .isEqualTo(2);
        assertThat(town().premises("x,y\n0,0\n900,9").report().totals().premises())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"b,n/a,n/a,1", "b,5,,1", "b,5,5,-2", "b,5,5,1,more", "b,1e12,5,1"})
    void aBadRowStopsTheRunOrIsListed(String row) {
        String rows = "id,x,y,homes\na,9,9,1\n" + row + "\nc,19,9,1";
        TestMap skipping = town().set(MapSetting.SKIP_BAD_ROWS, "true").premises(rows);

        assertThatThrownBy(town().premises(rows)::read).hasMessageContainingAll("premises: line 3", "--skip-bad-rows");
        assertThat(edgeIds(skipping.read())).contains("drop:a", "drop:c").doesNotContain("drop:b");
        assertThat(skipping.notes).singleElement().asString().startsWith("premises: skipped line 3");
    }

    @Test
    void aBadFeatureIsSkippedButAFileOfThemIsNot() {
        String bad = "{'type':'Feature','geometry':{'type':'Point','coordinates':[null,null]},'properties':{'id':'b'}}";

        assertThat(edgeIds(town().set(MapSetting.SKIP_BAD_ROWS, "true")
                        .buildings(bad, point("'id':'c'", 9, 9))
                        .read()))
                .contains("drop:c");
        assertThatThrownBy(town().set(MapSetting.SKIP_BAD_ROWS, "true").buildings(bad, bad)::read)
                .hasMessageContaining("no other row");
    }

    @Test
    void aListOfTypesIsNoHomeIfAllAreOutbuildings() {
        TestMap map = TestMap.local()
                .streets(TestMap.line("", "[0,0],[200,0]"))
                .buildings(
                        TestMap.area("'building':'garage;shed'", 50, 20, 6, 6),
                        TestMap.area("'building':'garage;house'", 90, 20, 9, 9));
        assertThat(map.report().totals().homes()).isEqualTo(1);
    }
}
