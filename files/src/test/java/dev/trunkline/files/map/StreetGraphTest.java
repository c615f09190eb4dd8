package dev.trunkline.files.map;

import static dev.trunkline.files.map.TestMap.cost;
import static dev.trunkline.files.map.TestMap.edgeIds;
import static dev.trunkline.files.map.TestMap.line;
import static dev.trunkline.files.map.TestMap.metres;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.geo.MapNodes;
import dev.trunkline.schemas.codec.InstanceBytes;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

class StreetGraphTest {
    private static final String MAIN = line("'id':'main'", "[0,0],[500,0],[1000,0]");

    private static boolean reachesOffice(Instance map, String id) {
        UnionFind sets = new UnionFind(map.nodes().count());
        IntStream.range(0, map.edges().count())
                .forEach(
                        edge -> sets.union(map.edges().from()[edge], map.edges().to()[edge]));
        return sets.find(0) == sets.find(map.nodes().ids().indexOf(id));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "shared inner vertex    | [500,-900],[500,0],[500,900]     | true",
                "near inner vertex      | [500,-900],[500.4,0.3],[500,900] | true",
                "end short of a side    | [300,0.6],[500,900]              | true",
                "end beyond a side      | [300,-0.6],[500,900]             | true",
                "end on a side          | [300,0],[500,900]                | true",
                "end too far            | [300,1.5],[500,900]              | false",
                "bridge with no vertex  | [300,-900],[500,900]             | false"
            })
    void streetsJoinWhereTheyMeetOrNearlyDo(String name, String side, boolean joins) {
        Instance map = TestMap.local()
                .streets(MAIN, line("", side))
                .premises("id,x,y\nhome,510,900")
                .read();
        assertThat(reachesOffice(map, "home")).as(name).isEqualTo(joins);
    }

    @Test
    void eachHomeIsALeafAtItsNearestPointAndNoStreetChangesLength() {
        Random random = new Random(7);
        LineSegment[] segments = new LineSegment[12];
        String[] lines = new String[segments.length];
        for (int i = 0; i < segments.length; i++) {
            segments[i] = new LineSegment(0, 0, random.nextInt(900) - 450, random.nextInt(900) - 450);
            lines[i] = line("", "[0,0],[" + segments[i].p1.x + "," + segments[i].p1.y + "]");
        }
        StringBuilder homes = new StringBuilder("x,y\n0,0\n");
        IntStream.range(0, 200)
                .forEach(home -> homes.append(random.nextInt(600) - 300 + "," + (random.nextInt(600) - 300) + "\n"));
        Instance map = TestMap.local()
                .set(MapSetting.MAX_DROP, "900")
                .set(MapSetting.TOLERANCE, "0")
                .streets(lines)
                .premises(homes.toString())
                .read();

        for (int node = 1; node <= 201; node++) {
            int home = node;
            Coordinate at = new Coordinate(
                    map.nodes().coordinates().get(node, 0),
                    map.nodes().coordinates().get(node, 1));
            double nearest = Stream.of(segments)
                    .mapToDouble(segment -> segment.distance(at))
                    .min()
                    .orElseThrow();
            assertThat(metres(map, "drop:premises-" + node)).isCloseTo(nearest, within(0.002));
            assertThat(IntStream.concat(
                                    IntStream.of(map.edges().from()),
                                    IntStream.of(map.edges().to()))
                            .filter(end -> end == home))
                    .hasSize(1);
        }
        double streets = edgeIds(map).stream()
                .filter(id -> id.startsWith("street"))
                .mapToDouble(id -> metres(map, id))
                .sum();
        assertThat(streets)
                .isCloseTo(
                        Stream.of(segments).mapToDouble(LineSegment::getLength).sum(), within(1e-6));
    }

    @Test
    void homesAndOfficesPassOverAnIsland() {
        Instance map = new TestMap()
                .set(MapSetting.CRS, "local")
                .set(MapSetting.OFFICE, "100,45")
                .streets(MAIN, line("", "[90,50],[110,50]"), line("", "[690,50],[710,50]"))
                .premises("id,x,y\nhome,700,55")
                .read();
        assertThat(metres(map, "drop:office")).isEqualTo(45);
        assertThat(metres(map, "drop:home")).isEqualTo(55);
    }

    @Test
    void aFarHomeKeepsItsGapOnTheWireAndCannotBeRequired() {
        Instance map = TestMap.local()
                .streets(MAIN)
                .premises("id,x,y\nnear,9,9\nfar,250,300")
                .read();
        byte[] bytes = InstanceBytes.encode(map);
        assertThat(InstanceBytes.decode(bytes).geography())
                .usingRecursiveComparison()
                .isEqualTo(map.geography());
        assertThat(map.geography().nodes().tooFar()).containsExactly(new MapNodes.TooFar(2, 250, 0, 300));
        assertThatThrownBy(TestMap.local().streets(MAIN).premises("id,x,y,required\na,9,9,\nfar,250,300,yes")::read)
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContainingAll("line 3", "\"far\"", "300 m");
    }

    @Test
    void costsComeFromPropertiesThenClassesThenTheDefault() {
        Instance map = TestMap.local()
                .set(MapSetting.CLASS_COST, "Primary=7")
                .set(MapSetting.DROP_COST_PER_METRE, "0.5")
                .set(MapSetting.BUILT_PROPERTY, "duct")
                .set(MapSetting.HOMES_PROPERTY, "flats")
                .streets(
                        line("'id':'plain'", "[0,0],[100,0]"),
                        line("'id':'class','highway':'primary'", "[0,0],[0,100]"),
                        line("'id':'rate','highway':'primary','Cost per metre':'3,5'", "[0,0],[0,-100]"),
                        line("'id':'whole','cost':40", "[0,0],[-100,0]"),
                        line("'id':'duct','duct':'yes'", "[100,0],[200,0]"),
                        line("'id':'fast','highway':'motorway'", "[200,0],[300,0]"))
                .premises("id;x;y;flats;prize\na;-75;10;3;\nb;-100;10;2;12,5")
                .read();
        assertThat(Stream.of("plain", "class", "rate", "whole:1", "whole:2", "duct", "drop:a")
                        .map(id -> cost(map, id)))
                .containsExactly(200.0, 700.0, 350.0, 30.0, 10.0, 0.0, 5.0);
        assertThat(edgeIds(map)).doesNotContain("fast");
        assertThat(map.nodes().prize()).startsWith(0, 3000, 12.5);
    }

    @Test
    void aPropertyThatNothingHasIsRefused() {
        assertThatThrownBy(TestMap.local()
                        .set(MapSetting.PRIZE_PROPERTY, "wort")
                        .streets(MAIN)
                        .premises("x,y,worth\n1,1,5")::read)
                .hasMessageContainingAll("--prize-property", "\"worth\"");
    }

    @ParameterizedTest
    @CsvSource({"20,40", "400,40", "400,1"})
    void premisesWithNoStreetsAreAllJoined(int count, int rows) {
        Random random = new Random(3);
        StringBuilder homes = new StringBuilder("x,y\n");
        IntStream.range(0, count)
                .forEach(home -> homes.append(random.nextInt(40) * 50 + "," + random.nextInt(rows) * 50 + "\n"));
        Instance map = TestMap.local().premises(homes.toString()).read();
        assertThat(IntStream.rangeClosed(1, count)).allMatch(home -> reachesOffice(map, "premises-" + home));
    }
}
