package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.PriceSteps;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;

/** The moves that regroup served premises among terminals. Each starts from some premises. */
final class TerminalMoves {
    private static final int MOST_NODES_GATHERED = 60;

    private final Plant plant;
    private final FibreGraph graph;
    private final Surroundings near;
    private final SplittableRandom random;
    private final TreeWalk walk;
    private final IntArrayList lifted = new IntArrayList();

    TerminalMoves(Plant plant, Surroundings near, SplittableRandom random) {
        this.plant = plant;
        this.graph = plant.graph;
        this.near = near;
        this.random = random;
        this.walk = new TreeWalk(graph);
    }

    /** To another terminal. If that needs a larger size, it may give up premises in return, or pass them on. */
    void switchTerminal(int premises) {
        int target = near.anotherTerminal(premises);
        if (target == NONE) {
            plant.abandon();
            return;
        }
        int load = plant.loadAt(target);
        PriceSteps price = graph.prices.terminal();
        boolean overflows = price.of(load + graph.homes[premises]) > price.of(load);
        int ousted = random.nextInt(8) < (overflows ? 6 : 1) ? anyServedBy(target) : NONE;
        plant.unserve(premises);
        plant.serve(premises, target, NONE);
        if (ousted != NONE) {
            plant.unserve(ousted);
            near.serveCheaply(ousted, target);
        }
    }

    private int anyServedBy(int terminal) {
        int chosen = NONE;
        int seen = 0;
        for (int served = plant.firstServed(terminal); served != NONE; served = plant.nextServed(served)) {
            chosen = random.nextInt(++seen) == 0 ? served : chosen;
        }
        return chosen;
    }

    /** Their terminal goes to a site nearby, and merges with any that stands there. */
    void shiftTerminal(int premises) {
        int terminal = plant.terminalOf(premises);
        boolean isAlone = plant.loadAt(terminal) == graph.homes[premises];
        int site = near.wander(terminal, near.few(0.4), isAlone ? premises : NONE);
        if (site == terminal) {
            plant.abandon();
            return;
        }
        int cabinet = plant.cabinetOf(terminal);
        liftAll(terminal);
        for (int i = 0; i < lifted.size() && !plant.isAbandoned(); i++) {
            plant.serve(lifted.getInt(i), site, cabinet);
        }
    }

    /** Their terminal goes, and its premises turn to others. */
    void closeTerminal(int premises) {
        int terminal = plant.terminalOf(premises);
        liftAll(terminal);
        int first = random.nextInt(lifted.size());
        for (int i = 0; i < lifted.size() && !plant.isAbandoned(); i++) {
            near.serveCheaply(lifted.getInt((first + i) % lifted.size()), terminal);
        }
    }

    private void liftAll(int terminal) {
        lifted.clear();
        for (int served = plant.firstServed(terminal); served != NONE; served = plant.firstServed(terminal)) {
            lifted.add(served);
            plant.unserve(served);
        }
    }

    /** A terminal at or near them takes them, and the neighbours that are nearer to it than to their own. */
    void openTerminal(int premises) {
        int site = near.wander(premises, near.few(0.55) - 1, NONE);
        int before = plant.terminalOf(premises);
        if (site == before || !graph.mayServe(site, premises)) {
            plant.abandon();
            return;
        }
        int cabinet = plant.cabinetOf(before);
        gatherNeighbours(site, premises);
        plant.unserve(premises);
        plant.serve(premises, site, cabinet);
        int steps = near.few(0.6) - 1;
        PriceSteps price = graph.prices.terminal();
        for (int i = 0; i < lifted.size() && !plant.isAbandoned(); i++) {
            int neighbour = lifted.getInt(i);
            int load = plant.loadAt(site);
            if (price.of(load + graph.homes[neighbour]) == price.of(load) || steps-- > 0) {
                plant.unserve(neighbour);
                plant.serve(neighbour, site, cabinet);
            }
        }
    }

    private void gatherNeighbours(int site, int premises) {
        lifted.clear();
        walk.start(site, NONE);
        for (int node = walk.next();
                site != premises && node != NONE && walk.visited() < MOST_NODES_GATHERED;
                node = walk.next()) {
            int terminal = plant.terminalOf(node);
            if (node != premises && terminal != NONE && plant.trenches.distance(node, terminal) > walk.metres()) {
                lifted.add(node);
            }
            walk.follow(near.isDug, graph.longestDrop);
        }
    }
}
