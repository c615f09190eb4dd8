package dev.trunkline.benchmarks.cluster;

import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.model.PrizeKind;
import java.util.Random;

/** Square grids with whole costs and prizes, so that sums of them are exact. Nodes are named from 1. */
public final class Grids {
    private static final int FIBRE_PRIZE_FACTOR = 20;

    private Grids() {}

    public static Instance of(int side, long seed) {
        return grid(side, seed, false).build(Terms.of(PrizeKind.PRIZE_COLLECTING));
    }

    /** Its first node is the office, and its prizes pay for some equipment. */
    public static Instance fibre(int side, long seed) {
        return grid(side, seed, true).build(Terms.of(FibreKind.FIBRE));
    }

    private static InstanceBuilder grid(int side, long seed, boolean fibre) {
        Random random = new Random(seed);
        InstanceBuilder builder = new InstanceBuilder();
        for (int node = 1; node <= side * side; node++) {
            String id = Integer.toString(node);
            int prize = random.nextInt(3) == 0 ? random.nextInt(1, 200) : 0;
            if (fibre && node == 1) {
                builder.addNode(id, 0, Nodes.ROOT);
            } else {
                builder.addNode(id, fibre ? FIBRE_PRIZE_FACTOR * prize : prize, 0);
            }
            if (node % side != 0) {
                builder.addEdge(id, Integer.toString(node + 1), random.nextInt(1, 100));
            }
            if (node > side) {
                builder.addEdge(id, Integer.toString(node - side), random.nextInt(1, 100));
            }
        }
        return builder;
    }
}
