package dev.trunkline.core.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.verify.ClaimedDesign.Edge;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifierTest {
    private static final Terms TERMS = Terms.of(PrizeKind.PRIZE_COLLECTING);

    //  west ==0,5== a --1 (built)-- b --2-- east --3 (closed)-- c, with loop 4 at a
    private static Instance twoOffices() {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("west", 0, Nodes.ROOT);
        builder.addNode("a", 0, Nodes.REQUIRED);
        builder.addNode("b", 7, 0);
        builder.addNode("east", 0, Nodes.ROOT);
        builder.addNode("c", 11, 0);
        builder.addEdge("west", "a", 3);
        builder.addEdge("duct", "a", "b", 50, 50, Edges.BUILT);
        builder.addEdge("b", "east", 1);
        builder.addEdge("river", "east", "c", 1, 1, Edges.CLOSED);
        builder.addEdge("a", "a", 0);
        builder.addEdge("a", "west", 2);
        return builder.build(TERMS);
    }

    private static int[] indices(String text) {
        return text == null
                ? new int[0]
                : Arrays.stream(text.split(" ")).mapToInt(Integer::parseInt).toArray();
    }

    private static Verdict checkEdges(Edge... edges) {
        return Problems.verifier(twoOffices()).check(new ClaimedDesign(null, List.of(edges), null, null));
    }

    @Test
    void costsAValidForest() {
        assertThat(Problems.verifier(twoOffices()).check(new Tree(indices("0 1 2 3"), indices("0 1"))))
                .isEqualTo(new Verdict(List.of(), new Costing(Costing.linesOfTree(3, 0, 11), 7, 2, 3, 2, false)));
    }

    @ParameterizedTest
    @CsvSource({
        "0 1 2 3, 0 1 2, is joined to another root",
        "0 1, 0, root \"east\" is left out",
        "0 3, , required node \"a\" is left out",
        "0 1 2 3, 0, node \"b\" is not connected to a root",
        "0 1 3 4, 0 3, is closed",
        "0 1 3, 0 4, closes a cycle",
        "0 1 3, 0 5, closes a cycle",
        "0 1 3, 0 0, is listed twice",
        "0 1 1 3, 0, is listed twice",
        "0 1 3, 0 1, has an end that is not among",
        "0 1 3 -1, 0, no node at index -1",
        "0 1 3, 0 6, no edge at index 6"
    })
    void namesTheOneFault(String nodes, String edges, String fault) {
        Verdict verdict = Problems.verifier(twoOffices()).check(new Tree(indices(nodes), indices(edges)));
        assertThat(verdict.valid()).isFalse();
        assertThat(verdict.faults()).singleElement().asString().contains(fault);
    }

    @Test
    void withoutRootsAsksForOnePiece() {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("a", 1, 0);
        builder.addNode("b", 2, 0);
        Instance instance = builder.build(TERMS);
        assertThat(Problems.verifier(instance)
                        .check(new Tree(indices("1"), new int[0]))
                        .valid())
                .isTrue();
        assertThat(Problems.verifier(instance)
                        .check(new Tree(indices("0 1"), new int[0]))
                        .faults())
                .containsExactly("node \"b\" is not connected to node \"a\"");
        assertThat(Problems.verifier(instance)
                        .check(new Tree(new int[0], new int[0]))
                        .faults())
                .containsExactly("the design holds no node");
    }

    @Test
    void givesAShortVerdictOnAnyGarbage() {
        Random random = new Random(1);
        Instance instance = twoOffices();
        for (int round = 0; round < 2000; round++) {
            Tree tree = new Tree(
                    random.ints(random.nextInt(30), -2, 8).toArray(),
                    random.ints(random.nextInt(30), -2, 8).toArray());
            assertThat(Problems.verifier(instance).check(tree).faults()).hasSizeLessThanOrEqualTo(11);
        }
    }

    @Test
    void keepsSmallCostsBesideAHugeOne() {
        int count = 100_000;
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("0", 0, 0);
        for (int node = 1; node <= count; node++) {
            builder.addNode("" + node, 0, 0);
            builder.addEdge("" + (node - 1), "" + node, node == 1 ? 1e16 : 0.5);
        }
        Tree path = new Tree(
                IntStream.rangeClosed(0, count).toArray(),
                IntStream.range(0, count).toArray());
        assertThat(Problems.verifier(builder.build(TERMS))
                        .check(path)
                        .requireValid()
                        .objective())
                .isCloseTo(1e16 + 50_000, within(4.0));
    }

    @Test
    void findsTheCheapestEdgeBetweenTwoEndsInEitherDirection() {
        Verdict verdict = checkEdges(new Edge(null, "west", "a"), new Edge("duct", "b", "a"));
        assertThat(verdict.requireValid().objective()).isEqualTo(13);
    }

    @Test
    void refusesEdgesThatTheInstanceDoesNotHave() {
        assertThat(checkEdges(new Edge("1", "west", "b"), new Edge("x", null, null), new Edge(null, "a", "zz"))
                        .faults())
                .containsExactly(
                        "edge \"1\" does not run from \"west\" to \"b\"",
                        "the instance has no edge \"x\"",
                        "the instance has no edge from \"a\" to \"zz\"");
    }

    @Test
    void refusesFalseClaims() {
        List<Edge> edges = List.of(new Edge("1", null, null));
        assertThat(Problems.verifier(twoOffices())
                        .check(new ClaimedDesign(null, edges, 21.0, 21.0))
                        .faults())
                .isEmpty();
        assertThat(Problems.verifier(twoOffices())
                        .check(new ClaimedDesign(null, edges, 20.99, 22.0))
                        .faults())
                .containsExactly(
                        "the design claims the objective 20.99 but costs 21.0",
                        "the design claims the lower bound 22.0 but costs only 21.0");
    }
}
