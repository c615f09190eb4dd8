import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Cancel;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.EdgeStatus;
import dev.trunkline.schemas.avro.InlineEdge;
import dev.trunkline.schemas.avro.InlineInstance;
import dev.trunkline.schemas.avro.InlineNode;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Submit;
import dev.trunkline.schemas.codec.Codec;
import dev.trunkline.schemas.kafka.Connection;
import dev.trunkline.schemas.kafka.KafkaSettings;
import dev.trunkline.schemas.kafka.Topic;
import java.util.List;
import java.util.Map;

/** Sends the requests that only a Kafka producer can, with the release's own codec. Prints the last one's number. */
class ProducerRequests {
    public static void main(String[] args) {
        try (Connection connection = Connection.open(new KafkaSettings(args[0], "trunkline."))) {
            InlineInstance village = InlineInstance.newBuilder()
                    .setNodes(List.of(
                            InlineNode.newBuilder().setId("co").setRoot(true).build(),
                            InlineNode.newBuilder().setId("café").setPrize(30).build(),
                            InlineNode.newBuilder().setId("mill").setPrize(2).build()))
                    .setEdges(List.of(edge("lane", "co", "café", 5), edge("track", "café", "mill", 9)))
                    .build();
            Change change = Change.newBuilder()
                    .setPrizes(Map.of("mill", 40.0))
                    .setStatus(Map.of("lane", EdgeStatus.BUILT))
                    .build();
            Blob changeInBlob = connection.blobs().write(new Codec<>(Change.class).encode(change));
            Submit submit = Submit.newBuilder().setInstance(village).build();
            send(connection, "paused", submit, "first");
            send(connection, "paused", new Cancel("no budget"), "pause");
            send(connection, "village", submit, "first");
            System.out.println(send(connection, "village", changeInBlob, "second"));
        }
    }

    private static InlineEdge edge(String id, String from, String to, double cost) {
        return InlineEdge.newBuilder().setId(id).setFrom(from).setTo(to).setCost(cost).build();
    }

    private static long send(Connection connection, String plan, Object action, String key) {
        return connection.send(Topic.REQUESTS, plan, new Request(plan, action, plan + "-" + key, key)) + 1;
    }
}
