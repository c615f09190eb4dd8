package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Prices;
import dev.trunkline.core.graph.Adjacency;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** Finds what lies near a node along the trenches, and connects premises to the best of it. */
final class Surroundings {
    private static final int TERMINALS_COMPARED = 4;

    /** Keeps a search short where short edges or long drops would let it cover a town. */
    private static final int MOST_NODES_IN_A_DROP = 120;

    private static final int MOST_NODES_TO_A_CABINET = 400;

    final IntPredicate isDug;

    private final Plant plant;
    private final FibreGraph graph;
    private final Trenches trenches;
    private final TreeWalk walk;
    private final SplittableRandom random;
    private final int[] found = new int[TERMINALS_COMPARED];
    private final double[] foundAt = new double[TERMINALS_COMPARED];

    /** Unserved premises hang from edges that are not dug, so a walk from them may always go up. */
    private final IntPredicate isDugOrUp;

    private int standingAt;

    Surroundings(Plant plant, SplittableRandom random) {
        this.plant = plant;
        this.graph = plant.graph;
        this.trenches = plant.trenches;
        this.walk = new TreeWalk(graph);
        this.random = random;
        this.isDug = trenches::isDug;
        this.isDugOrUp = edge -> edge == trenches.parentEdge(standingAt)
                || (trenches.isDug(edge) && graph.adjacency.degree(graph.otherEnd(edge, standingAt)) > 1);
    }

    /** Finds the first few terminals that could serve the premises, but for one, and returns how many. */
    private int findTerminals(int premises, int barred) {
        int count = 0;
        walk.start(premises, NONE);
        for (int node = walk.next();
                node != NONE && count < found.length && walk.visited() < MOST_NODES_IN_A_DROP;
                node = walk.next()) {
            if (plant.loadAt(node) > 0 && node != barred && graph.homes[node] == 0) {
                found[count] = node;
                foundAt[count++] = walk.metres();
            }
            standingAt = node;
            walk.follow(isDugOrUp, graph.longestDrop);
        }
        return count;
    }

    /** One of the terminals near the premises other than their own, or {@link FibreGraph#NONE}. */
    int anotherTerminal(int premises) {
        int count = findTerminals(premises, plant.terminalOf(premises));
        return count == 0 ? NONE : found[Math.min(random.nextInt(count), random.nextInt(count))];
    }

    /** Serves premises from the terminal that they add least to, or from a new one at or beside them. */
    void serveCheaply(int premises, int barred) {
        Prices prices = graph.prices;
        int homes = graph.homes[premises];
        int best = NONE;
        double least = Double.POSITIVE_INFINITY;
        int count = findTerminals(premises, barred);
        for (int i = 0; i < count; i++) {
            int load = plant.loadAt(found[i]);
            double added = foundAt[i] * prices.drop().of(homes)
                    + prices.terminal().of(load + homes)
                    - prices.terminal().of(load);
            if (added < least) {
                least = added;
                best = found[i];
            }
        }
        double doorstep = graph.metres[trenches.parentEdge(premises)];
        boolean isBetterInside = graph.mayServe(premises, premises)
                && (prices.cable().of(homes) < prices.drop().of(homes)
                        || doorstep > graph.longestDrop
                        || !graph.isSharedSite(trenches.parent(premises)));
        double alone =
                prices.terminal().of(homes) + doorstep * (isBetterInside ? prices.cable() : prices.drop()).of(homes);
        int site = isBetterInside ? premises : trenches.parent(premises);
        if (best == NONE || (alone < least && site != barred)) {
            best = site;
        }
        serveFrom(premises, best);
    }

    /** Serves premises from a site. A new terminal there joins a cabinet nearby, or gets one of its own. */
    void serveFrom(int premises, int site) {
        int cabinet = plant.loadAt(site) > 0 ? plant.cabinetOf(site) : cabinetNear(site, NONE);
        plant.serve(premises, site, cabinet == NONE ? plant.cabinets.openAt(site) : cabinet);
    }

    /** A cabinet that stands or has a cable near a node, other than one; or {@link FibreGraph#NONE}. */
    int cabinetNear(int start, int barred) {
        walk.start(start, NONE);
        for (int node = walk.next(); node != NONE && walk.visited() < MOST_NODES_TO_A_CABINET; node = walk.next()) {
            int cabinet = cabinetAt(node, barred);
            if (cabinet != NONE) {
                return cabinet;
            }
            standingAt = node;
            walk.follow(isDugOrUp, Double.POSITIVE_INFINITY);
        }
        return NONE;
    }

    private int cabinetAt(int node, int barred) {
        int standing = plant.cabinets.at(node);
        if (standing != NONE && standing != barred && graph.isSharedSite(node)) {
            return standing;
        }
        Cables cables = plant.cables;
        int edge = trenches.parentEdge(node);
        for (int run = edge == NONE ? Cables.NO_RUN : cables.firstRun(edge);
                run != Cables.NO_RUN;
                run = cables.nextRun(run)) {
            int owner = cables.ownerOf(run);
            if (owner != Cables.FEEDER && owner != barred && plant.cabinets.at(plant.cabinets.siteOf(owner)) == owner) {
                return owner;
            }
        }
        return NONE;
    }

    /** A node a few random steps along the forest. It enters no dead end, unless that is the given one or can hold equipment for others. */
    int wander(int start, int steps, int allowedDeadEnd) {
        Adjacency adjacency = graph.adjacency;
        int node = start;
        int before = NONE;
        for (int step = 0; step < steps; step++) {
            int chosen = NONE;
            int choices = 0;
            for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
                int next = adjacency.neighbour()[slot];
                int edge = adjacency.edge()[slot];
                boolean isOnForest = edge == trenches.parentEdge(node) || edge == trenches.parentEdge(next);
                boolean leadsOn = adjacency.degree(next) > 1 || graph.homes[next] == 0 || next == allowedDeadEnd;
                boolean isPromising =
                        trenches.isDug(edge) || edge == trenches.parentEdge(node) || !graph.isSharedSite(node);
                if (isOnForest && leadsOn && isPromising && next != before && random.nextInt(++choices) == 0) {
                    chosen = next;
                }
            }
            if (chosen == NONE) {
                break;
            }
            before = node;
            node = chosen;
        }
        return node;
    }

    /** A small whole number from 1, each less likely than the last. */
    int few(double chanceOfMore) {
        int count = 1;
        while (random.nextDouble() < chanceOfMore) {
            count++;
        }
        return count;
    }
}
