package dev.trunkline.ingest;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.EdgeStatus;
import dev.trunkline.schemas.avro.InlineEdge;
import dev.trunkline.schemas.avro.InlineNode;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.codec.Changes;
import java.util.List;
import java.util.Map;

/**
 * A plan, and requests for it. Its edges are "1" and "2".
 *
 * <pre>office --13-- bakery (30) --40-- farm (10)</pre>
 */
final class Village {
    static final Instance INSTANCE = instance();
    static final SolveOptions AUTO = SolveOptions.of(SolveOptions.AUTO).withThreads(2);

    private Village() {}

    private static Instance instance() {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("office", 0, Nodes.ROOT);
        builder.addNode("bakery", 30, 0);
        builder.addNode("farm", 10, 0);
        builder.addEdge("office", "bakery", 13);
        builder.addEdge("bakery", "farm", 40);
        return builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING));
    }

    static Backlog.Entry entry(long number, Object action) {
        return new Backlog.Entry(number, new Request("village", action, "request-" + number, null));
    }

    static Change prize(String node, double prize) {
        Change change = Changes.none();
        change.setPrizes(Map.of(node, prize));
        return change;
    }

    static Change require(String node) {
        Change change = Changes.none();
        change.setRequired(Map.of(node, true));
        return change;
    }

    /** A mill with an edge from the farm, which is named "road". */
    static Change addMill() {
        return Change.newBuilder()
                .setAddNodes(List.of(
                        InlineNode.newBuilder().setId("mill").setPrize(90).build()))
                .setAddEdges(List.of(InlineEdge.newBuilder()
                        .setId("road")
                        .setFrom("farm")
                        .setTo("mill")
                        .setCost(1)
                        .build()))
                .build();
    }

    static Change close(String edge) {
        Change change = Changes.none();
        change.setStatus(Map.of(edge, EdgeStatus.CLOSED));
        return change;
    }
}
