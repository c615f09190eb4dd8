package dev.trunkline.benchmarks.faults;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.InlineEdge;
import dev.trunkline.schemas.avro.InlineNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** One plan of the load. Every change raises its total of prizes, so the total in a design shows whether one was lost. */
final class LoadedPlan {
    private final String name;
    private final Requests requests;
    private final double[] prizes;
    private int edits;
    private double addedPrize;

    /** Submits the grid, in place of any plan of that name. */
    LoadedPlan(String name, Requests requests, Instance grid, SolveOptions options) {
        this.name = name;
        this.requests = requests;
        this.prizes = grid.nodes().prize().clone();
        requests.submit(name, grid, options);
    }

    void raisePrize(Random random) {
        int node = anyButTheOffice(random);
        prizes[node] += random.nextInt(1, 300);
        send(Change.newBuilder().setPrizes(Map.of(idOf(node), prizes[node])));
    }

    /** Replaces the node of the last edit by a dearer one elsewhere, so an edit that is lost has the next one refused. */
    void edit(Random random) {
        List<String> removed = edits == 0 ? List.of() : List.of("added-" + edits);
        String added = "added-" + ++edits;
        addedPrize += random.nextInt(1, 300);
        InlineEdge edge = InlineEdge.newBuilder()
                .setId("to-" + added)
                .setFrom(idOf(anyButTheOffice(random)))
                .setTo(added)
                .setCost(random.nextInt(1, 100))
                .build();
        send(Change.newBuilder()
                .setRemoveNodes(removed)
                .setAddNodes(List.of(InlineNode.newBuilder()
                        .setId(added)
                        .setPrize(addedPrize)
                        .build()))
                .setAddEdges(List.of(edge)));
    }

    private int anyButTheOffice(Random random) {
        return random.nextInt(1, prizes.length);
    }

    private static String idOf(int node) {
        return Integer.toString(node + 1);
    }

    private void send(Change.Builder change) {
        requests.send(name, change.build(), Arrays.stream(prizes).sum() + addedPrize);
    }
}
