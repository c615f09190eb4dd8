package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.PathForest;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Brings premises that a forest leaves beyond reach within it. The farthest go first, and each gets as little of its
 * shortest path as will do, which often brings its neighbours in too.
 */
final class ReachRepair {
    private ReachRepair() {}

    /** Returns the forest itself if none of the wanted premises is too far. */
    static int[] apply(FibreGraph graph, int[] parentEdge, IntPredicate isWanted) {
        BitSet usable = new BitSet();
        IntStream.of(parentEdge).filter(edge -> edge != FibreGraph.NONE).forEach(usable::set);
        IntToDoubleFunction length = edge -> usable.get(edge) ? graph.metres[edge] : Double.POSITIVE_INFINITY;
        PathForest forest = PathForest.grow(graph.adjacency, graph.offices, length);
        double[] depth = forest.distance();
        int[] far = IntStream.of(graph.premises)
                .filter(premises -> depth[premises] > graph.reach && isWanted.test(premises))
                .toArray();
        IntArrays.quickSort(far, (one, other) -> Double.compare(depth[other], depth[one]));
        double[] shortest = graph.shortest.distance();
        for (int premises : far) {
            IntArrayList path = IntArrayList.of(premises);
            int node = premises;
            while (!graph.isOffice(node) && depth[node] - shortest[node] > graph.reach - shortest[premises]) {
                int edge = graph.shortest.parentEdge()[node];
                usable.set(edge);
                node = graph.otherEnd(edge, node);
                path.add(node);
            }
            forest.spreadFrom(path.toIntArray(), graph.adjacency, length);
        }
        return far.length == 0 ? parentEdge : forest.parentEdge();
    }
}
