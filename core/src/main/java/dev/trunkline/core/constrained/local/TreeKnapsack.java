package dev.trunkline.core.constrained.local;

import dev.trunkline.core.constrained.graph.Outcome;
import dev.trunkline.core.constrained.graph.PriceSearch;
import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.constrained.graph.ShadowPrices;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.solve.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the best subtree of a tree under the budget and the coverage. Dynamic programming walks the tree from the top,
 * and keeps the ways of cutting off branches so far that no other beats, as in Johnson and Niemi, "On Knapsacks,
 * Partitions, and a New Dynamic Programming Technique for Trees". The tree's own Lagrangian bound discards most of them.
 * With one constraint it is exact, unless more ways are left than it may keep.
 */
public final class TreeKnapsack {
    private static final int MOST_PRICES = 30;
    private static final double FIRST_STEP = 0.5;

    /** A way of cutting, and what the tree comes to if nothing further is cut. */
    private record Cuts(
            Outcome outcome,
            double resource,
            double value,
            int lastCut,
            @Nullable Cuts earlier) {}

    private record Open(int position, List<Cuts> before) {}

    private final RouteGraph graph;
    private final RootedTree whole;
    private final int[] order;
    private final double[] size;
    private final double[] spendBelow;
    private final double[] prizeBelow;
    private final double[] homesBelow;
    private final double[] requiredBelow;
    private final Budget budget;
    private ShadowPrices prices;
    private double bound = Double.NEGATIVE_INFINITY;
    private RootedTree best;

    /** Finds the prices, and the best subtree that pruning at some prices gives. */
    public TreeKnapsack(RouteGraph graph, RootedTree whole, ShadowPrices start, Budget budget) {
        this.graph = graph;
        this.whole = whole;
        this.budget = budget;
        order = whole.topDown();
        size = whole.subtreeSums(node -> 1);
        spendBelow = whole.subtreeSums(whole::ownSpend);
        prizeBelow = whole.subtreeSums(node -> graph.prize[node]);
        homesBelow = whole.subtreeSums(node -> graph.homes[node]);
        requiredBelow = whole.subtreeSums(node -> graph.required[node] ? 1 : 0);
        prices = start;
        best = whole.keeping(node -> requiredBelow[node] > 0);
        keepIfBetter(whole.trimmed());
        budget.spend(10L * graph.nodeCount);
        if (whole.isSound()
                && whole.outcome().homes() >= graph.leastHomes
                && best.outcome().spend() <= graph.mostSpend) {
            findPrices();
        } else {
            bound = Double.POSITIVE_INFINITY;
        }
    }

    /** The prices at which the tree's bound is highest. */
    public ShadowPrices prices() {
        return prices;
    }

    private void keepIfBetter(RootedTree tree) {
        best = tree.objective() < best.objective() ? tree : best;
    }

    private void findPrices() {
        PriceSearch search = new PriceSearch(graph, prices, FIRST_STEP);
        ShadowPrices feasible = null;
        double least = best.objective();
        for (int i = 0; i < MOST_PRICES; i++) {
            ShadowPrices tried = search.prices();
            Outcome pruned = outcomeKeeping(paying(tried));
            budget.spend(2L * order.length);
            if (graph.objective(pruned) < least) {
                least = graph.objective(pruned);
                feasible = tried;
            }
            if (tried.value(graph, pruned) > bound) {
                bound = tried.value(graph, pruned);
                prices = tried;
            }
            if (!search.advance(pruned, 0)) {
                break;
            }
        }
        if (feasible != null) {
            keepIfBetter(whole.keeping(paying(feasible)));
        } else if (Double.isInfinite(least)) {
            best = whole.keeping(paying(prices));
        }
    }

    private IntPredicate paying(ShadowPrices tried) {
        double[] gain = gains(tried);
        return node -> gain[node] > 0 || requiredBelow[node] > 0;
    }

    private Outcome outcomeKeeping(IntPredicate isKept) {
        double spend = 0;
        double missed = whole.outcome().missed();
        double homes = graph.homes[whole.root()];
        int position = 1;
        while (position < order.length) {
            int node = order[position];
            boolean keeps = isKept.test(node);
            spend += keeps ? whole.ownSpend(node) : 0;
            homes += keeps ? graph.homes[node] : 0;
            missed += keeps ? 0 : prizeBelow[node];
            position = keeps ? position + 1 : end(position);
        }
        return new Outcome(spend, missed, homes);
    }

    /** What each node brings at these prices, with the best of what hangs from it. */
    private double[] gains(ShadowPrices tried) {
        double[] gain = new double[graph.nodeCount];
        for (int i = order.length - 1; i > 0; i--) {
            int node = order[i];
            gain[node] += tried.worth(graph, node) - tried.perSpend(graph) * whole.ownSpend(node);
            gain[whole.parent(node)] += Math.max(0, gain[node]);
        }
        return gain;
    }

    /**
     * The best subtree that is found, which may break a constraint if all do.
     *
     * @param toBeat subtrees that cannot get below this are not sought
     * @param mostWays how many ways of cutting are kept at a time
     */
    public RootedTree solve(double toBeat, int mostWays) {
        double target = Math.min(toBeat, best.objective());
        if (bound < target) {
            walk(target, mostWays).stream()
                    .min(Comparator.comparingDouble(cuts -> graph.objective(cuts.outcome)))
                    .ifPresent(cuts -> keepIfBetter(apply(cuts)));
        }
        return best;
    }

    private List<Cuts> walk(double target, int mostWays) {
        // From each position on: the most that further cuts can take off the priced value, and off the spend.
        double[] saving = new double[order.length + 1];
        double[] optionalSpend = new double[order.length + 1];
        for (int i = order.length - 1; i > 0; i--) {
            int node = order[i];
            boolean mayCut = requiredBelow[node] == 0;
            double saved =
                    prices.perSpend(graph) * spendBelow[node] - prizeBelow[node] - prices.perHome() * homesBelow[node];
            saving[i] = mayCut ? Math.max(saving[i + 1], saved + saving[end(i)]) : saving[i + 1];
            optionalSpend[i] = optionalSpend[i + 1] + (mayCut ? whole.ownSpend(node) : 0);
        }
        List<Cuts> ways = List.of(cuts(whole.outcome(), RouteGraph.NONE, null));
        Deque<Open> open = new ArrayDeque<>();
        for (int i = 1; i <= order.length; i++) {
            double valueLimit = target + saving[i];
            double spendLimit = (graph.mostSpend + optionalSpend[i]) * (1 + Constraints.ROUNDING);
            while (!open.isEmpty() && end(open.peek().position) == i) {
                Open left = open.pop();
                ways = thinned(merged(ways, left.before, order[left.position], valueLimit, spendLimit), mostWays);
                budget.spend(2L * (ways.size() + left.before.size()));
            }
            if (i < order.length && requiredBelow[order[i]] == 0) {
                open.push(new Open(i, ways));
            }
        }
        return ways;
    }

    private int end(int position) {
        return position + (int) size[order[position]];
    }

    /** Ways are compared on the constraint that has a price, and on the priced value with that constraint left out. */
    private boolean tracksSpend() {
        return prices.weighSpendMost(graph);
    }

    private Cuts cuts(Outcome outcome, int lastCut, @Nullable Cuts earlier) {
        return new Cuts(
                outcome,
                tracksSpend() ? outcome.spend() : -outcome.homes(),
                prices.value(graph, outcome),
                lastCut,
                earlier);
    }

    /** The ways that keep a node, and those that cut it off, by rising resource and without the beaten ones. */
    private List<Cuts> merged(List<Cuts> keeping, List<Cuts> before, int node, double valueLimit, double spendLimit) {
        double resourcePrice = tracksSpend() ? prices.overspend() : prices.perHome();
        double resourceShift = tracksSpend() ? -spendBelow[node] : homesBelow[node];
        double valueShift =
                prizeBelow[node] + prices.perHome() * homesBelow[node] - prices.perSpend(graph) * spendBelow[node];
        List<Cuts> merged = new ArrayList<>();
        double leastRest = Double.POSITIVE_INFINITY;
        int kept = 0;
        int cut = 0;
        while (kept < keeping.size() || cut < before.size()) {
            boolean keeps = cut == before.size()
                    || (kept < keeping.size()
                            && keeping.get(kept).resource <= before.get(cut).resource + resourceShift);
            Cuts way = keeps ? keeping.get(kept++) : before.get(cut++);
            double value = way.value + (keeps ? 0 : valueShift);
            double resource = way.resource + (keeps ? 0 : resourceShift);
            if (value < valueLimit && value - resourcePrice * resource < leastRest) {
                Cuts next = keeps ? way : cuts(without(way.outcome, node), node, way);
                if (next.outcome.spend() <= spendLimit && next.outcome.homes() >= graph.leastHomes) {
                    if (!merged.isEmpty() && merged.get(merged.size() - 1).resource == next.resource) {
                        merged.remove(merged.size() - 1);
                    }
                    merged.add(next);
                    leastRest = value - resourcePrice * resource;
                }
            }
        }
        return merged;
    }

    private Outcome without(Outcome outcome, int node) {
        return new Outcome(
                outcome.spend() - spendBelow[node],
                outcome.missed() + prizeBelow[node],
                outcome.homes() - homesBelow[node]);
    }

    /** Keeps the way that uses least, and the most promising in each of some equal ranges of the resource. */
    private static List<Cuts> thinned(List<Cuts> ways, int most) {
        if (ways.size() <= most) {
            return ways;
        }
        double least = ways.get(0).resource;
        double width = 2 * (ways.get(ways.size() - 1).resource - least) / most;
        List<Cuts> kept = new ArrayList<>(List.of(ways.get(0)));
        int lastRange = -1;
        for (Cuts way : ways.subList(1, ways.size())) {
            int range = (int) ((way.resource - least) / width);
            if (range != lastRange) {
                kept.add(way);
            } else if (way.value < kept.get(kept.size() - 1).value) {
                kept.set(kept.size() - 1, way);
            }
            lastRange = range;
        }
        return kept;
    }

    private RootedTree apply(Cuts last) {
        BitSet cutOff = new BitSet();
        for (Cuts cuts = last; cuts.earlier != null; cuts = cuts.earlier) {
            cutOff.set(cuts.lastCut);
        }
        return whole.keeping(node -> !cutOff.get(node)).trimmed();
    }
}
