package dev.trunkline.core.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.NamedTree;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.PointSet;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.SolveOptions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphEditTest {
    private static final SolveOptions QUICK =
            SolveOptions.of(SolveOptions.AUTO).withThreads(1).withWorkLimit(50_000);

    /** <pre>co --1-- j --2-- a --3-- b, and a dear edge 4 from co to b</pre> */
    private static Instance village(String problem) {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("spare", 0, 0);
        builder.addNode("co", 0, Nodes.ROOT);
        builder.addNode("j", 0, 0);
        builder.addNode("a", 90_000, 0);
        builder.addNode("b", 90_000, 0);
        builder.addEdge("co", "j", 5);
        builder.addEdge("j", "a", 6);
        builder.addEdge("a", "b", 7);
        builder.addEdge("co", "b", 90);
        return builder.build(Terms.of(Problems.named(problem)));
    }

    private static GraphEdit edit(Consumer<GraphEdit> parts) {
        GraphEdit edit = GraphEdit.empty();
        parts.accept(edit);
        return edit;
    }

    private static GraphEdit.Node node(String id, double prize, double... position) {
        return new GraphEdit.Node(id, prize, (byte) 0, position, Double.NaN, true, Double.NaN);
    }

    private static GraphEdit.Edge edge(@Nullable String id, String from, String to) {
        return new GraphEdit.Edge(id, from, to, 8, null, Edges.OPEN);
    }

    private static Listing all(Instance instance) {
        return Listing.of(
                instance,
                new Solution(new Tree(
                        IntStream.range(0, instance.nodes().count()).toArray(),
                        IntStream.range(0, instance.edges().count()).toArray())));
    }

    @Test
    void whatStaysKeepsItsIdAndANewEdgeTakesNoOldOne() {
        Instance edited = edit(edit -> {
                    edit.removeNodes().add("j");
                    edit.addNodes().add(node("c", 1));
                    edit.addEdges().addAll(List.of(edge(null, "b", "c"), edge("5", "co", "c")));
                })
                .applyTo(village("prize-collecting"));

        assertThat(all(edited).nodes()).containsExactly("spare", "co", "a", "b", "c");
        assertThat(all(edited).edges())
                .containsExactly(
                        new NamedTree.Edge("3", "a", "b"),
                        new NamedTree.Edge("4", "co", "b"),
                        new NamedTree.Edge("6", "b", "c"),
                        new NamedTree.Edge("5", "co", "c"));
        assertThat(edited.edges().cable()).isNull();
    }

    static Stream<Arguments> badEdits() {
        return Stream.of(
                Arguments.of(edit(edit -> edit.removeNodes().add("x")), "cannot remove the unknown node \"x\""),
                Arguments.of(edit(edit -> edit.removeEdges().add("9")), "cannot remove the unknown edge \"9\""),
                Arguments.of(edit(edit -> edit.addNodes().add(node("a", 1))), "cannot add node \"a\""),
                Arguments.of(edit(edit -> edit.addNodes().add(node("c", -1))), "negative prize"),
                Arguments.of(edit(edit -> edit.addNodes().add(node("c", 1, 1, 2, 3, 4))), "has 4 coordinates"),
                Arguments.of(edit(edit -> edit.addEdges().add(edge("2", "a", "b"))), "cannot add edge \"2\""),
                Arguments.of(edit(edit -> edit.addEdges().add(edge("e", "a", "x"))), "ends at the unknown node \"x\""),
                Arguments.of(
                        edit(edit -> {
                            edit.removeNodes().add("b");
                            edit.addEdges().add(edge("e", "a", "b"));
                        }),
                        "ends at the removed node \"b\""),
                Arguments.of(
                        edit(edit -> edit.removeNodes().addAll(List.of("spare", "co", "j", "a", "b"))), "has no nodes"),
                Arguments.of(
                        edit(edit -> edit.addPremises().add(new GraphEdit.Premises(null, "", 0, 0, 1, null, null))),
                        "made from a map"));
    }

    @ParameterizedTest
    @MethodSource("badEdits")
    void aBadEditIsNamed(GraphEdit edit, String cause) {
        assertThatThrownBy(() -> edit.applyTo(village("prize-collecting")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"prize-collecting", "cable-trench", "fibre"})
    void aDesignIsCarriedWholeAcrossARenumbering(String problem) {
        Instance before = village(problem);
        VerifiedDesign design = Engine.solve(before, QUICK);
        Instance after = edit(edit -> edit.removeNodes().add("spare")).applyTo(before);

        Solution carried = Renumbering.carry(design.solution(), before, after);

        assertThat(Listing.of(after, carried)).isEqualTo(design.listing());
        assertThat(Problems.verifier(after).check(carried, design.objective()).faults())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"prize-collecting", "cable-trench", "fibre"})
    void aDesignThatLosesAnyNodeIsRepaired(String problem) {
        Instance before = village(problem);
        Solution design = Engine.solve(before, QUICK).solution();
        for (String lost : List.of("j", "a", "b")) {
            Instance after = edit(edit -> {
                        edit.removeNodes().add(lost);
                        edit.addNodes().add(node("c", 90_000));
                        edit.addEdges().add(edge(null, "co", "c"));
                    })
                    .applyTo(before);

            Solution repaired = Problems.of(after.problem())
                    .repair(after, QUICK, Renumbering.carry(design, before, after), Budget.ofWork(50_000, () -> false));

            assertThat(Problems.verifier(after)
                            .check(repaired)
                            .requireValid()
                            .costing()
                            .prizesMissed())
                    .as(lost)
                    .isZero();
        }
    }

    @Test
    void anEdgeThatIsReplacedByAnotherOfItsIdIsNotCarried() {
        Instance before = village("prize-collecting");
        Instance after = edit(edit -> {
                    edit.removeEdges().add("3");
                    edit.addEdges().add(edge("3", "j", "b"));
                })
                .applyTo(before);

        Solution carried = Renumbering.carry(Engine.solve(before, QUICK).solution(), before, after);

        assertThat(Listing.of(after, carried).edges())
                .extracting(NamedTree.Edge::id)
                .containsExactly("1", "2");
    }

    @Test
    void aPlanOfPointsGainsAndLosesPoints() {
        InstanceBuilder builder = new InstanceBuilder();
        for (int point = 0; point < 4; point++) {
            builder.place(builder.addNode("p" + point, 0, point == 1 ? Nodes.ROOT : 0), point, 0);
        }
        Instance before = new Instance(
                CableTrenchKind.of(1, 0),
                builder.build(CableTrenchKind.of(1, 0)).nodes(),
                Edges.none(),
                new PointSet(Double.POSITIVE_INFINITY, null));
        Instance after = edit(edit -> {
                    edit.removeNodes().addAll(List.of("p0", "p2"));
                    edit.addNodes().add(node("q", 0, 3, 4));
                })
                .applyTo(before);

        Solution repaired = Problems.of(after.problem())
                .repair(
                        after,
                        QUICK,
                        Renumbering.carry(Engine.solve(before, QUICK).solution(), before, after),
                        Budget.unlimited());

        assertThat(Problems.verifier(after).check(repaired, 6).faults()).isEmpty();
        assertThatThrownBy(() -> edit(edit -> edit.addNodes().add(node("q", 0))).applyTo(before))
                .hasMessageContaining("needs 2 coordinates");
    }

    @Test
    void aGroupKeepsThePartsThatAreNotNamedAndAListIsReplacedWhole() {
        TermChange first = new TermChange(
                Set.of(),
                Map.of(
                        "budget",
                        5.0,
                        "equipment.closureCost",
                        7.0,
                        "equipment.officePortCost",
                        1.0,
                        "equipment.cabinets.0.ports",
                        8.0,
                        "equipment.cabinets.0.cost",
                        1.0,
                        "equipment.cabinets.1.ports",
                        16.0,
                        "equipment.cabinets.1.cost",
                        2.0));
        TermChange second = new TermChange(
                Set.of("budget"),
                Map.of(
                        "equipment.office_port_cost",
                        2.0,
                        "equipment.cabinets.0.ports",
                        32.0,
                        "equipment.cabinets.0.cost",
                        3.0));
        Terms fibre = village("fibre").terms();

        assertThat(second.applyTo(first.applyTo(fibre)))
                .isEqualTo(first.then(second).applyTo(fibre))
                .extracting(Terms::numbers)
                .isEqualTo(Map.of(
                        "equipment.closureCost",
                        7.0,
                        "equipment.officePortCost",
                        2.0,
                        "equipment.cabinets.0.ports",
                        32.0,
                        "equipment.cabinets.0.cost",
                        3.0));
        assertThatThrownBy(() -> first.applyTo(village("prize-collecting").terms()))
                .hasMessageContaining("has no \"equipment\" to change");
    }
}
