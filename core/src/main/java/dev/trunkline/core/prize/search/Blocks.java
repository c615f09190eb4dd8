package dev.trunkline.core.prize.search;

import dev.trunkline.core.prize.tree.SortedGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The blocks of a graph, which are what is left in one piece when it is split at its cut nodes, by Hopcroft and Tarjan's depth-first
 * search from a root.
 */
final class Blocks {
    /** @param top the node through which the block hangs from the root */
    record Block(int top, int[] edges) {}

    private Blocks() {}

    /** Each block that the root reaches comes after all that hang below it. The graph must have no parallel edges. */
    static List<Block> below(SortedGraph sorted, int root) {
        List<Block> blocks = new ArrayList<>();
        int[] depth = new int[sorted.nodeCount()];
        int[] highestReached = new int[sorted.nodeCount()];
        int[] edgesBefore = new int[sorted.nodeCount()];
        int[] nextSlot = sorted.start().clone();
        IntArrayList path = IntArrayList.of(root);
        IntArrayList edges = new IntArrayList();
        depth[root] = 1;
        while (!path.isEmpty()) {
            int node = path.topInt();
            if (nextSlot[node] < sorted.start()[node + 1]) {
                int slot = nextSlot[node]++;
                int next = sorted.neighbour()[slot];
                if (depth[next] == 0) {
                    path.add(next);
                    depth[next] = path.size();
                    highestReached[next] = path.size();
                    edgesBefore[next] = edges.size();
                    edges.add(sorted.edge()[slot]);
                } else if (depth[next] < depth[node] - 1) {
                    highestReached[node] = Math.min(highestReached[node], depth[next]);
                    edges.add(sorted.edge()[slot]);
                }
            } else if (path.popInt() != root) {
                int parent = path.topInt();
                highestReached[parent] = Math.min(highestReached[parent], highestReached[node]);
                if (highestReached[node] >= depth[parent]) {
                    blocks.add(
                            new Block(parent, Arrays.copyOfRange(edges.elements(), edgesBefore[node], edges.size())));
                    edges.size(edgesBefore[node]);
                }
            }
        }
        return blocks;
    }
}
