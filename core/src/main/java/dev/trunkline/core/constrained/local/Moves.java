package dev.trunkline.core.constrained.local;

import dev.trunkline.core.constrained.graph.RouteGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;

/** The changes that annealing tries. Each keeps the required nodes and the reach, and is made if its energy is allowed. */
final class Moves {
    private static final int NONE = WorkingTree.NONE;
    private static final int LARGEST_BRANCH_DROPPED = 30;

    private final RouteGraph graph;
    private final WorkingTree tree;
    private final PathSearch paths;
    private final Penalty overspend;
    private final Penalty shortfall;
    private final SplittableRandom random;
    private final IntArrayList leaving = new IntArrayList();
    private final IntArrayList branch = new IntArrayList();
    private final int[] newArc;
    private final double[] newDepth;
    private final double[] newCableCost;

    // What the move in hand changes.
    private double spend;
    private double missed;
    private double homes;

    // The branch in hand, as it would hang from its new top.
    private double load;
    private double height;

    Moves(RouteGraph graph, WorkingTree tree, Penalty overspend, Penalty shortfall, SplittableRandom random) {
        this.graph = graph;
        this.tree = tree;
        this.overspend = overspend;
        this.shortfall = shortfall;
        this.random = random;
        paths = new PathSearch(graph, tree);
        newArc = new int[graph.nodeCount];
        newDepth = new double[graph.nodeCount];
        newCableCost = new double[graph.nodeCount];
    }

    long takeWork() {
        long work = paths.work;
        paths.work = 0;
        return work;
    }

    double excessSpend() {
        return tree.spend - graph.mostSpend;
    }

    double homesShort() {
        return graph.leastHomes > 0 ? graph.leastHomes - tree.homes : Double.NEGATIVE_INFINITY;
    }

    /** Joins a node that is outside the tree by the cheapest path. */
    boolean serve(int node, double allowance) {
        begin();
        missed -= graph.prize[node];
        homes += graph.homes[node];
        if (!paths.find(node, graph.cables[node], graph.mostCable, affordable(allowance), NONE)
                || !addPath(graph.cables[node], allowance)) {
            return false;
        }
        paths.arcs.forEach(tree::add);
        return true;
    }

    /** Removes a node with all that hangs from it, and the path that leads only there. */
    boolean drop(int top, double allowance) {
        begin();
        leaving.add(top);
        for (int i = 0; i < leaving.size(); i++) {
            int node = leaving.getInt(i);
            if (graph.required[node] || i == LARGEST_BRANCH_DROPPED) {
                return false;
            }
            countAsLeaving(node);
            for (int child = tree.firstChild[node]; child != NONE; child = tree.nextSibling[child]) {
                leaving.add(child);
            }
        }
        freePathAbove(top, false);
        if (energy() >= allowance) {
            return false;
        }
        leaving.forEach(tree::remove);
        return true;
    }

    /** Cuts the tree above a node or one of its ancestors, and joins that branch again by another path to the node. */
    boolean rehang(int newTop, double allowance) {
        begin();
        int oldTop = newTop;
        double climb = random.nextInt(8) == 0 ? 0.9 : 0.4;
        while (tree.parent(oldTop) != tree.root && (!tree.isKey(oldTop) || random.nextDouble() < climb)) {
            oldTop = tree.parent(oldTop);
        }
        if (!tree.isKey(oldTop)) {
            return false;
        }
        turnBranch(oldTop, newTop);
        freePathAbove(oldTop, random.nextInt(4) == 0);
        int banned =
                leaving.isEmpty() || random.nextBoolean() ? oldTop : leaving.getInt(random.nextInt(leaving.size()));
        double mostDepth = graph.mostCable - height;
        if (graph.constraints.hasReach() && random.nextInt(4) == 0) {
            mostDepth = Math.min(mostDepth, Math.nextDown(tree.depth[newTop]));
        }
        if (graph.shortest.distance()[newTop] > mostDepth
                || !paths.find(
                        newTop, load, mostDepth, affordable(allowance), oldTop == newTop ? tree.arcInto[banned] : NONE)
                || !addPath(load, allowance)) {
            return false;
        }
        applyRehanging(newTop);
        return true;
    }

    private void begin() {
        spend = 0;
        missed = 0;
        homes = 0;
        leaving.clear();
        paths.barred.clear();
        paths.freed.clear();
        paths.work += 8;
    }

    private void countAsLeaving(int node) {
        spend -= tree.ownSpend(node);
        missed += graph.prize[node];
        homes -= graph.homes[node];
        paths.work++;
    }

    private void freePathAbove(int top, boolean pastPrizes) {
        for (int node = tree.parent(top);
                node != tree.root
                        && tree.hasOneChild(node)
                        && !graph.required[node]
                        && (!graph.wanted[node] || (pastPrizes && random.nextInt(4) > 0));
                node = tree.parent(node)) {
            leaving.add(node);
            paths.freed.add(node);
            countAsLeaving(node);
        }
    }

    /** Measures the branch below the old top as it would hang from the new one. */
    private void turnBranch(int oldTop, int newTop) {
        branch.clear();
        branch.add(newTop);
        paths.barred.add(newTop);
        newDepth[newTop] = 0;
        newCableCost[newTop] = 0;
        load = 0;
        height = 0;
        for (int i = 0; i < branch.size(); i++) {
            int node = branch.getInt(i);
            spend += graph.cables[node] * newCableCost[node] - tree.ownSpend(node);
            load += graph.cables[node];
            height = Math.max(height, newDepth[node]);
            if (node != oldTop) {
                visit(graph.twin[tree.arcInto[node]], node);
            }
            for (int child = tree.firstChild[node]; child != NONE; child = tree.nextSibling[child]) {
                visit(tree.arcInto[child], node);
            }
        }
        paths.work += 2L * branch.size();
    }

    private void visit(int arc, int from) {
        int node = graph.head[arc];
        if (!paths.barred.has(node)) {
            paths.barred.add(node);
            branch.add(node);
            newArc[node] = arc;
            newDepth[node] = newDepth[from] + graph.length[arc];
            newCableCost[node] = newCableCost[from] + graph.cable[arc];
            spend += graph.trench[arc];
        }
    }

    /** The most that a path may cost. A penalty is convex, so its slope here understates what further spend costs. */
    private double affordable(double allowance) {
        double perSpend = graph.spendWeight + overspend.marginal(excessSpend() + spend);
        double room = allowance - energy();
        return perSpend > 0 || room <= 0 ? room / perSpend : Double.POSITIVE_INFINITY;
    }

    /** Counts the path that was found, with the nodes on the way, and says whether the move is allowed. */
    private boolean addPath(double cablesAtEnd, double allowance) {
        double cableCost = tree.cableCost[graph.tail[paths.arcs.getInt(0)]];
        for (int i = 0; i < paths.arcs.size(); i++) {
            int arc = paths.arcs.getInt(i);
            int node = graph.head[arc];
            boolean isEnd = i == paths.arcs.size() - 1;
            cableCost += graph.cable[arc];
            spend += graph.trench[arc] + (isEnd ? cablesAtEnd : graph.cables[node]) * cableCost;
            missed -= isEnd ? 0 : graph.prize[node];
            homes += isEnd ? 0 : graph.homes[node];
        }
        return energy() < allowance;
    }

    private double energy() {
        return missed
                + graph.spendWeight * spend
                + overspend.ofChange(excessSpend(), spend)
                + shortfall.ofChange(homesShort(), -homes);
    }

    private void applyRehanging(int newTop) {
        double spendAfter = tree.spend + spend;
        newArc[newTop] = paths.arcs.popInt();
        for (int i = 0; i < branch.size(); i++) {
            int node = branch.getInt(i);
            if (node == newTop || newArc[node] != tree.arcInto[node]) {
                tree.unhang(node);
            }
        }
        leaving.forEach(tree::remove);
        paths.arcs.forEach(tree::add);
        for (int i = 0; i < branch.size(); i++) {
            int node = branch.getInt(i);
            if (!tree.holds(node)) {
                tree.hang(newArc[node]);
            }
            tree.measure(node);
        }
        tree.spend = spendAfter;
    }
}
