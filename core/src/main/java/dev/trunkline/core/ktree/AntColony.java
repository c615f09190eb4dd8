package dev.trunkline.core.ktree;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * The ant colony phase, which finds where the tabu search starts next. An ant runs Prim's algorithm with each edge's
 * cost divided by its pheromone and disturbed at random. The edges of good trees gain pheromone, and the others lose it.
 */
final class AntColony {
    private static final double LEAST_PHEROMONE = 0.1;
    private static final double FIRST_PHEROMONE = 0.5;
    private static final int ANTS_PER_UPDATE = 10;

    private final KGraph graph;
    private final TabuSettings settings;
    private final SplittableRandom random;
    private final PrimGrowth growth;
    private final int[] skeleton;
    private final int[] starts;
    private final double[] pheromone;

    /** Every tree is grown around the skeleton, which joins the required nodes. */
    AntColony(KGraph graph, int[] skeleton, TabuSettings settings, SplittableRandom random) {
        this.graph = graph;
        this.skeleton = skeleton;
        this.settings = settings;
        this.random = random;
        growth = new PrimGrowth(graph.sorted());
        starts = graph.starts();
        pheromone = new double[graph.graph().edgeCount()];
        Arrays.fill(pheromone, FIRST_PHEROMONE);
    }

    /** The paper's first tree: plain Prim from a random node. */
    Tree primTree(Budget budget) {
        double[] slotCost = graph.sorted().slotCost();
        return grow(slot -> slotCost[slot], budget);
    }

    /** The best tree that the ants grow. */
    Tree explore(Budget budget) {
        Tree best = settings.ants() == 0 ? primTree(budget) : antTree(budget);
        for (int ant = 1; ant < settings.ants() && !budget.isExhausted(); ant++) {
            Tree tree = antTree(budget);
            best = graph.cost(tree) < graph.cost(best) ? tree : best;
            if (ant % ANTS_PER_UPDATE == 0) {
                reward(best, budget);
            }
        }
        return best;
    }

    void reward(Tree tree, Budget budget) {
        double rate = settings.evaporation();
        Arrays.setAll(pheromone, edge -> pheromone[edge] + rate * (LEAST_PHEROMONE - pheromone[edge]));
        for (int edge : tree.edges()) {
            pheromone[edge] += rate * (1 - LEAST_PHEROMONE);
        }
        budget.spend(pheromone.length);
    }

    private Tree antTree(Budget budget) {
        SortedGraph sorted = graph.sorted();
        return grow(
                slot -> sorted.slotCost()[slot] / pheromone[sorted.edge()[slot]] * random.nextDouble(0.5, 1.5), budget);
    }

    private Tree grow(IntToDoubleFunction keyOfSlot, Budget budget) {
        int start = starts[random.nextInt(starts.length)];
        return growth.grow(start, skeleton, graph.treeSize(), keyOfSlot, budget).toTree();
    }
}
