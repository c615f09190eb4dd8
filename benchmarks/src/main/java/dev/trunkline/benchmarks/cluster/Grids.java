package dev.trunkline.benchmarks.cluster;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.model.PrizeKind;
import java.util.Random;

/** Square grids with whole costs and prizes, so that sums of them are exact. Nodes are named from 1. */
public final class Grids {
    private Grids() {}

    public static Instance of(int side, long seed) {
        Random random = new Random(seed);
        InstanceBuilder builder = new InstanceBuilder();
        for (int node = 1; node <= side * side; node++) {
            String id = Integer.toString(node);
            builder.addNode(id, random.nextInt(3) == 0 ? random.nextInt(1, 200) : 0, 0);
            if (node % side != 0) {
                builder.addEdge(id, Integer.toString(node + 1), random.nextInt(1, 100));
            }
            if (node > side) {
                builder.addEdge(id, Integer.toString(node - side), random.nextInt(1, 100));
            }
        }
        return builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING));
    }
}
