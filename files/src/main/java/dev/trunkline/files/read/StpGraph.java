package dev.trunkline.files.read;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Ids;
import java.util.Arrays;

/** The Graph section of an STP file. A claimed count is believed only as far as the file's size bears it out. */
final class StpGraph {
    private static final int UNSTATED = -1;
    private static final int SHORTEST_EDGE_LINE = "E 1 2 3\n".length();
    private static final int LEAST_GROWTH = 1 << 12;

    private final StpScanner scanner;
    private final long storedBytes;
    private final Limits limits;
    private int nodeCount = UNSTATED;
    private int claimedEdges = UNSTATED;
    private int edgeCount;
    private int arcCount;
    private int[] from = new int[0];
    private int[] to = new int[0];
    private double[] cost = new double[0];
    private boolean nodeWeightsSuspected;

    StpGraph(StpScanner scanner, long storedBytes, Limits limits) {
        this.scanner = scanner;
        this.storedBytes = storedBytes;
        this.limits = limits;
    }

    /** Reads the line and returns true, if it is an edge or an arc. */
    boolean acceptEdge() {
        if (scanner.accept("E")) {
            readEdge();
        } else if (scanner.accept("A")) {
            readArc();
        } else {
            return false;
        }
        scanner.expectLineEnd();
        return true;
    }

    void readCountLine() {
        if (scanner.accept("NODES")) {
            nodeCount = readCount("the number of nodes", nodeCount, Limit.NODES);
        } else if (scanner.accept("EDGES") || scanner.accept("ARCS")) {
            claimedEdges = readCount("the number of edges", claimedEdges, Limit.EDGES);
        } else {
            throw scanner.error("expected Nodes, Edges, Arcs, E, A, Root, Budget, HopLimit or END, not "
                    + Quote.of(scanner.word()));
        }
        scanner.expectLineEnd();
    }

    /** The Problem comment is often wrong, so it only serves to explain edges that have no cost. */
    void suspectNodeWeights() {
        nodeWeightsSuspected = true;
    }

    /** Reads a node's number and returns its index. */
    int readNode() {
        long number = scanner.wholeNumber("a node");
        if (number < 1 || number > nodeCount) {
            throw scanner.error(
                    hasNodeCount()
                            ? "there is no node " + number + "; nodes run from 1 to " + nodeCount
                            : "the Graph section's Nodes line must come first");
        }
        return (int) number - 1;
    }

    void checkCount() {
        if (claimedEdges != UNSTATED && claimedEdges != edgeCount) {
            throw scanner.error("the Graph section announces " + claimedEdges + " edges but holds " + edgeCount);
        }
        if (arcCount != 0 && arcCount != edgeCount) {
            throw scanner.error("the Graph section mixes E and A lines; write each edge as two arcs");
        }
    }

    boolean hasNodeCount() {
        return nodeCount != UNSTATED;
    }

    int nodeCount() {
        return nodeCount;
    }

    int edgeCount() {
        return edgeCount;
    }

    boolean hasArcs() {
        return arcCount > 0;
    }

    Edges toEdges() {
        if (from.length != edgeCount) {
            resize(edgeCount);
        }
        return new Edges(Ids.numbered(edgeCount), from, to, cost, null, null);
    }

    private int readCount(String name, int earlier, Limit limit) {
        long count = scanner.wholeNumber(name);
        if (earlier != UNSTATED) {
            throw scanner.error(name + " is given twice");
        }
        if (count > limits.most(limit)) {
            throw scanner.error(limits.complaint(limit, name, count));
        }
        return (int) count;
    }

    private void readEdge() {
        if (edgeCount == from.length) {
            grow();
        }
        from[edgeCount] = readNode();
        to[edgeCount] = readNode();
        if (nodeWeightsSuspected && scanner.atLineEnd()) {
            throw scanner.error("the edge has no cost: this is a Maximum Node Weight Connected Subgraph (MWCS) "
                    + "instance, a problem that Trunkline does not solve");
        }
        double value = scanner.number("the edge's cost");
        if (value < 0) {
            throw scanner.error("edge " + (edgeCount + 1) + " has a negative cost: " + value);
        }
        cost[edgeCount++] = value;
    }

    private void readArc() {
        readEdge();
        arcCount++;
        // SteinLib's GENE set adds a prohibitive cost for the reverse direction.
        if (!scanner.atLineEnd()) {
            scanner.number("the arc's fourth column");
        }
    }

    private void grow() {
        long capacity = Math.max(2L * edgeCount, LEAST_GROWTH);
        if (claimedEdges > edgeCount) {
            capacity = Math.min(claimedEdges, Math.max(capacity, storedBytes / SHORTEST_EDGE_LINE));
        }
        if (edgeCount >= limits.most(Limit.EDGES)) {
            throw scanner.error(limits.complaint(Limit.EDGES, "the number of edges is"));
        }
        resize((int) Math.min(capacity, limits.most(Limit.EDGES)));
    }

    private void resize(int capacity) {
        from = Arrays.copyOf(from, capacity);
        to = Arrays.copyOf(to, capacity);
        cost = Arrays.copyOf(cost, capacity);
    }
}
