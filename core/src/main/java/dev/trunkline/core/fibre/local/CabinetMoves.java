package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.FibreGraph;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** The moves that place cabinets and draw the borders of their areas. Each starts from a terminal. */
final class CabinetMoves {
    private static final int MOST_NODES_HANDED_OVER = 300;

    private final Plant plant;
    private final FibreGraph graph;
    private final Surroundings near;
    private final SplittableRandom random;
    private final TreeWalk walk;

    CabinetMoves(Plant plant, Surroundings near, SplittableRandom random) {
        this.plant = plant;
        this.graph = plant.graph;
        this.near = near;
        this.random = random;
        this.walk = new TreeWalk(graph);
    }

    void shiftCabinet(int terminal) {
        int cabinet = plant.cabinetOf(terminal);
        int site = near.wander(plant.cabinets.siteOf(cabinet), near.few(0.7), terminal);
        if (plant.cabinets.at(site) == NONE) {
            plant.moveCabinet(cabinet, site);
        } else {
            plant.abandon();
        }
    }

    /** The terminal goes to a neighbouring cabinet: alone, or with all of a branch that it is on. */
    void shiftBorder(int terminal) {
        int target = near.cabinetNear(terminal, plant.cabinetOf(terminal));
        if (target == NONE) {
            plant.abandon();
        } else if (random.nextBoolean()) {
            plant.reconnect(terminal, target);
        } else {
            handOverBranch(terminal, near.few(0.85) - 1, target);
        }
    }

    /** A branch that the terminal is on gets a cabinet of its own. */
    void openCabinet(int terminal) {
        handOverBranch(terminal, near.few(0.9) - 1, NONE);
    }

    private void handOverBranch(int terminal, int steps, int target) {
        int cabinet = plant.cabinetOf(terminal);
        int top = terminal;
        int edge = plant.cables.towardsOwner(cabinet, top);
        for (int step = 0; step < steps && edge != NONE; step++) {
            top = graph.otherEnd(edge, top);
            edge = plant.cables.towardsOwner(cabinet, top);
        }
        handOver(top, edge, cabinet, target == NONE ? plant.cabinets.openAt(top) : target);
    }

    /** Gives another cabinet the terminals that a cabinet's cable reaches from a node, without following one edge. */
    void handOver(int top, int barredEdge, int cabinet, int target) {
        IntPredicate isOwn = edge -> plant.cables.runsAlong(cabinet, edge);
        walk.start(top, barredEdge);
        for (int node = walk.next(); node != NONE && !plant.isAbandoned(); node = walk.next()) {
            if (plant.loadAt(node) > 0 && plant.cabinetOf(node) == cabinet) {
                plant.reconnect(node, target);
            }
            walk.follow(isOwn, Double.POSITIVE_INFINITY);
            if (walk.visited() > MOST_NODES_HANDED_OVER) {
                plant.abandon();
            }
        }
    }
}
