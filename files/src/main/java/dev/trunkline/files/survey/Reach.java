package dev.trunkline.files.survey;

import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.MinHeap;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.files.plant.Plant;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.stream.IntStream;

/** Tells, of the homes that are connected, those that no design could serve from those that this one passed over. */
final class Reach {
    private final PlacedInstance placed;
    private final Instance instance;
    private final double limit;
    private final double longestDrop;
    private final boolean hasBudget;
    private final Adjacency adjacency;
    private final Int2DoubleOpenHashMap fromOffice;

    /** A point of a frontier or a phase of a roll-out has a budget of its own. */
    Reach(PlacedInstance placed, boolean isInSeries) {
        this.placed = placed;
        this.instance = placed.instance();
        this.limit = limitOf(instance);
        this.hasBudget = isInSeries || Constraints.of(instance.terms()).hasBudget();
        this.longestDrop =
                Plant.isFibre(instance) ? Catalogue.of(instance.terms()).drop().maxMetres() : 0;
        Edges edges = instance.edges();
        int counted = Double.isFinite(limit) ? edges.count() : 0;
        this.adjacency = Adjacency.undirected(instance.nodes().count(), edges.from(), edges.to(), counted);
        this.fromOffice = distancesFrom(instance.nodes().roots(), Double.POSITIVE_INFINITY);
    }

    /** The longest way from an office to a served home; infinite if there is no limit. */
    static double limitOf(Instance instance) {
        if (Plant.isFibre(instance)) {
            return Catalogue.reachOf(instance.terms());
        }
        return instance.problem().terms().contains(Constraints.REACH)
                ? instance.terms().number(Constraints.REACH)
                : Double.POSITIVE_INFINITY;
    }

    /** Why a home that is connected to an office was left out. */
    Unserved explain(int node) {
        double distance = Double.isFinite(limit) ? distanceTo(node) : 0;
        if (distance > limit + Catalogue.SLACK_METRES) {
            return new Unserved(node, Unserved.Reason.BEYOND_REACH, null, distance);
        }
        if (Plant.isFibre(instance) && !hasSite(node)) {
            return new Unserved(node, Unserved.Reason.NO_SITE, null);
        }
        return new Unserved(node, hasBudget ? Unserved.Reason.UNFUNDED : Unserved.Reason.NOT_WORTH_COST, null);
    }

    /** Between points, no way is shorter than the straight line. */
    private double distanceTo(int node) {
        return instance.points() == null
                ? fromOffice.get(node)
                : fromOffice
                        .keySet()
                        .intStream()
                        .mapToDouble(root -> placed.distance(root, node))
                        .min()
                        .orElse(0);
    }

    private boolean hasSite(int premises) {
        Nodes nodes = instance.nodes();
        if (nodes.isSite(premises)) {
            return true;
        }
        Int2DoubleOpenHashMap drops = distancesFrom(new int[] {premises}, longestDrop + Catalogue.SLACK_METRES);
        return drops.keySet()
                .intStream()
                .anyMatch(site -> nodes.isSite(site)
                        && nodes.homes(site) == 0
                        && fromOffice.get(site) + drops.get(site) <= limit + Catalogue.SLACK_METRES);
    }

    private Int2DoubleOpenHashMap distancesFrom(int[] sources, double farthest) {
        Edges edges = instance.edges();
        Int2DoubleOpenHashMap settled = new Int2DoubleOpenHashMap();
        MinHeap queue = new MinHeap();
        IntStream.of(sources).forEach(source -> queue.push(source, 0));
        while (!queue.isEmpty() && queue.minKey() <= farthest) {
            double distance = queue.minKey();
            int node = queue.pop();
            if (!settled.containsKey(node)) {
                settled.put(node, distance);
                for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
                    int edge = adjacency.edge()[slot];
                    if (!edges.isClosed(edge) && !settled.containsKey(adjacency.neighbour()[slot])) {
                        queue.push(adjacency.neighbour()[slot], distance + edges.cableLength(edge));
                    }
                }
            }
        }
        return settled;
    }
}
