package dev.trunkline.files.map;

import static dev.trunkline.files.map.TestMap.area;
import static dev.trunkline.files.map.TestMap.cost;
import static dev.trunkline.files.map.TestMap.edgeIds;
import static dev.trunkline.files.map.TestMap.line;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.schemas.codec.InstanceBytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

class UntidyStreetsTest {
    private static final String MAIN = line("'id':'main'", "[0,0],[500,0],[1000,0]");
    private static final String BOTH_SIDES = "id,x,y\na,900,10\nb,900,-10";

    private static boolean reaches(TestMap map) {
        return map.premises("id,x,y\nhome,510,900").report().totals().reachableHomes() == 1;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[1000,0],[500,0],[0,0]",
                "[0,0],[1000,0]",
                "[0,0.3],[333,0.4],[333.2,-0.2],[1000,0.3]",
                "[200,0.5],[950,0.5]",
                "[0,0],[950,0],[400,0]",
                "[600,0.2],[1400,0.2]"
            })
    void aRepeatedStretchIsDugOnceInEitherOrder(String copy) {
        assertThat(TestMap.local()
                        .streets(MAIN, line("", copy))
                        .premises(BOTH_SIDES)
                        .dug())
                .isCloseTo(920, within(1.5));
        MapReport report = TestMap.local()
                .streets(line("", copy), MAIN)
                .premises(BOTH_SIDES)
                .report();

        assertThat(report.totals().streetMetres()).isCloseTo(copy.contains("1400") ? 1400 : 1000, within(2.0));
        assertThat(report.totals().reachableHomes()).isEqualTo(2);
        assertThat(report.assumed()).anyMatch(note -> note.contains("dug once"));
    }

    @Test
    void forksSidewalksAndTunnelsBelowAreNoRepeats() {
        MapReport report = TestMap.local()
                .streets(
                        MAIN,
                        line("", "[0,0],[5,0.5],[1000,100]"),
                        line("", "[0,-2],[1000,-2]"),
                        line("'tunnel':'yes'", "[0,0],[1000,0]"))
                .premises(BOTH_SIDES)
                .report();

        assertThat(report.counts()).doesNotContainKey(Finding.REPEATED_STREET);
    }

    @Test
    void aDuctOutranksTheStreetAboveItAndAWholeCostIsSpreadOverTheWholeLine() {
        Instance map = TestMap.local()
                .streets(
                        line("'id':'road','cost':3000", "[0,0],[1000,0]"),
                        line("'id':'duct','built':true", "[0,0.4],[600,0.4]"))
                .premises("id,x,y\na,1000,9")
                .read();

        assertThat(cost(map, "duct")).isZero();
        assertThat(cost(map, "road")).isCloseTo(1200, within(1e-6));
    }

    /** Each street of a crooked grid comes up to three times, shaken and with other vertices, in any order. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void shakenCopiesKeepAGridsLengthAndCutNothingOff(int seed) {
        Random random = new Random(seed);
        List<String> lines = new ArrayList<>();
        StringBuilder homes = new StringBuilder("x,y\n");
        double length = 0;
        for (int corner = 1; corner < 25; corner++) {
            int x = corner % 5 * 500;
            int y = corner / 5 * 500;
            boolean fromWest = y == 0 || (x > 0 && random.nextBoolean());
            Coordinate start = new Coordinate(fromWest ? x - 500 : x, fromWest ? y : y - 500);
            Coordinate bend =
                    new Coordinate((start.x + x) / 2 + random.nextInt(90), (start.y + y) / 2 + random.nextInt(90));
            Coordinate end = new Coordinate(x, y);
            length += start.distance(bend) + bend.distance(end);
            homes.append(x + 5).append(',').append(y + 5).append('\n');
            for (int copy = random.nextInt(3); copy >= 0; copy--) {
                Coordinate extra = new LineSegment(start, bend).pointAlong(random.nextDouble());
                lines.add(line(
                        "",
                        Stream.of(start, extra, bend, end)
                                .map(at -> List.of(at.x + random.nextDouble() * 0.5, at.y + random.nextDouble() * 0.5)
                                        .toString())
                                .collect(Collectors.joining(","))));
            }
        }
        Collections.shuffle(lines, random);
        MapReport.Totals totals = TestMap.local()
                .streets(lines.toArray(String[]::new))
                .premises(homes.toString())
                .report()
                .totals();

        assertThat(totals.reachableHomes()).isEqualTo(24);
        assertThat(totals.streetMetres()).isCloseTo(length, withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "overshoot               | 'a':1                       | [300,-4],[500,900]            | true",
                "overshoot with a bend   | 'a':1                       | [298,-5],[300,-2],[500,900]   | true",
                "overshoot of a bridge   | 'bridge':'yes'              | [300,-4],[500,900]            | false",
                "bridge with a vertex    | 'bridge':'T'                | [500,-900],[500,0],[500,900]  | false",
                "no bridge               | 'bridge':'F'                | [500,-900],[500,0],[500,900]  | true",
                "packed tags             | 'other_tags':'\\\"layer\\\"=>\\\"-1\\\"' | [500,-900],[500,0],[500,900] | false",
                "name of a merged layer  | 'layer':'north'             | [500,-900],[500,0],[500,900]  | true",
                "passage                 | 'tunnel':'building_passage' | [500,-900],[500,0],[500,900]  | true",
                "bridge that ends there  | 'bridge':'yes'              | [500,0],[500,900]             | true",
                "railway                 | 'railway':'rail'            | [500,0],[500,900]             | false",
                "ferry by class          | 'class':'Ferry'             | [500,0],[500,900]             | false",
                "cable car               | 'aerialway':'gondola'       | [500,0],[500,900]             | false",
                "numbered route          | 'route':'A9'                | [500,0],[500,900]             | true"
            })
    void linesMeetOnOneLevel(String name, String properties, String side, boolean joins) {
        assertThat(reaches(TestMap.local().streets(MAIN, line(properties, side), line("", "[500,900],[520,900]"))))
                .as(name)
                .isEqualTo(joins);
    }

    /** Each scribble starts at a vertex of an earlier one, on a grid so fine that they repeat, touch and cross at every turn. */
    @Test
    void scribblesThatShareVerticesStayInOnePiece() {
        Random random = new Random(11);
        for (int round = 0; round < 200; round++) {
            double step = List.of(0.3, 0.9, 4.0, 20.0).get(round % 4);
            List<List<Double>> vertices = new ArrayList<>(List.of(List.of(0.0, 0.0)));
            List<String> lines = new ArrayList<>();
            for (int count = 0; count < 6; count++) {
                List<List<Double>> line = new ArrayList<>(List.of(vertices.get(random.nextInt(vertices.size()))));
                random.ints(1 + random.nextInt(3), 1, 60)
                        .forEach(at -> line.add(List.of(at * step, random.nextInt(4) * 0.4)));
                vertices.addAll(line);
                lines.add(line(
                        "'built':" + (random.nextInt(5) == 0),
                        line.stream().map(List::toString).collect(Collectors.joining(","))));
            }
            Collections.shuffle(lines, random);
            Instance map = TestMap.local()
                    .set(MapSetting.TOLERANCE, Integer.toString(round % 3))
                    .set(MapSetting.JOIN_CROSSINGS, Boolean.toString(round % 5 == 0))
                    .streets(lines.toArray(String[]::new))
                    .premises("x,y\n9,9")
                    .read();
            UnionFind pieces = new UnionFind(map.nodes().count());
            IntStream.range(0, map.edges().count())
                    .forEach(edge ->
                            pieces.union(map.edges().from()[edge], map.edges().to()[edge]));

            assertThat(pieces.sizeOf(0)).as("%s", lines).isEqualTo(map.nodes().count());
        }
    }

    @Test
    void aBridgeThatAGisSplitAtTheCrossingStaysApartEvenOnRequest() {
        assertThat(reaches(TestMap.local()
                        .set(MapSetting.JOIN_CROSSINGS, "true")
                        .streets(
                                line("", "[0,0],[500,0]"),
                                line("", "[500,0],[1000,0]"),
                                line("'layer':1", "[500,-50],[500,0]"),
                                line("'layer':1", "[500,0],[500,900]"))))
                .isFalse();
    }

    @Test
    void noStreetEndsAtTheSideOfABridge() {
        assertThat(reaches(TestMap.local()
                        .streets(
                                line("", "[0,0],[100,0]"),
                                line("'bridge':'yes'", "[100,0],[500,0],[1000,0]"),
                                line("", "[500,0.5],[500,900]"))))
                .isFalse();
    }

    @Test
    void aStreetThatEntersASquareMeetsItsEdge() {
        assertThat(reaches(TestMap.local()
                        .streets(
                                MAIN,
                                area("'highway':'pedestrian'", 500, 20, 100, 100),
                                line("", "[500,40],[500,900]"))))
                .isTrue();
    }

    @Test
    void aGapIsNamedOnlyIfItCostsSomething() {
        String loop = line("'id':'loop'", "[1000,0],[1000,300],[100,300],[100,2]");
        MapReport detour =
                TestMap.local().streets(MAIN, loop).premises("x,y\n105,200").report();
        MapReport harmless =
                TestMap.local().streets(MAIN, loop).premises("x,y\n995,200").report();
        MapReport island = TestMap.local()
                .streets(MAIN, line("", "[100,8],[100,900]"))
                .premises("x,y\n105,800")
                .report();

        assertThat(detour.suspect()).singleElement().asString().contains("2.0 m at 100,2", "detour", "--tolerance 3");
        assertThat(detour.places()).extracting(MapReport.Place::position).containsExactly(new Coordinate(100, 2));
        assertThat(harmless.suspect()).isEmpty();
        assertThat(island.suspect()).first().asString().contains("8.0 m at 100,8", "cuts off 1");
    }

    @Test
    void privateWaysAndTheRulesSurviveTheWire() {
        Instance map = TestMap.local()
                .set(MapSetting.CLASS_COST, "private=9")
                .streets(MAIN, line("'id':'drive','access':'private'", "[1000,0],[1100,0]"))
                .premises("x,y\n1100,5")
                .read();
        Geography decoded = InstanceBytes.decode(InstanceBytes.encode(map)).geography();

        assertThat(cost(map, "drive")).isEqualTo(900);
        assertThat(decoded.rules()).isEqualTo(2);
        assertThat(InstanceBytes.encode(map))
                .as("the fingerprint of the release's schema")
                .startsWith(Arrays.copyOf(
                        InstanceBytes.encode(TestMap.local()
                                .set(MapSetting.MAP_RULES, "1")
                                .streets(MAIN)
                                .premises(BOTH_SIDES)
                                .read()),
                        10));
        assertThat(decoded.edges().streets())
                .extracting(MapEdges.Street::isPrivate)
                .containsExactly(false, true);
    }

    @Test
    void theFirstRulesTakeTheMapAsItIsWritten() {
        TestMap map = TestMap.local()
                .set(MapSetting.MAP_RULES, "1")
                .streets(
                        MAIN,
                        line("'id':'copy'", "[0,0.2],[1000,0.2]"),
                        line("'id':'boat','route':'ferry'", "[1000,0],[1100,0]"))
                .buildings(area("'id':'shed','building':'shed'", 1100, 9, 4, 4));

        assertThat(edgeIds(map.read())).contains("copy", "boat", "drop:shed");
        assertThatThrownBy(map.set(MapSetting.JOIN_CROSSINGS, "true")::read)
                .hasMessageContaining("--join-crossings does not go with");
    }
}
