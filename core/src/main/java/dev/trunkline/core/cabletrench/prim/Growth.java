package dev.trunkline.core.cabletrench.prim;

import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.PointSite;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One pass of MOD_PRIM. A node outside the tree costs the trench of its last link plus its whole cable, less its
 * benefit, and the cheapest joins next. Subclasses say which links there are.
 */
public abstract sealed class Growth permits GraphGrowth, PointGrowth {
    private static final int OWN_BENEFIT = 2;

    private final Site site;
    private final Layout layout;
    private final CheapestNode cheapestNode;
    private final double trenchWeight;
    private final double benefitWeight;
    private final double[] cost;
    private final double[] depth;
    private final int[] benefit;

    Growth(Site site, double trenchWeight, double benefitWeight) {
        this.site = site;
        this.trenchWeight = trenchWeight;
        this.benefitWeight = benefitWeight;
        layout = Layout.ofRoots(site);
        cheapestNode = new CheapestNode(site);
        cost = new double[site.nodeCount()];
        depth = new double[cost.length];
        benefit = new int[cost.length];
        Arrays.setAll(cost, node -> site.isRoot(node) ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }

    private static Growth of(Site site, double trenchWeight, double benefitWeight) {
        return site instanceof PointSite points
                ? new PointGrowth(points, trenchWeight, benefitWeight)
                : new GraphGrowth(site, trenchWeight, benefitWeight);
    }

    /** The plain MOD_PRIM tree, or null if the budget ends first. */
    static @Nullable Layout greedy(Site site, Budget budget) {
        return of(site, 1, 0).grow(step -> 0, budget);
    }

    /** Shortest paths over all links to every node that can be served, or null if the budget ends first. */
    public static @Nullable Layout shortestPaths(Site site, Budget budget) {
        return of(site, 0, 0).grow(step -> 0, budget);
    }

    /** Which candidate each step takes: 0 for the cheapest. Where there are too few, it takes the dearest. */
    interface Choice {
        int rankAt(int step);
    }

    static @Nullable Layout grow(Site site, Choice choice, double benefitWeight, Budget budget) {
        return of(site, 1, benefitWeight).grow(choice, budget);
    }

    /** Offers the links from a node that has just joined, and returns how many it looked at. */
    abstract int spread(int node);

    /** Visits the nodes whose benefit counts this one, each once. */
    abstract void forEachNeighbour(int node, IntConsumer visitor);

    /** A terminal's own points, where {@link #forEachNeighbour} visits every neighbour. */
    int ownBenefit() {
        return OWN_BENEFIT;
    }

    private @Nullable Layout grow(Choice choice, Budget budget) {
        int waiting = 0;
        for (int node = 0; node < cost.length; node++) {
            if (site.demand(node) > 0) {
                waiting++;
                benefit[node] += ownBenefit();
                shareBenefit(node, 1);
            }
        }
        IntStream.of(site.roots()).forEach(this::spread);
        for (int step = 0; waiting > 0 && hasCandidate(); step++) {
            if (budget.isExhausted()) {
                return null;
            }
            int node = take(choice.rankAt(step));
            if (site.demand(node) > 0) {
                waiting--;
                shareBenefit(node, -1);
            }
            budget.spend(spread(node));
        }
        return layout.trimmed();
    }

    private boolean hasCandidate() {
        return cheapestNode.key(cheapestNode.least()) < Double.POSITIVE_INFINITY;
    }

    private int take(int rank) {
        int node = cheapestNode.least();
        cheapestNode.set(node, Double.POSITIVE_INFINITY);
        IntArrayList passedOver = new IntArrayList();
        while (passedOver.size() < rank && hasCandidate()) {
            passedOver.add(node);
            node = cheapestNode.least();
            cheapestNode.set(node, Double.POSITIVE_INFINITY);
        }
        passedOver.forEach(this::rank);
        cost[node] = Double.NEGATIVE_INFINITY;
        return node;
    }

    private void shareBenefit(int terminal, int points) {
        if (benefitWeight > 0) {
            forEachNeighbour(terminal, node -> {
                benefit[node] += points;
                if (Double.isFinite(cost[node])) {
                    rank(node);
                }
            });
        }
    }

    private void rank(int node) {
        cheapestNode.set(node, cost[node] - benefitWeight * benefit[node]);
    }

    /** Infinite until a link is offered, and negative infinity once the node has joined. */
    final double cost(int node) {
        return cost[node];
    }

    final double price(int parent, double trench, double cable) {
        return trenchWeight * trench + (depth[parent] + cable);
    }

    final void offer(int node, int parent, int edge, double trenchLength, double cableLength) {
        double cable = cableLength * site.cableFactor(node);
        double price = price(parent, trenchLength * site.trenchFactor(node), cable);
        if (price < cost[node]) {
            cost[node] = price;
            depth[node] = depth[parent] + cable;
            layout.hang(node, parent, edge);
            rank(node);
        }
    }
}
