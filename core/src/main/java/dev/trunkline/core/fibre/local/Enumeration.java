package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.Draft;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Branch and bound for a tiny instance: every spanning forest, and on it every terminal for each of the premises and
 * every cabinet for each terminal. Serving more never lowers the spend, except by closures that equipment replaces.
 */
public final class Enumeration {
    private static final int MOST_PREMISES = 12;
    private static final int MOST_NODES = 40;
    private static final int WORK_OF_A_STEP = 60;

    /** More than the running totals drift. */
    private static final double ROUNDING = 1e-9;

    private final FibreGraph graph;
    private final Scale scale;
    private final Budget budget;
    private final DoubleSupplier record;
    private final Consumer<Plant> found;
    private final int[] reached;
    private final int[] parentEdge;
    /** The homes of the premises from each place on. */
    private final int[] homesFrom;

    /** Every valid design that beats the record is passed on. */
    public Enumeration(FibreGraph graph, DoubleSupplier record, Consumer<Plant> found, Budget budget) {
        this.graph = graph;
        this.scale = Scale.plain(graph);
        this.budget = budget;
        this.record = record;
        this.found = found;
        reached = reachedNodes(graph).toArray();
        parentEdge = none();
        homesFrom = new int[graph.premises.length + 1];
        for (int place = graph.premises.length - 1; place >= 0; place--) {
            homesFrom[place] = homesFrom[place + 1] + graph.homes[graph.premises[place]];
        }
    }

    public static boolean suits(FibreGraph graph) {
        return graph.premises.length <= MOST_PREMISES && reachedNodes(graph).count() <= MOST_NODES;
    }

    private static IntStream reachedNodes(FibreGraph graph) {
        return IntStream.range(0, graph.nodeCount())
                .filter(node -> Double.isFinite(graph.shortest.distance()[node]));
    }

    private int[] none() {
        int[] values = new int[graph.nodeCount()];
        Arrays.fill(values, NONE);
        return values;
    }

    /** Returns whether it has seen every design. */
    public boolean run() {
        hang(0);
        return !budget.isExhausted();
    }

    private void hang(int place) {
        if (place == reached.length) {
            budget.spend((long) WORK_OF_A_STEP * graph.nodeCount());
            double outOfReach = graph.prizesInAll
                    - IntStream.of(graph.premises).mapToDouble(graph::prize).sum();
            equip(new Plant(graph, new Draft(parentEdge, none(), none()), scale), 0, outOfReach);
            return;
        }
        int node = reached[place];
        if (graph.isOffice(node)) {
            hang(place + 1);
            return;
        }
        Adjacency adjacency = graph.adjacency;
        for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1] && !budget.isExhausted(); slot++) {
            budget.spend(1);
            if (topOf(adjacency.neighbour()[slot]) != node) {
                parentEdge[node] = adjacency.edge()[slot];
                hang(place + 1);
                parentEdge[node] = NONE;
            }
        }
    }

    private int topOf(int start) {
        int node = start;
        while (parentEdge[node] != NONE) {
            node = graph.otherEnd(parentEdge[node], node);
        }
        return node;
    }

    private void equip(Plant plant, int place, double missed) {
        budget.spend(WORK_OF_A_STEP);
        if (budget.isExhausted() || isHopeless(plant, place, missed)) {
            return;
        }
        if (place == graph.premises.length) {
            found.accept(plant);
            return;
        }
        int premises = graph.premises[place];
        for (int terminal : reached) {
            if (graph.mayServe(terminal, premises)
                    && plant.trenches.distance(premises, terminal) <= graph.longestDrop) {
                int[] sites = plant.loadAt(terminal) > 0
                        ? new int[] {plant.cabinets.siteOf(plant.cabinetOf(terminal))}
                        : reached;
                IntStream.of(sites).forEach(site -> tryServing(plant, place, missed, terminal, site));
            }
        }
        if (!graph.isRequired(premises)) {
            equip(plant, place + 1, missed + graph.prize(premises));
        }
    }

    private boolean isHopeless(Plant plant, int place, double missed) {
        double closures = IntStream.of(reached).filter(plant.cables::hasClosure).count() * graph.prices.closure();
        double leastSpend = (plant.spend() - closures) * (1 - ROUNDING);
        return leastSpend > graph.constraints.mostSpend()
                || plant.homesServed() + homesFrom[place] < graph.leastHomes
                || graph.constraints.objective(leastSpend, missed) >= record.getAsDouble();
    }

    private void tryServing(Plant plant, int place, double missed, int terminal, int cabinetSite) {
        int premises = graph.premises[place];
        if (plant.rules.allows(premises, terminal, cabinetSite)) {
            plant.serve(premises, terminal, plant.cabinets.openAt(cabinetSite));
            plant.settle();
            plant.keep();
            equip(plant, place + 1, missed);
            plant.unserve(premises);
            plant.settle();
            plant.keep();
        }
    }
}
