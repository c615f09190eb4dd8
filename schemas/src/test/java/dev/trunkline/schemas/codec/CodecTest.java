package dev.trunkline.schemas.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.ktree.model.KTreeKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.schemas.avro.Cancel;
import dev.trunkline.schemas.avro.InlineInstance;
import dev.trunkline.schemas.avro.InlineNode;
import dev.trunkline.schemas.avro.InstanceColumns;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Submit;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CodecTest {
    private static final Codec<Request> REQUESTS = new Codec<>(Request.class);

    private static Instance everyColumn() {
        InstanceBuilder builder = new InstanceBuilder();
        builder.place(builder.addNode("office", 0, Nodes.ROOT), 1, 2);
        builder.addNode("härk", 7.5, Nodes.REQUIRED);
        builder.addEdge("duct", "office", "härk", 3, 4, Edges.BUILT);
        builder.addEdge(null, "härk", "office", 1, 1, Edges.CLOSED);
        return builder.build(CableTrenchKind.of(2, 0.5).with(KTreeKind.K, 1));
    }

    private static InlineNode node(String id, Double radius, Double... position) {
        return InlineNode.newBuilder()
                .setId(id)
                .setRadius(radius)
                .setPosition(List.of(position))
                .build();
    }

    private static void assertSurvives(Instance instance) {
        assertThat(InstanceBytes.decode(InstanceBytes.encode(instance)))
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .ignoringFieldsMatchingRegexes(".*indexByName")
                .isEqualTo(instance);
    }

    @Test
    void anInstanceKeepsEveryColumn() {
        assertSurvives(everyColumn());
    }

    @Test
    void pointsTravelAsPointsInAnyDimension() {
        Instance points = InlineInstances.toInstance(InlineInstance.newBuilder()
                .setProblem("directed")
                .setPoints(true)
                .setCutoff(9.0)
                .setNodes(List.of(node("a", 1.0, 0.0, 0.0, 0.0, 0.0), node("b", 2.0, 1.0, 2.0, 3.0, 4.0)))
                .build());
        assertThat(points.nodes().coordinates().get(1, 3)).isEqualTo(4);
        assertThat(points.points().cutoff()).isEqualTo(9);
        assertThat(points.points().radius()).containsExactly(1, 2);
        assertSurvives(points);
    }

    @Test
    void aTreeKeepsItsLinksAndBranchPoints() {
        Tree tree = new Tree(new int[] {0, 2}, new int[] {5}, new int[] {0, 2}, new double[] {1.5, -2});
        assertThat(SolutionBytes.decode(SolutionBytes.encode(new Solution(tree)))
                        .tree())
                .usingRecursiveComparison()
                .isEqualTo(tree);
    }

    @Test
    void optionsSurviveInARequest() {
        SolveOptions options =
                SolveOptions.of("fgw").withSeed(-3).withWorkLimit(9).withParameters(Map.of("path-length", 3.0));
        Submit submit = new Submit(
                InlineInstance.newBuilder().setNodes(List.of()).build(), OptionRecords.toRecord(options), 0.0);
        Request read = REQUESTS.decode(REQUESTS.encode(new Request("north", submit, null, null)));
        assertThat(OptionRecords.fromRecord(((Submit) read.getAction()).getOptions()))
                .isEqualTo(options);
    }

    @Test
    void columnsOfUnequalLengthAreBadInput() {
        Codec<InstanceColumns> codec = new Codec<>(InstanceColumns.class);
        InstanceColumns columns = codec.decode(InstanceBytes.encode(everyColumn()));
        columns.setCosts(ByteBuffer.allocate(Double.BYTES));
        assertThatThrownBy(() -> InstanceBytes.decode(codec.encode(columns)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("edge costs");
    }

    @Test
    void everyTruncationIsBadInput() {
        byte[] bytes = REQUESTS.encode(new Request("north", new Cancel("done"), "id", null));
        for (int length = 0; length < bytes.length; length++) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThatThrownBy(() -> REQUESTS.decode(cut)).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void anotherSchemaIsNamedAsTheCause() {
        byte[] bytes = new Codec<>(Cancel.class).encode(new Cancel());
        assertThatThrownBy(() -> REQUESTS.decode(bytes)).hasMessageContaining("unknown schema");
    }
}
