package example;

import dev.trunkline.api.Design;
import dev.trunkline.api.Network;
import dev.trunkline.api.Options;
import dev.trunkline.api.Trunkline;
import dev.trunkline.schemas.avro.InlineEdge;
import dev.trunkline.schemas.avro.InlineInstance;
import dev.trunkline.schemas.avro.InlineNode;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/** Plans a village in this process and, given a broker's address, through a running pipeline too. */
public final class Village {
    private Village() {}

    public static void main(String[] args)
            throws IOException, InterruptedException, ExecutionException, TimeoutException {
        Design design = Trunkline.solve(network(), Options.defaults());
        System.out.println("In this process: " + design.objective() + " for " + design.nodes());
        if (args.length > 0) {
            Replanning.run(args[0], network());
            double objective = new RawRecords(args[0]).solve("village", instance()).getObjective();
            System.out.println("Through Kafka: " + objective);
        }
    }

    private static Network network() {
        return Network.builder()
                .root("office")
                .node("bakery", 30)
                .node("farm", 10)
                .edge("office", "bakery", 13)
                .edge("bakery", "farm", 40)
                .build();
    }

    private static InlineInstance instance() {
        return InlineInstance.newBuilder()
                .setNodes(List.of(
                        InlineNode.newBuilder().setId("office").setRoot(true).build(),
                        InlineNode.newBuilder().setId("bakery").setPrize(30).build(),
                        InlineNode.newBuilder().setId("farm").setPrize(10).build()))
                .setEdges(List.of(edge("office", "bakery", 13), edge("bakery", "farm", 40)))
                .build();
    }

    private static InlineEdge edge(String from, String to, double cost) {
        return InlineEdge.newBuilder().setFrom(from).setTo(to).setCost(cost).build();
    }
}
