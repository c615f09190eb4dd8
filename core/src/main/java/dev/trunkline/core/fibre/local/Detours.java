package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.NearestFirst;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Finds paths for new trenches, through nodes that none reaches yet. */
final class Detours {
    private final FibreGraph graph;
    private final Trenches trenches;
    private final SplittableRandom random;
    private final NearestFirst search;
    private final IntToDoubleFunction weight = this::weight;
    private double cablePrice;
    private int barredEdge;

    /** The last path, from the node where it met the trenches back to its start. */
    private final IntArrayList edges = new IntArrayList();

    Detours(Plant plant, SplittableRandom random) {
        this.graph = plant.graph;
        this.trenches = plant.trenches;
        this.random = random;
        this.search = new NearestFirst(graph);
    }

    private double weight(int edge) {
        return edge == barredEdge ? Double.POSITIVE_INFINITY : graph.priceOf(edge, cablePrice);
    }

    /**
     * Searches from a node until it has met the trenches so many times, and returns where it last did, or {@link
     * FibreGraph#NONE}. The price of cable is drawn anew each time, so that short paths get their turn beside cheap ones.
     */
    int find(int start, int notAlong, int meetings, int mostNodes) {
        double draw = random.nextDouble();
        return find(start, notAlong, meetings, mostNodes, graph.prices.cable().of(1) * (0.3 + 8 * draw * draw * draw));
    }

    int find(int start, int notAlong, int meetings, int mostNodes, double priceOfCable) {
        cablePrice = priceOfCable;
        barredEdge = notAlong;
        search.start(start);
        int met = NONE;
        int left = meetings;
        for (int visited = 0; left > 0 && visited < mostNodes; visited++) {
            int node = search.next();
            if (node == NONE) {
                break;
            } else if (trenches.reaches(node)) {
                met = node;
                left--;
            } else {
                search.expand(node, weight);
            }
        }
        edges.clear();
        for (int node = met; met != NONE && node != start; node = graph.otherEnd(search.arrivedBy(node), node)) {
            edges.add(search.arrivedBy(node));
        }
        return met;
    }

    /** The edges of the last path, from where it met the trenches. */
    IntArrayList edges() {
        return edges;
    }

    /** Hangs the far end of each edge of a path from the one before, from a node on the trenches on, and returns the last. */
    int hang(int start, IntList path) {
        int node = start;
        for (int i = 0; i < path.size(); i++) {
            node = graph.otherEnd(path.getInt(i), node);
            trenches.rehang(node, path.getInt(i), node);
        }
        return node;
    }
}
