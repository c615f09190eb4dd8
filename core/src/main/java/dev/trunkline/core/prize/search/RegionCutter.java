package dev.trunkline.core.prize.search;

import dev.trunkline.core.graph.Marks;
import dev.trunkline.core.graph.MinHeap;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.local.DynamicTree;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Chooses regions of a graph, and cuts them out of it and its tree. */
final class RegionCutter {
    private static final int NONE = -1;
    private static final double ALONG_TREE = 0.3;

    private final DynamicTree tree;
    private final SortedGraph sorted;
    private final Marks inRegion;
    private final Marks labelled;
    /** A node's number in the region's graph: its own, or its piece's. */
    private final int[] local;

    private final MinHeap heap = new MinHeap();
    private final IntArrayList walk = new IntArrayList();
    private int localCount;
    private int topPiece;
    private long work;

    RegionCutter(DynamicTree tree) {
        this.tree = tree;
        sorted = tree.sorted();
        inRegion = new Marks(sorted.nodeCount());
        labelled = new Marks(sorted.nodeCount());
        local = new int[sorted.nodeCount()];
    }

    /** The work done since the last call. */
    long takeWork() {
        long done = work;
        work = 0;
        return done;
    }

    /** The nodes nearest to a centre, nearest first. Distances along the tree count for less, to take in more of it. */
    int[] around(int centre, int size) {
        IntArrayList nodes = new IntArrayList();
        inRegion.clear();
        heap.clear();
        heap.push(centre, 0);
        while (!heap.isEmpty() && nodes.size() < size) {
            double distance = heap.minKey();
            int node = heap.pop();
            if (!inRegion.has(node)) {
                inRegion.add(node);
                nodes.add(node);
                pushNeighbours(node, distance, size);
            }
        }
        return nodes.toIntArray();
    }

    private void pushNeighbours(int node, double distance, int most) {
        int end = Math.min(sorted.start()[node + 1], sorted.start()[node] + most);
        for (int slot = sorted.start()[node]; slot < end; slot++) {
            int next = sorted.neighbour()[slot];
            if (!inRegion.has(next)) {
                heap.push(next, distance + sorted.slotCost()[slot] * (isTreeEdge(node, next) ? ALONG_TREE : 1));
            }
        }
        work += 4L * sorted.degree(node);
    }

    Region cut(int[] nodes) {
        inRegion.clear();
        labelled.clear();
        topPiece = NONE;
        localCount = 0;
        IntArrayList treeNodes = new IntArrayList();
        for (int node : nodes) {
            inRegion.add(node);
            if (tree.has(node)) {
                treeNodes.add(localCount);
            }
            local[node] = localCount++;
        }
        IntArrayList edges = new IntArrayList();
        IntArrayList treeEdges = new IntArrayList();
        IntArrayList from = new IntArrayList();
        IntArrayList to = new IntArrayList();
        DoubleArrayList cost = new DoubleArrayList();
        for (int node : nodes) {
            for (int slot = sorted.start()[node]; slot < sorted.start()[node + 1]; slot++) {
                int next = sorted.neighbour()[slot];
                if (inRegion.has(next) ? node < next : tree.has(next)) {
                    if (isTreeEdge(node, next)) {
                        treeEdges.add(edges.size());
                    }
                    edges.add(sorted.edge()[slot]);
                    from.add(local[node]);
                    to.add(inRegion.has(next) ? local[next] : pieceOf(next));
                    cost.add(sorted.slotCost()[slot]);
                }
            }
            work += 2L * sorted.degree(node);
        }
        for (int piece = nodes.length; piece < localCount; piece++) {
            treeNodes.add(piece);
        }
        PrizeGraph graph = new PrizeGraph(from.toIntArray(), to.toIntArray(), cost.toDoubleArray(), prizes(nodes));
        return new Region(
                nodes, edges.toIntArray(), graph, new Tree(treeNodes.toIntArray(), treeEdges.toIntArray()), topPiece);
    }

    private double[] prizes(int[] nodes) {
        double[] prize = new double[localCount];
        Arrays.setAll(prize, node -> node < nodes.length ? sorted.graph().prize()[nodes[node]] : PrizeGraph.REQUIRED);
        return prize;
    }

    private boolean isTreeEdge(int node, int next) {
        return tree.parent(node) == next || tree.parent(next) == node;
    }

    /** Walks up to the top of a tree node's piece, or to a node whose piece is known. */
    private int pieceOf(int node) {
        walk.clear();
        int at = node;
        while (!labelled.has(at) && tree.parent(at) != DynamicTree.NONE && !inRegion.has(tree.parent(at))) {
            walk.add(at);
            at = tree.parent(at);
        }
        if (!labelled.has(at)) {
            topPiece = tree.parent(at) == DynamicTree.NONE ? localCount : topPiece;
            labelled.add(at);
            local[at] = localCount++;
        }
        for (int i = 0; i < walk.size(); i++) {
            labelled.add(walk.getInt(i));
            local[walk.getInt(i)] = local[at];
        }
        work += 2L * walk.size();
        return local[at];
    }
}
