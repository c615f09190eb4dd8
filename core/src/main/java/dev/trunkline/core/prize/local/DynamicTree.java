package dev.trunkline.core.prize.local;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A tree that moves change in place, with parent pointers and child lists. In the middle of a move it may be a forest.
 * It keeps its objective up to date, and can undo everything since the last {@link #commit}. Required nodes stay in.
 */
public final class DynamicTree {
    /** The parent of a top node, and the end of a child list. */
    public static final int NONE = -1;

    private static final int ABSENT = -2;

    private final SortedGraph sorted;
    private final double[] cost;
    private final double[] prize;
    private final int[] parent;
    private final int[] parentEdge;
    private final int[] firstChild;
    private final int[] nextSibling;
    private final int[] previousSibling;
    private final int[] degree;
    /** Node, former parent, former edge; triple after triple. */
    private final IntArrayList journal = new IntArrayList();

    private double objective;
    private double committedObjective;
    private double dearestEdge;

    public DynamicTree(SortedGraph sorted, Tree tree) {
        this.sorted = sorted;
        cost = sorted.graph().cost();
        prize = sorted.graph().prize();
        parent = new int[prize.length];
        parentEdge = new int[prize.length];
        firstChild = new int[prize.length];
        nextSibling = new int[prize.length];
        previousSibling = new int[prize.length];
        degree = new int[prize.length];
        load(tree);
    }

    public void load(Tree tree) {
        Arrays.fill(parent, ABSENT);
        Arrays.fill(firstChild, NONE);
        Arrays.fill(degree, 0);
        PrizeGraph graph = sorted.graph();
        int[] edges = tree.edges();
        int[] from = new int[edges.length];
        int[] to = new int[edges.length];
        Arrays.setAll(from, i -> graph.from()[edges[i]]);
        Arrays.setAll(to, i -> graph.to()[edges[i]]);
        Adjacency adjacency = Adjacency.undirected(prize.length, from, to, edges.length);
        IntArrayList order = IntArrayList.of(tree.nodes()[0]);
        parent[tree.nodes()[0]] = NONE;
        dearestEdge = 0;
        for (int i = 0; i < order.size(); i++) {
            int node = order.getInt(i);
            for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
                int child = adjacency.neighbour()[slot];
                if (!has(child)) {
                    int edge = edges[adjacency.edge()[slot]];
                    setParent(child, node, edge);
                    dearestEdge = Math.max(dearestEdge, cost[edge]);
                    order.add(child);
                }
            }
        }
        objective = graph.objective(tree);
        commit();
    }

    public Tree toTree() {
        IntArrayList nodes = new IntArrayList();
        IntArrayList edges = new IntArrayList();
        for (int node = 0; node < parent.length; node++) {
            if (has(node)) {
                nodes.add(node);
            }
            if (parent[node] >= 0) {
                edges.add(parentEdge[node]);
            }
        }
        return new Tree(nodes.toIntArray(), edges.toIntArray());
    }

    public SortedGraph sorted() {
        return sorted;
    }

    public double objective() {
        return objective;
    }

    public boolean has(int node) {
        return parent[node] != ABSENT;
    }

    public int parent(int node) {
        return parent[node];
    }

    int parentEdge(int node) {
        return parentEdge[node];
    }

    double parentCost(int node) {
        return cost[parentEdge[node]];
    }

    int degree(int node) {
        return degree[node];
    }

    int firstChild(int node) {
        return firstChild[node];
    }

    int nextSibling(int child) {
        return nextSibling[child];
    }

    /** The tree's neighbours of a node: its parent, then its children, then {@link #NONE}. */
    int firstNeighbour(int node) {
        return parent[node] != NONE ? parent[node] : firstChild[node];
    }

    int nextNeighbour(int node, int neighbour) {
        return neighbour == parent[node] ? firstChild[node] : nextSibling[neighbour];
    }

    double costBetween(int node, int neighbour) {
        return parentCost(parent[node] == neighbour ? node : neighbour);
    }

    /** No edge of the tree costs more. */
    double dearestEdge() {
        return dearestEdge;
    }

    /** Joins a node to {@code target}. The node may be new, or in another tree, which is then turned to hang from it. */
    public void attach(int node, int target, int edge) {
        if (!has(node)) {
            objective -= prize[node];
        }
        objective += cost[edge];
        int newParent = target;
        int newEdge = edge;
        for (int at = node; at >= 0; ) {
            int oldParent = parent[at];
            int oldEdge = parentEdge[at];
            change(at, newParent, newEdge);
            newParent = at;
            newEdge = oldEdge;
            at = oldParent;
        }
    }

    /** Removes the edge above a node, which becomes a top. */
    public void cut(int child) {
        objective -= parentCost(child);
        change(child, NONE, 0);
    }

    void cutBetween(int node, int neighbour) {
        cut(parent[node] == neighbour ? node : neighbour);
    }

    /** Takes a node out, with its edges. */
    public void remove(int node) {
        while (degree[node] > 0) {
            cutBetween(node, firstNeighbour(node));
        }
        objective += prize[node];
        change(node, ABSENT, 0);
    }

    /** Removes the node if it is a leaf that does not pay for its edge, and so on inwards. */
    void pruneFrom(int start) {
        int node = start;
        while (degree[node] == 1) {
            int neighbour = firstNeighbour(node);
            if (prize[node] > 0 && prize[node] >= costBetween(node, neighbour)) {
                return;
            }
            remove(node);
            node = neighbour;
        }
    }

    public void commit() {
        for (int i = 0; i < journal.size(); i += 3) {
            int node = journal.getInt(i);
            if (parent[node] >= 0 && parentCost(node) > dearestEdge) {
                dearestEdge = parentCost(node);
            }
        }
        journal.clear();
        committedObjective = objective;
    }

    /** Commits if the objective has risen by less than the allowance, which may be zero; undoes otherwise. */
    boolean commitIfBelow(double allowance) {
        if (rise() < allowance) {
            commit();
            return true;
        }
        undo();
        return false;
    }

    /** How much the objective has risen since the last commit. */
    double rise() {
        return objective - committedObjective;
    }

    void undo() {
        while (!journal.isEmpty()) {
            int edge = journal.popInt();
            int formerParent = journal.popInt();
            setParent(journal.popInt(), formerParent, edge);
        }
        objective = committedObjective;
    }

    private void change(int node, int newParent, int edge) {
        journal.add(node);
        journal.add(parent[node]);
        journal.add(parentEdge[node]);
        setParent(node, newParent, edge);
    }

    private void setParent(int node, int newParent, int edge) {
        if (parent[node] >= 0) {
            leaveSiblings(node);
        }
        parent[node] = newParent;
        parentEdge[node] = edge;
        if (newParent >= 0) {
            int next = firstChild[newParent];
            nextSibling[node] = next;
            previousSibling[node] = NONE;
            if (next != NONE) {
                previousSibling[next] = node;
            }
            firstChild[newParent] = node;
            degree[node]++;
            degree[newParent]++;
        }
    }

    private void leaveSiblings(int node) {
        if (previousSibling[node] == NONE) {
            firstChild[parent[node]] = nextSibling[node];
        } else {
            nextSibling[previousSibling[node]] = nextSibling[node];
        }
        if (nextSibling[node] != NONE) {
            previousSibling[nextSibling[node]] = previousSibling[node];
        }
        degree[node]--;
        degree[parent[node]]--;
    }
}
