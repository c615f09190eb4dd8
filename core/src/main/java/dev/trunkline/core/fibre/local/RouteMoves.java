package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The move that digs a new path between two nodes of the trenches, and gives up a stretch of the ring that it closes. */
final class RouteMoves {
    private static final int DRAWS_FOR_AN_EDGE = 30;
    private static final int MOST_NODES_SEARCHED = 120;

    private final Plant plant;
    private final FibreGraph graph;
    private final Trenches trenches;
    private final Surroundings near;
    private final CabinetMoves cabinetMoves;
    private final Detours detours;
    private final SplittableRandom random;
    private final TreeWalk walk;
    private final int[] throughEdges;

    /** The lower ends of the ring's old edges, from one end of the new path round to the other. */
    private final IntArrayList ring = new IntArrayList();

    private final IntArrayList lifted = new IntArrayList();

    RouteMoves(Plant plant, Surroundings near, CabinetMoves cabinetMoves, Detours detours, SplittableRandom random) {
        this.plant = plant;
        this.graph = plant.graph;
        this.trenches = plant.trenches;
        this.near = near;
        this.cabinetMoves = cabinetMoves;
        this.detours = detours;
        this.random = random;
        this.walk = new TreeWalk(graph);
        this.throughEdges = throughEdges(graph);
    }

    /** The open edges that are left when dead ends are cut back, since no ring uses the others. */
    private static int[] throughEdges(FibreGraph graph) {
        Adjacency adjacency = graph.adjacency;
        int[] degree = new int[graph.nodeCount()];
        Arrays.setAll(degree, adjacency::degree);
        BitSet through = new BitSet();
        IntStream.of(adjacency.edge()).forEach(through::set);
        IntArrayList deadEnds = new IntArrayList(IntStream.range(0, degree.length)
                .filter(node -> degree[node] == 1)
                .toArray());
        while (!deadEnds.isEmpty()) {
            int node = deadEnds.popInt();
            for (int slot = adjacency.start()[node];
                    !graph.isOffice(node) && slot < adjacency.start()[node + 1];
                    slot++) {
                if (through.get(adjacency.edge()[slot])) {
                    through.clear(adjacency.edge()[slot]);
                    if (--degree[adjacency.neighbour()[slot]] == 1) {
                        deadEnds.add(adjacency.neighbour()[slot]);
                    }
                }
            }
        }
        return through.stream().toArray();
    }

    /** How many edges a tree could leave out, as a measure of how much there is to choose. */
    int choiceCount() {
        return (int)
                IntStream.of(throughEdges).filter(edge -> !trenches.isDug(edge)).count();
    }

    void exchange() {
        for (int draw = 0; draw < DRAWS_FOR_AN_EDGE && throughEdges.length > 0; draw++) {
            int edge = throughEdges[random.nextInt(throughEdges.length)];
            int end = random.nextBoolean() ? graph.firstEnd(edge) : graph.otherEnd(edge, graph.firstEnd(edge));
            if (!trenches.isDug(edge) && trenches.reaches(end)) {
                exchange(end, edge);
                return;
            }
        }
        plant.abandon();
    }

    private void exchange(int start, int firstEdge) {
        int end = detours.find(graph.otherEnd(firstEdge, start), firstEdge, near.few(0.3), MOST_NODES_SEARCHED);
        IntArrayList path = detours.edges();
        path.add(firstEdge);
        int onEndSide = end == NONE ? 0 : traceRing(end, start);
        if (end == NONE || ring.isEmpty()) {
            plant.abandon();
            return;
        }
        int cut = chooseCut();
        if (cut < onEndSide) {
            IntArrays.reverse(path.elements(), 0, path.size());
            rehang(ring.getInt(cut), end, start, path);
        } else {
            rehang(ring.getInt(cut), start, end, path);
        }
    }

    /** Returns how many of the ring's edges lie above the first node. */
    private int traceRing(int first, int second) {
        ring.clear();
        int meeting = trenches.meeting(first, second);
        climb(first, meeting);
        int onFirstSide = ring.size();
        climb(second, meeting);
        IntArrays.reverse(ring.elements(), onFirstSide, ring.size());
        return onFirstSide;
    }

    private void climb(int from, int top) {
        for (int node = from; node != top && trenches.parent(node) != NONE; node = trenches.parent(node)) {
            ring.add(node);
        }
    }

    /** An edge near the new path, or one that is dear. */
    private int chooseCut() {
        if (random.nextBoolean()) {
            int steps = (near.few(0.55) - 1) % ring.size();
            return random.nextBoolean() ? steps : ring.size() - 1 - steps;
        }
        int dearest = random.nextInt(ring.size());
        for (int draws = near.few(0.8); draws > 1; draws--) {
            int rival = random.nextInt(ring.size());
            dearest = priceAt(rival) > priceAt(dearest) ? rival : dearest;
        }
        return dearest;
    }

    private double priceAt(int place) {
        return graph.priceOf(
                trenches.parentEdge(ring.getInt(place)), graph.prices.cable().of(1));
    }

    /** The path leads from the anchor to the new top. */
    private void rehang(int oldTop, int newTop, int anchor, IntArrayList path) {
        liftDropsAbove(oldTop);
        if (random.nextBoolean()) {
            handOverBelow(oldTop, anchor);
        }
        if (plant.isAbandoned()) {
            return;
        }
        int lastEdge = path.popInt();
        detours.hang(anchor, path);
        plant.exchange(oldTop, newTop, lastEdge);
        plant.settle();
        for (int i = 0; i < lifted.size() && !plant.isAbandoned(); i++) {
            near.serveCheaply(lifted.getInt(i), NONE);
        }
    }

    private void liftDropsAbove(int top) {
        lifted.clear();
        int edge = trenches.parentEdge(top);
        int dropCount = trenches.linesOn(edge) - plant.cables.runCount(edge);
        walk.start(top, NONE);
        for (int node = walk.next(); lifted.size() < dropCount && node != NONE; node = walk.next()) {
            for (int served = plant.firstServed(node); served != NONE; served = plant.nextServed(served)) {
                if (trenches.passes(served, node, top)) {
                    lifted.add(served);
                }
            }
            walk.follow(near.isDug, 2 * graph.longestDrop);
        }
        for (int i = 0; i < lifted.size(); i++) {
            plant.unserve(lifted.getInt(i));
        }
    }

    /** The terminals of the subtree that are fed from above go to a cabinet near its new anchor. */
    private void handOverBelow(int top, int anchor) {
        Cables cables = plant.cables;
        int edge = trenches.parentEdge(top);
        int target = cables.firstRun(edge) == Cables.NO_RUN ? NONE : near.cabinetNear(anchor, NONE);
        for (int run = cables.firstRun(edge); target != NONE && run != Cables.NO_RUN; run = cables.nextRun(run)) {
            int owner = cables.ownerOf(run);
            if (owner != Cables.FEEDER && owner != target && cables.leaves(owner, edge, top)) {
                cabinetMoves.handOver(top, edge, owner, target);
            }
        }
    }
}
