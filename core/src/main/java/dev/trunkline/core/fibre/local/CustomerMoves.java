package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;

/** The moves that win and give up premises, one at a time or a branch at a time. */
final class CustomerMoves {
    private static final int MOST_NODES_SEARCHED = 400;
    private static final int MOST_NODES_IN_A_BRANCH = 150;

    private final Plant plant;
    private final FibreGraph graph;
    private final Trenches trenches;
    private final Surroundings near;
    private final Detours detours;
    private final SplittableRandom random;
    private final TreeWalk walk;
    private final IntArrayList branch = new IntArrayList();
    private final double shareOfHome;

    CustomerMoves(Plant plant, Surroundings near, Detours detours, SplittableRandom random) {
        this.plant = plant;
        this.graph = plant.graph;
        this.trenches = plant.trenches;
        this.near = near;
        this.detours = detours;
        this.random = random;
        this.walk = new TreeWalk(graph);
        this.shareOfHome = graph.prices.leastShareOfHome();
    }

    /** Digs to unserved premises and serves them, perhaps with the others that the new trench passes. */
    void win(int premises) {
        int anchor = detours.find(premises, NONE, near.few(0.2), MOST_NODES_SEARCHED);
        if (anchor == NONE) {
            plant.abandon();
            return;
        }
        detours.hang(anchor, detours.edges());
        if (random.nextInt(4) == 0) {
            near.serveFrom(premises, near.wander(premises, near.few(0.5) - 1, NONE));
        } else {
            near.serveCheaply(premises, NONE);
        }
        if (!plant.isAbandoned() && random.nextBoolean()) {
            for (int node = premises;
                    node != trenches.parent(anchor) && !plant.isAbandoned();
                    node = trenches.parent(node)) {
                winBeside(node);
            }
        }
    }

    /** Serves premises by the cheapest path to the trenches, from a cabinet nearby or from one of their own. */
    void connect(int premises, boolean withOwnCabinet) {
        detours.hang(
                detours.find(
                        premises,
                        NONE,
                        1,
                        Integer.MAX_VALUE,
                        graph.prices.cable().of(1)),
                detours.edges());
        if (withOwnCabinet) {
            plant.serve(premises, premises, plant.cabinets.openAt(premises));
        } else {
            near.serveCheaply(premises, NONE);
        }
    }

    private void winBeside(int node) {
        Adjacency adjacency = graph.adjacency;
        for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1] && !plant.isAbandoned(); slot++) {
            int next = adjacency.neighbour()[slot];
            int edge = adjacency.edge()[slot];
            int homes = graph.homes[next];
            boolean pays = homes > 0
                    && plant.scale.worth(next)
                            > graph.priceOf(edge, graph.prices.drop().of(1)) + 1.5 * shareOfHome * homes;
            if (pays && edge == trenches.parentEdge(next) && plant.terminalOf(next) == NONE) {
                near.serveCheaply(next, NONE);
            }
        }
    }

    /** Gives up all premises below a node some steps above these. */
    void giveUp(int premises, int steps) {
        int top = premises;
        for (int step = 0; step < steps && trenches.parent(top) != NONE; step++) {
            top = trenches.parent(top);
        }
        branch.clear();
        branch.add(premises);
        walk.start(top, trenches.parentEdge(top));
        for (int node = walk.next(); steps > 0 && node != NONE && !plant.isAbandoned(); node = walk.next()) {
            if (graph.isRequired(node) || walk.visited() > MOST_NODES_IN_A_BRANCH) {
                plant.abandon();
            } else if (node != premises && plant.terminalOf(node) != NONE) {
                branch.add(node);
            }
            walk.follow(near.isDug, Double.POSITIVE_INFINITY);
        }
        for (int i = 0; i < branch.size() && !plant.isAbandoned(); i++) {
            plant.unserve(branch.getInt(i));
        }
    }

    /** Gives up served premises for unserved ones nearby, since the ports that they free may be what those lack. */
    void replace(int premises) {
        int terminal = plant.terminalOf(premises);
        plant.unserve(premises);
        winBeside(near.wander(terminal, near.few(0.6) - 1, NONE));
    }
}
