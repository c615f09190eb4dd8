package dev.trunkline.files.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.Instance;
import dev.trunkline.files.map.MapSetting;
import dev.trunkline.files.read.Overrides;
import dev.trunkline.files.read.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Graphs as other programs write them, and what the user is told of them. */
class GraphFormsTest {
    private static final String NODES =
            "'nodes': [{'id': 'u', 'root': true}, {'id': 'v'}, {'id': 'w', 'required': true}]";
    private static final String EDGES =
            "'edges': [{'from': 'u', 'to': 'v', 'cost': 1.5}, {'from': 'v', 'to': 'w', 'cost': 2}]";

    private final List<String> notes = new ArrayList<>();
    private InstanceLoader loader = new InstanceLoader();
    private String problem;

    private Instance load(FileRole role, String text) {
        String content = text.startsWith("{") ? text.replace('\'', '"') : text.replace('/', '\n');
        try {
            return loader.add(role, Source.of("in", content.getBytes(UTF_8)))
                    .load(new Overrides(problem, List.of(), Map.of(), null, flag -> flag), notes::add);
        } finally {
            loader = new InstanceLoader();
        }
    }

    private Instance load(String text) {
        return load(FileRole.INSTANCE, text);
    }

    private static void assertIsThePath(Instance instance) {
        assertThat(IntStream.range(0, instance.nodes().count())
                        .mapToObj(instance.nodes().ids()::get))
                .containsExactly("u", "v", "w");
        assertThat(instance.edges().from()).containsExactly(0, 1);
        assertThat(instance.edges().cost()).containsExactly(1.5, 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "u,v,1.5/v,w,2",
                "u;v;1,5/v;w;2",
                "# a path/u,v,1.5/v,w,2",
                "u\tv\t1.5/v\tw\t2",
                "% a path/u  v 1.5/v w 2/",
                "from to cost/u v 1.5/v w 2",
                "u v {'weight': 1.5, 'hops': 4}/v w {'weight': 2}",
                "u v {'weight': np.float64(1.5)}/v w {'weight': np.int64(2)}"
            })
    void readsAnEdgeListWithNoHeaderOrWithSpaces(String list) {
        assertIsThePath(load(list));
        assertIsThePath(load(FileRole.EDGES, list));
    }

    @Test
    void aNodeOfAnEdgeListMayBeATuple() {
        Instance grid = load("(0, 0) (0, 1) {'weight': 1.5}/(0, 1) (1, 1) {'weight': 2}");

        assertThat(grid.nodes().ids().indexOf("(1, 1)")).isEqualTo(2);
        assertThat(grid.edges().cost()).containsExactly(1.5, 2);
    }

    @Test
    void titlesAboveAHeaderAreNoEdges() {
        assertIsThePath(load("Our network/Survey of 2026/from,to,cost/u,v,1.5/v,w,2"));
        assertThat(load("<id>,x,y/a,0,0").points()).isNotNull();
    }

    @Test
    void threeNumbersArePointsUnlessTheyAreGivenAsEdges() {
        assertThat(load("1,2,5/2,3,4").points()).isNotNull();
        assertThat(notes).anyMatch(note -> note.contains("--edges"));
        assertThat(load(FileRole.EDGES, "1,2,5/2,3,4").edges().cost()).containsExactly(5, 4);
        assertThat(load(FileRole.EDGES, "1 2/2 3").edges().cost()).containsExactly(1, 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"from,too,cost/a,b,1 | to", "to,cost/a,1 | from", "source,target/a,b | cost", "id,y/a,1 | x"})
    void namesTheColumnThatIsMissing(String table, String column) {
        assertThatThrownBy(() -> load(table)).hasMessageContaining("no column is named \"" + column + "\"");
    }

    @ParameterizedTest
    @CsvSource({"main st, letter case", "Main\u00a0St, no-break space", "Main St., full stop", "Ｍａｉｎ St, full-width"})
    void namesThatLookAlikeStayApartWithANote(String twin, String difference) {
        assertThat(load("from,to,cost/a,Main St,1/" + twin + ",b,1").nodes().count())
                .isEqualTo(4);
        assertThat(notes)
                .anyMatch(note ->
                        note.contains("\"Main St\" and") && note.contains("line 3") && note.contains(difference));

        loader.add(FileRole.NODES, Source.of("nodes", "id\na\nMain St".getBytes(UTF_8)));
        assertThatThrownBy(() -> load(FileRole.EDGES, "from,to,cost/a," + twin + ",1"))
                .hasMessageContainingAll("which has \"Main St\"", difference);
    }

    @Test
    void aKTreeChoosesAmongTheNodesOfATableOfEdges() {
        problem = "k-tree";

        assertThat(load(FileRole.EDGES, "from,to,cost/a,b,1/b,c,2").nodes().flags())
                .containsOnly(0);
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"links, weight, 0", "edges, weight, 0", "links, cost, 0", "links, length, 1", "links, km, 1"})
    void readsNodeLinkJson(String list, String weight, int noteCount) {
        assertIsThePath(load("{'directed': false, 'multigraph': true, 'graph': {}, " + NODES + ", '" + list + "': [{'"
                + weight + "': 1.5, 'source': 'u', 'target': 'v', 'key': 0}, {'source': 'v', 'target': 'w', 'key': 0, '"
                + weight + "': 2}]}"));
        assertThat(notes).hasSize(noteCount).allMatch(note -> note.contains("\"" + weight + "\" was taken"));
    }

    @Test
    void theUserNamesTheWeightWhereSeveralCouldBeMeant() {
        String graph = "{'directed': true, " + NODES
                + ", 'links': [{'source': 'u', 'target': 'v', 'km': 1.5, 'lanes': 1}, {'source': 'v', 'target': 'w', 'km': 2, 'lanes': 4}]}";
        assertThatThrownBy(() -> load(graph)).hasMessageContainingAll("\"km\", \"lanes\"", "--cost-property");

        loader.set(MapSetting.COST_PROPERTY, "km");
        Instance instance = load(graph);
        assertIsThePath(instance);
        assertThat(instance.problem().isDirected()).isTrue();

        loader.set(MapSetting.COST_PROPERTY, "km");
        assertIsThePath(load("from,to,cost,km/u,v,9,1.5/v,w,9,2"));
    }

    @Test
    void anotherProgramsLinksAndSourcesAreOnlyNoted() {
        assertIsThePath(load("{'links': [{'rel': {'a': [1]}}, 5], " + NODES + ", "
                + EDGES.replace("'cost': 2", "'cost': 2, 'source': 'survey', 'target': 2027") + ", 'deadline': 3}"));
        assertThat(notes)
                .containsExactly(
                        "in: these fields were ignored: \"links\", \"deadline\" of the instance; \"source\", \"target\" of edges");
    }

    @Test
    void saysWhatHasNoEffectOnTheProblem() {
        load("{" + NODES + ", " + EDGES + "}");
        assertThat(notes).isEmpty();

        load("{'k': 1, 'cableCost': 2, " + NODES + ", " + EDGES + "}");
        assertThat(notes)
                .singleElement()
                .asString()
                .contains("no effect on a prize-collecting problem", "\"k\"", "\"cableCost\"");
    }

    @Test
    void saysWhenNothingIsWanted() {
        String graph = "{" + NODES.replace(", 'required': true", "") + ", " + EDGES + "}";
        load(graph);
        problem = "cable-trench";
        load(graph);

        assertThat(notes).singleElement().asString().startsWith("Nothing is wanted");
    }
}
