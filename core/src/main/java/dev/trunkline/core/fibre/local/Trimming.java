package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Cuts a plant down to the budget by giving up the branches that are worth least for their spend. It keeps the required
 * premises and the coverage, and so may stay above the budget.
 */
public final class Trimming {
    /** The branches are weighed anew once this share of the excess is saved. */
    private static final double SAVED_IN_A_PASS = 0.25;

    /** A premises' neighbours share its trench, so a pass may save nothing. This ends them all the same. */
    private static final int MOST_PASSES = 100;

    private final Plant plant;
    private final FibreGraph graph;
    private final IntToDoubleFunction worthOf;
    /** Depth first, so that each branch is a run of places. */
    private final int[] order;

    private final int[] branchEnd;
    private double mostSpend;
    private double lastYield;

    public Trimming(Plant plant, IntToDoubleFunction worthOf) {
        this.plant = plant;
        this.graph = plant.graph;
        this.worthOf = worthOf;
        IntArrayList visited = new IntArrayList();
        IntArrayList waiting = new IntArrayList(graph.offices);
        branchEnd = new int[graph.nodeCount()];
        while (!waiting.isEmpty()) {
            int node = waiting.popInt();
            visited.add(node);
            branchEnd[node] = visited.size();
            for (int slot = graph.adjacency.start()[node];
                    slot < graph.adjacency.start()[node + 1];
                    slot++) {
                int below = graph.adjacency.neighbour()[slot];
                if (plant.trenches.parentEdge(below) == graph.adjacency.edge()[slot] && plant.trenches.reaches(below)) {
                    waiting.add(below);
                }
            }
        }
        order = visited.toIntArray();
        for (int place = order.length - 1; place >= 0; place--) {
            int parent = plant.trenches.parent(order[place]);
            if (parent != NONE) {
                branchEnd[parent] = Math.max(branchEnd[parent], branchEnd[order[place]]);
            }
        }
    }

    /** Returns the worth for each unit of spend of the best branch that it gave up, or zero. */
    public double run(Budget budget) {
        return runTo(graph.constraints.budget(), budget);
    }

    /** The same for another spend than the budget. */
    public double runTo(double mostSpend, Budget budget) {
        this.mostSpend = mostSpend;
        boolean hasCut = true;
        for (int pass = 0; pass < MOST_PASSES && hasCut && excess() > 0; pass++) {
            hasCut = cutWorstBranches();
            budget.spend(order.length + plant.takeWork());
        }
        return lastYield;
    }

    private double excess() {
        return plant.spend() - mostSpend;
    }

    private boolean isOptional(int node) {
        return plant.terminalOf(node) != NONE && !graph.isRequired(node);
    }

    private boolean cutWorstBranches() {
        // Sums up to each place, so that a branch's is a difference.
        double[] worth = new double[order.length + 1];
        double[] spend = new double[worth.length];
        int[] customers = new int[worth.length];
        double perHome = graph.prices.leastShareOfHome();
        for (int place = 0; place < order.length; place++) {
            int node = order[place];
            int edge = plant.trenches.parentEdge(node);
            boolean isOptional = isOptional(node);
            worth[place + 1] = worth[place] + (isOptional ? worthOf.applyAsDouble(node) : 0);
            customers[place + 1] = customers[place] + (isOptional ? 1 : 0);
            spend[place + 1] = spend[place]
                    + (isOptional ? perHome * graph.homes[node] : 0)
                    + (edge != NONE && plant.trenches.isDug(edge)
                            ? graph.priceOf(edge, plant.cables.priceAlong(edge))
                            : 0);
        }
        double excess = excess();
        double[] yields = new double[order.length];
        IntArrayList branches = new IntArrayList();
        for (int place = 0; place < order.length; place++) {
            int end = branchEnd[order[place]];
            int count = customers[end] - customers[place];
            double saving = spend[end] - spend[place];
            if (count == 1 || (count > 1 && saving <= excess)) {
                yields[place] = (worth[end] - worth[place]) / Math.max(Double.MIN_NORMAL, saving);
                branches.add(place);
            }
        }
        branches.sort((int one, int other) -> Double.compare(yields[one], yields[other]));
        boolean hasCut = false;
        for (int i = 0; i < branches.size() && excess() > (1 - SAVED_IN_A_PASS) * excess; i++) {
            if (giveUpBranchAt(branches.getInt(i))) {
                hasCut = true;
                lastYield = Math.max(lastYield, yields[branches.getInt(i)]);
            }
        }
        return hasCut;
    }

    private boolean giveUpBranchAt(int top) {
        int[] lost = Arrays.stream(order, top, branchEnd[order[top]])
                .filter(this::isOptional)
                .toArray();
        int homes = IntStream.of(lost).map(node -> graph.homes[node]).sum();
        if (lost.length == 0 || plant.homesServed() - homes < graph.leastHomes) {
            return false;
        }
        for (int premises : lost) {
            plant.unserve(premises);
            plant.settle();
            plant.keep();
        }
        return true;
    }
}
