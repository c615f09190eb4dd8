package dev.trunkline.core.fibre.bound;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.Marks;
import dev.trunkline.core.graph.MinHeap;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What premises must pay towards their drops, the fixed price of terminals, and one cable from an office to each
 * terminal. That is connected facility location, which is a Steiner arborescence: along the streets, into a site, and
 * from it to the premises. This raises its dual as in Wong's "A dual ascent approach for Steiner tree problems on a
 * directed graph". Each cut parts one of the premises from the offices and counts towards their share, so the shares
 * hold for any choice of customers.
 */
final class TerminalShares {
    private static final int ENTRIES_IN_ALL = 30_000_000;
    private static final int MOST_SITES = 2000;
    private static final double PATIENCE = 1.25;

    private final FibreGraph graph;
    private final Adjacency adjacency;
    private final SiteLists lists;
    private final PriceLine terminal;
    private final double dropPrice;
    private final double[] most;
    private final double[] share;

    /** What is left of the price of a terminal at each node, and of the cable that enters a node by each of its slots. */
    private final double[] unpaidSite;

    private final double[] unpaidArc;
    private final BitSet isFed = new BitSet();

    /** For a node, the premises that are rising and rely on a terminal there. Others that reach it can wait for those. */
    private final int[] claimant;

    private final BitSet isRising = new BitSet();
    private final Marks isInside;
    private final IntArrayList inside = new IntArrayList();
    private final IntArrayList cutSites = new IntArrayList();
    private final IntArrayList cutArcs = new IntArrayList();

    private enum Progress {
        RISING,
        WAITING,
        DONE
    }

    private TerminalShares(
            FibreGraph graph, SiteLists lists, PriceLine terminal, double dropPrice, double cablePrice, double[] most) {
        this.graph = graph;
        this.adjacency = graph.adjacency;
        this.lists = lists;
        this.terminal = terminal;
        this.dropPrice = dropPrice;
        this.most = most;
        share = new double[graph.premises.length];
        unpaidSite = new double[graph.nodeCount()];
        Arrays.setAll(unpaidSite, this::fixedPriceAt);
        unpaidArc = new double[adjacency.edge().length];
        Arrays.setAll(unpaidArc, slot -> cablePrice * graph.metres[adjacency.edge()[slot]]);
        claimant = new int[graph.nodeCount()];
        Arrays.fill(claimant, FibreGraph.NONE);
        isInside = new Marks(graph.nodeCount());
        IntStream.of(graph.offices).forEach(this::feed);
    }

    /**
     * The shares, by the place of their premises, or null if the budget ends too soon.
     *
     * @param most no share is raised beyond this, as a prize would not cover it
     */
    static double @Nullable [] raise(
            FibreGraph graph, PriceLine terminal, double dropPrice, double cablePrice, double[] most, Budget budget) {
        SiteLists lists = SiteLists.around(
                graph,
                graph.longestDrop + Catalogue.SLACK_METRES,
                Math.min(MOST_SITES, ENTRIES_IN_ALL / graph.premises.length + 1),
                budget);
        return lists == null
                ? null
                : new TerminalShares(graph, lists, terminal, dropPrice, cablePrice, most).raise(budget);
    }

    /** A terminal at premises serves only them, so its price is known exactly. */
    private double fixedPriceAt(int node) {
        int homes = graph.homes[node];
        return homes == 0
                ? terminal.fixed()
                : Math.max(0, graph.prices.terminal().of(homes) - terminal.perHome() * homes);
    }

    private double[] raise(Budget budget) {
        IntArrayList waiting = new IntArrayList(IntStream.range(0, share.length).toArray());
        MinHeap queue = new MinHeap();
        while (!waiting.isEmpty() && !budget.isExhausted()) {
            waiting.intStream().forEach(place -> {
                queue.push(place, 0);
                isRising.set(place);
            });
            waiting.clear();
            while (!queue.isEmpty() && !budget.isExhausted()) {
                int place = queue.pop();
                Progress progress =
                        raise(place, queue.isEmpty() ? Double.POSITIVE_INFINITY : PATIENCE * queue.minKey(), budget);
                if (progress == Progress.RISING) {
                    queue.push(place, cutSize());
                } else {
                    isRising.clear(place);
                    if (progress == Progress.WAITING) {
                        waiting.add(place);
                    }
                }
            }
        }
        return share;
    }

    private int cutSize() {
        return cutSites.size() + cutArcs.size();
    }

    /** Raises one share for as long as its cut is no larger than this. */
    private Progress raise(int place, double largestCut, Budget budget) {
        int premises = graph.premises[place];
        double perMetre = dropPrice * graph.homes[premises];
        int[] sites = lists.sites()[place];
        float[] metres = lists.metres()[place];
        double ceiling = Double.isFinite(lists.horizon()[place])
                ? Math.min(most[place], perMetre * lists.horizon()[place])
                : most[place];
        isInside.clear();
        inside.clear();
        cutArcs.clear();
        cutSites.clear();
        if (graph.mayServe(premises, premises)) {
            cutSites.add(premises);
        }
        int reached = 0;
        while (share[place] < ceiling && !budget.isExhausted()) {
            for (; reached < sites.length && perMetre * metres[reached] <= share[place]; reached++) {
                cutSites.add(sites[reached]);
            }
            Progress progress = widen(place, budget);
            if (progress != Progress.RISING || cutSize() > largestCut) {
                return progress;
            }
            double next =
                    Math.min(ceiling, reached < sites.length ? perMetre * metres[reached] : Double.POSITIVE_INFINITY);
            double step =
                    Math.min(next - share[place], Math.min(least(unpaidSite, cutSites), least(unpaidArc, cutArcs)));
            if (Double.isInfinite(step)) {
                break;
            }
            share[place] = step == next - share[place] ? next : share[place] + step;
            pay(step);
            budget.spend(1 + cutSize());
        }
        return Progress.DONE;
    }

    /** Takes in all that leads to the premises by paid sites and arcs, which leaves the cut around it. */
    private Progress widen(int place, Budget budget) {
        int expanded = inside.size();
        cutSites.removeIf((int site) -> unpaidSite[site] == 0 && enter(site));
        cutArcs.removeIf((int slot) -> unpaidArc[slot] == 0 && enter(adjacency.neighbour()[slot]));
        for (; expanded < inside.size(); expanded++) {
            int node = inside.getInt(expanded);
            if (isFed.get(node)) {
                return Progress.DONE;
            }
            if (claimant[node] != FibreGraph.NONE && claimant[node] != place && isRising.get(claimant[node])) {
                return Progress.WAITING;
            }
            if (expanded == 0) {
                claimant[node] = place;
            }
            for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
                if (unpaidArc[slot] == 0) {
                    enter(adjacency.neighbour()[slot]);
                } else {
                    cutArcs.add(slot);
                }
            }
            budget.spend(adjacency.degree(node));
        }
        cutArcs.removeIf((int slot) -> isInside.has(adjacency.neighbour()[slot]));
        return Progress.RISING;
    }

    private boolean enter(int node) {
        if (!isInside.has(node)) {
            isInside.add(node);
            inside.add(node);
        }
        return true;
    }

    private static double least(double[] unpaid, IntArrayList cut) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < cut.size(); i++) {
            least = Math.min(least, unpaid[cut.getInt(i)]);
        }
        return least;
    }

    private void pay(double step) {
        for (int i = 0; i < cutSites.size(); i++) {
            unpaidSite[cutSites.getInt(i)] -= step;
        }
        for (int i = 0; i < cutArcs.size(); i++) {
            int slot = cutArcs.getInt(i);
            unpaidArc[slot] -= step;
            int tail = adjacency.neighbour()[slot];
            if (unpaidArc[slot] == 0 && isFed.get(tail)) {
                feed(graph.otherEnd(adjacency.edge()[slot], tail));
            }
        }
    }

    /** Marks a node as joined to an office by paid arcs, with all that such arcs lead to from it. */
    private void feed(int start) {
        IntArrayList stack = IntArrayList.of(start);
        isFed.set(start);
        while (!stack.isEmpty()) {
            int node = stack.popInt();
            for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
                int next = adjacency.neighbour()[slot];
                if (!isFed.get(next) && unpaidArc[slotOf(next, adjacency.edge()[slot])] == 0) {
                    isFed.set(next);
                    stack.add(next);
                }
            }
        }
    }

    private int slotOf(int node, int edge) {
        int slot = adjacency.start()[node];
        while (adjacency.edge()[slot] != edge) {
            slot++;
        }
        return slot;
    }
}
