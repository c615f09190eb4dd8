package dev.trunkline.files.map;

import static dev.trunkline.files.map.TestMap.edgeIds;
import static dev.trunkline.files.map.TestMap.line;
import static dev.trunkline.files.map.TestMap.metres;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

class DropsTest {
    private static final String SOUTH = line("'id':'south'", "[0,0],[1000,0]");
    private static final String NORTH = line("'id':'north'", "[0,0],[0,100],[1000,100]");
    private static final String HOME = "id,x,y\nhome,500,30";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'waterway':'river' | 70",
                "'railway':'rail' | 70",
                "'highway':'motorway' | 70",
                "'fclass':'canal' | 70",
                "'railway':'tram' | 30",
                "'waterway':'ditch' | 30",
                "'waterway':'stream','tunnel':'culvert' | 30",
                "'railway':'rail','bridge':'viaduct' | 30"
            })
    void aDropGoesTheOtherWayOnlyForAnObstacleOnTheGround(String tags, double drop) {
        assertThat(metres(
                        TestMap.local()
                                .streets(SOUTH, NORTH, line(tags, "[9,10],[1000,10]"))
                                .premises(HOME)
                                .read(),
                        "drop:home"))
                .isEqualTo(drop);
    }

    @Test
    void aLakeAmongTheBuildingsIsAnObstacleAndNoHome() {
        TestMap map = TestMap.local()
                .streets(SOUTH, NORTH)
                .buildings(
                        TestMap.area("'id':'lake','natural':'water'", 500, 10, 900, 10),
                        TestMap.point("'id':'home'", 500, 30));

        assertThat(metres(map.read(), "drop:home")).isEqualTo(70);
        assertThat(edgeIds(map.read())).doesNotContain("drop:lake");
    }

    @Test
    void aClassOfObstacleCanBeCrossedOnRequest() {
        TestMap map = TestMap.local()
                .set(MapSetting.CROSS_CLASS, "stream")
                .streets(SOUTH, NORTH, line("'waterway':'stream'", "[9,10],[1000,10]"));

        assertThat(metres(map.premises(HOME).read(), "drop:home")).isEqualTo(30);
    }

    @Test
    void aDropIsTheShortestThatPassesEveryObstacle() {
        Random random = new Random(5);
        for (int round = 0; round < 30; round++) {
            List<LineSegment> walls = Stream.generate(() -> new LineSegment(
                            470 + random.nextDouble() * 60,
                            random.nextDouble() * 50 - 10,
                            470 + random.nextDouble() * 60,
                            random.nextDouble() * 50 - 10))
                    .limit(3)
                    .toList();
            Coordinate home = new Coordinate(500, 30);
            BitSet clear = new BitSet();
            IntStream.range(3000, 7000)
                    .filter(step -> isClear(walls, home, step / 10.0))
                    .forEach(clear::set);
            // Half a metre of street on each side of the foot is in sight too.
            double shortest = IntStream.range(3020, 6980)
                    .filter(step -> clear.nextClearBit(step - 6) > step + 6)
                    .mapToDouble(step -> home.distance(new Coordinate(step / 10.0, 0)))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            Instance map = TestMap.local()
                    .streets(SOUTH)
                    .premises(HOME)
                    .obstacles(walls.stream()
                            .map(wall -> line("", List.of(wall.p0.x, wall.p0.y) + "," + List.of(wall.p1.x, wall.p1.y)))
                            .toArray(String[]::new))
                    .read();

            if (edgeIds(map).contains("drop:home")) {
                double foot = map.nodes()
                        .coordinates()
                        .get(map.edges().from()[map.edges().ids().indexOf("drop:home")], 0);
                assertThat(isClear(walls, home, foot)).isTrue();
                assertThat(metres(map, "drop:home")).isLessThanOrEqualTo(shortest + 0.05);
            } else {
                assertThat(shortest).isGreaterThan(200);
            }
        }
    }

    private static boolean isClear(List<LineSegment> walls, Coordinate home, double foot) {
        LineSegment whole = new LineSegment(home, new Coordinate(foot, 0));
        LineSegment drop = new LineSegment(home, whole.pointAlong(1 - 0.05 / whole.getLength()));
        return walls.stream().allMatch(wall -> wall.intersection(drop) == null);
    }

    @Test
    void premisesOnAnIslandInALakeAreNamedAndCannotBeRequired() {
        String lake =
                "{'type':'Polygon','coordinates':[[[-50,-300],[1050,-300],[1050,300],[-50,300]],[[480,20],[520,20],[520,40],[480,40]]]}";
        TestMap map = TestMap.local().streets(SOUTH).obstacles(lake).premises(HOME);

        assertThat(edgeIds(map.read())).doesNotContain("drop:home");
        assertThat(map.notes).anyMatch(note -> note.contains("line 2") && note.contains("obstacle"));
        assertThatThrownBy(TestMap.local().streets(SOUTH).obstacles(lake).premises("x,y,required\n500,30,yes")::read)
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("obstacle");
    }

    @Test
    void neitherHomeNorOfficeIsConnectedOnABridge() {
        Instance map = new TestMap()
                .set(MapSetting.CRS, "local")
                .set(MapSetting.OFFICE, "460,30")
                .streets(
                        line("", "[0,0],[420,0]"),
                        line("'bridge':'yes'", "[420,0],[540,0]"),
                        line("", "[540,0],[900,0]"))
                .premises(HOME)
                .read();

        assertThat(List.of(metres(map, "drop:office"), metres(map, "drop:home")))
                .containsExactly(50.0, 50.0);
    }

    @Test
    void straightLinesAvoidObstaclesToo() {
        Instance map = TestMap.local()
                .obstacles(line("", "[50,-10],[50,10]"))
                .premises("id,x,y\na,100,0\nb,50,50")
                .read();

        assertThat(edgeIds(map)).containsExactly("office--b", "a--b");
    }

    @Test
    void waterIsAnObstacleByAListOfKindsOrByTheTagWaterAlone() {
        for (String water : List.of(
                TestMap.line("'waterway':'river;canal'", "[-500,30],[500,30]"),
                TestMap.area("'water':'lake'", 100, 30, 1000, 20))) {
            TestMap map = TestMap.local()
                    .streets(TestMap.line("", "[0,0],[200,0]"), water)
                    .premises("x,y\n100,60\n10,10");
            assertThat(map.report().totals().reachableHomes()).isEqualTo(1);
        }
    }
}
