package dev.trunkline.files.read;

import static dev.trunkline.files.read.Reading.assertRefused;
import static dev.trunkline.files.read.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.ktree.model.KTreeKind;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonReadingTest {
    private static final String CLEAN = """
            {"problem": "cable-trench", "trenchCost": 2, "cableCost": 3, "k": 4,
             "edges": [{"id": "e1", "from": "co", "to": 1.50, "cost": 5, "cable": 4, "status": "built"},
                       {"from": "1.50", "to": "b", "cost": 3}],
             "nodes": [{"id": "co", "root": true},
                       {"id": 1.50, "prize": 30, "x": 24.94, "y": 60.17},
                       {"id": "b", "required": true}]}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "k": 4       | "k": 4.0
            "k": 4       | "k": 4, "meta": {"nodes": [1, {"k": 9}]}, "name": "north"
            "prize": 30  | "Prize": "30"
            "prize": 30  | "price": 12, "prize": 30, "roof": "flat"
            "root": true | "root": 1, "required": false, "prize": null
            "trenchCost" | "trench_cost"
            "built"      | "Built"
            "cost": 3    | "cost": 3, "status": ""
            """)
    void readsEveryFieldHoweverItIsSpelt(String clean, String spelt) {
        Instance instance = read(CLEAN.replace(clean, spelt));
        assertThat(instance.terms()).isEqualTo(CableTrenchKind.of(2, 3).with(KTreeKind.K, 4));
        Nodes nodes = instance.nodes();
        assertThat(nodes.ids().get(1)).isEqualTo("1.50");
        assertThat(nodes.prize()).containsExactly(0, 30, 0);
        assertThat(nodes.flags()).containsExactly(Nodes.ROOT, 0, Nodes.REQUIRED);
        assertThat(nodes.coordinates().get(1, 1)).isEqualTo(60.17);
        assertThat(nodes.coordinates().get(2, 0)).isNaN();
        Edges edges = instance.edges();
        assertThat(edges.ids().get(1)).isEqualTo("2");
        assertThat(edges.to()).containsExactly(1, 2);
        assertThat(edges.cable()).containsExactly(4, 3);
        assertThat(edges.status()).containsExactly(Edges.BUILT, Edges.OPEN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "prize"           | "price"              | line 5: a node has the unknown field "price"; did you mean "prize"?
            "required"        | "requierd"           | did you mean "required"?
            "edges"           | "edge"               | did you mean "edges"?
            "status": "built" | "built": true        | write "status"
            "k": 4            | "root": "b"          | on the nodes themselves
            "k": 4            | "k": 4.5             | whole number
            "built"           | "dug"                | line 2: "status" must be open, built or closed
            "cost": 3         | "length": 3          | line 3: an edge has no "cost"
            "cost": 3         | "cost": NaN          | line 3: "cost" must be a finite number
            "cost": 3         | "cost": 3, "cost": 4 | has "cost" twice
            "cost": 3         | "cost": 3,           | line 3: not valid JSON
            "to": "b"         | "to": "zz"           | edge "2" ends at the unknown node "zz"
            "id": "e1"        | "id": "2"            | duplicate edge id "2"
            "id": "b"         | "id": "co"           | line 6: duplicate node id "co"
            "root": true      | "root": "perhaps"    | must be true or false
            "cable-trench"    | "tsp"                | unknown problem "tsp"
            true}]}           | true}]} {}           | more follows
            true}]}           | true}                | cut short
            """)
    void refusesByPlaceAndCause(String good, String bad, String cause) {
        assertRefused(CLEAN.replace(good, bad), cause);
    }

    @Test
    void refusesDeepNestingWithoutOverflowingTheStack() {
        assertRefused("{\"meta\": " + "[".repeat(100_000), "nesting depth");
    }
}
