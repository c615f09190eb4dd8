package dev.trunkline.core.fibre.equip;

import dev.trunkline.core.fibre.equip.Label.Rope;
import dev.trunkline.core.fibre.graph.FibreGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Facility location on a forest, from its leaves up. Each edge carries the lines of one site at most, in one direction,
 * so a subtree is summed up by the load that crosses its top edge. Of two ways with one load only the cheaper is kept,
 * though the other's lines may be shorter, so the result is the best of that form unless a length limit binds.
 */
final class TierPlacement {
    private static final int KEEP = -1;
    private static final Comparator<Label> BY_COST = (one, other) -> Double.compare(one.cost, other.cost);

    private final FibreGraph graph;
    private final HungForest forest;
    private final Tier tier;
    private final Sieve sieve;
    private final int[] siteSteps;
    private final int[] lineSteps;

    /** Premises that can hold no equipment may need a site in a branch that has no demand of its own. */
    private final boolean triesEmptyBranches;

    TierPlacement(FibreGraph graph, HungForest forest, Tier tier, int mostBuckets) {
        this.graph = graph;
        this.forest = forest;
        this.tier = tier;
        this.sieve = new Sieve(tier.largestLoad(), mostBuckets);
        this.siteSteps = tier.site().stepEnds(tier.largestLoad());
        this.lineSteps = thinned(tier.line().stepEnds(tier.largestLoad()), mostBuckets);
        this.triesEmptyBranches = IntStream.range(0, graph.nodeCount())
                .anyMatch(node -> tier.demand()[node] > 0 && !graph.mayServe(node, node));
    }

    private static int[] thinned(int[] steps, int most) {
        int stride = (steps.length + most - 1) / most;
        return IntStream.range(0, steps.length)
                .filter(step -> step % stride == 0)
                .map(step -> steps[step])
                .toArray();
    }

    /** The site of each demand that is met, or null if no way was found to meet those that must be. */
    int @Nullable [] place() {
        int[] siteOf = new int[graph.nodeCount()];
        Arrays.fill(siteOf, FibreGraph.NONE);
        Map<Integer, List<Label>> gathered = new HashMap<>();
        BitSet isJunction = new BitSet();
        for (int i = forest.order().length - 1; i >= 0; i--) {
            int node = forest.order()[i];
            List<Label> labels = atNode(node, gathered.remove(node), isJunction.get(node));
            if (labels == null) {
                continue;
            }
            int edge = forest.parentEdge()[node];
            if (edge == FibreGraph.NONE) {
                Label best = labels.stream()
                        .filter(label -> label.load <= 0)
                        .min(BY_COST)
                        .orElse(null);
                if (best == null) {
                    return null;
                }
                best.assign(siteOf);
                continue;
            }
            int parent = graph.otherEnd(edge, node);
            List<Label> siblings = gathered.get(parent);
            isJunction.set(parent, siblings != null || !graph.isSharedSite(node));
            gathered.put(parent, merge(parent, siblings, across(edge, labels)));
        }
        return siteOf;
    }

    /** Null for a subtree that plays no part. */
    private @Nullable List<Label> atNode(int node, @Nullable List<Label> below, boolean isJunction) {
        List<Label> labels = below;
        boolean hasDemand = tier.demand()[node] > 0;
        if (hasDemand) {
            labels = merge(node, labels, ownDemand(node));
        } else if (labels == null && triesEmptyBranches) {
            labels = List.of(new Label(0, 0, 0, 0));
        }
        // A cabinet between two junctions would do as well at one of them.
        boolean isWorthASite = hasDemand || isJunction || tier.digs() || graph.isOffice(node);
        return labels != null && isWorthASite && graph.isSharedSite(node) ? withSiteAt(node, labels) : labels;
    }

    private List<Label> ownDemand(int node) {
        int homes = tier.demand()[node];
        Rope demand = new Rope(node, null, null);
        List<Label> labels = new ArrayList<>();
        if (Double.isFinite(tier.forgone().applyAsDouble(node))) {
            labels.add(new Label(0, 0, tier.forgone().applyAsDouble(node), 0));
        }
        Label waiting = new Label(homes, 0, 0, tier.beyond()[node]);
        waiting.waiting = demand;
        labels.add(waiting);
        if (graph.mayServe(node, node) && tier.beyond()[node] <= rangeAt(node)) {
            Label alone = new Label(0, 1, tier.site().of(homes), 0);
            alone.settled = Rope.servedFrom(node, demand);
            labels.add(alone);
        }
        return labels;
    }

    private double rangeAt(int site) {
        return Math.min(tier.longestLine(), graph.reach - forest.depth()[site]);
    }

    private double closureAt(int node) {
        return tier.needsNoClosure().test(node) ? 0 : graph.prices.closure();
    }

    private List<Label> merge(int node, @Nullable List<Label> ones, List<Label> others) {
        if (ones == null) {
            return others;
        }
        double closure = closureAt(node);
        for (int i = 0; i < ones.size(); i++) {
            Label one = ones.get(i);
            for (int j = 0; j < others.size(); j++) {
                Label other = others.get(j);
                if (fit(one, other)) {
                    sieve.offer(one.load + other.load, supplied(one, other), cost(one, other, closure), i, j);
                }
            }
        }
        return sieve.drain((i, j) -> joined(ones.get(i), others.get(j), closure));
    }

    private boolean fit(Label one, Label other) {
        if (one.load == 0 || other.load == 0) {
            return true;
        }
        if (one.load > 0 && other.load > 0) {
            return one.load + other.load <= tier.largestLoad();
        }
        Label asking = one.load > 0 ? one : other;
        Label offering = one.load > 0 ? other : one;
        return asking.load > 0 && asking.load + offering.load <= 0 && asking.metres <= offering.metres;
    }

    private static int supplied(Label one, Label other) {
        return Math.min(2, one.supplied + other.supplied);
    }

    private static double cost(Label one, Label other, double closure) {
        return one.cost + other.cost + (one.supplied == 1 && other.supplied == 1 ? closure : 0);
    }

    private static Label joined(Label one, Label other, double closure) {
        Label both = new Label(one.load + other.load, supplied(one, other), cost(one, other, closure), 0);
        Rope waiting = Rope.join(one.waiting, other.waiting);
        both.settled = Rope.join(one.settled, other.settled);
        Label offering = one.load < 0 ? one : other;
        if (offering.load < 0) {
            both.site = offering.site;
            both.metres = offering.metres;
            both.settled = Rope.join(both.settled, Rope.servedFrom(offering.site, waiting));
        } else {
            both.waiting = waiting;
            both.metres = Math.max(one.load > 0 ? one.metres : 0, other.load > 0 ? other.metres : 0);
        }
        return both;
    }

    /** Adds the ways that open a site here, one for each step of its price. */
    private List<Label> withSiteAt(int node, List<Label> labels) {
        double range = rangeAt(node);
        double closure = closureAt(node);
        for (int i = 0; i < labels.size(); i++) {
            Label label = labels.get(i);
            sieve.offer(label.load, label.supplied, label.cost, i, KEEP);
            if (label.load < 0 || (label.load == 0 ? 0 : label.metres) > range) {
                continue;
            }
            double cost = withoutClosure(label, closure);
            for (int step = siteSteps.length - 1; step >= 0 && siteSteps[step] > label.load; step--) {
                sieve.offer(
                        label.load - siteSteps[step], 1, cost + tier.site().of(siteSteps[step]), i, siteSteps[step]);
            }
            if (label.load > 0) {
                sieve.offer(0, 1, cost + tier.site().of(label.load), i, label.load);
            }
        }
        return sieve.drain((i, ports) -> {
            Label label = labels.get(i);
            if (ports == KEEP) {
                return label;
            }
            Label opened = new Label(
                    label.load - ports,
                    1,
                    withoutClosure(label, closure) + tier.site().of(ports),
                    range);
            opened.site = node;
            opened.settled = Rope.join(label.settled, Rope.servedFrom(node, label.waiting));
            return opened;
        });
    }

    private static double withoutClosure(Label label, double closure) {
        return label.supplied == 2 ? label.cost - closure : label.cost;
    }

    /** The ways as the upper end of an edge sees them. */
    private List<Label> across(int edge, List<Label> labels) {
        double metres = graph.metres[edge];
        List<Label> ways = new ArrayList<>(labels.size() + lineSteps.length + 1);
        List<Label> offers = new ArrayList<>();
        for (Label label : labels) {
            label.supplied = Math.min(1, label.supplied);
            label.metres += label.load > 0 ? metres : -metres;
            if (label.load < 0) {
                offers.add(label);
            } else if (label.load == 0 || label.metres <= tier.longestLine()) {
                ways.add(label);
            }
        }
        addOffers(offers, ways);
        for (int i = 0; i < ways.size(); i++) {
            Label way = ways.get(i);
            if (way.load != 0 || way.supplied > 0) {
                way.cost += metres * (tier.line().of(Math.abs(way.load)) + way.supplied * tier.supply())
                        + (tier.digs() ? graph.trench[edge] : 0);
            }
            sieve.offer(way.load, way.supplied, way.cost, i, KEEP);
        }
        return sieve.drain((i, unused) -> ways.get(i));
    }

    /** A line costs by its load, so the cheapest site with enough ports also offers each smaller step of that price. */
    private void addOffers(List<Label> offers, List<Label> ways) {
        if (offers.isEmpty()) {
            return;
        }
        ways.add(Collections.min(offers, BY_COST).offering(0));
        offers.removeIf(label -> label.metres < 0);
        offers.sort(Comparator.comparingInt(label -> label.load));
        Label cheapest = null;
        int next = 0;
        for (int step = lineSteps.length - 1; step >= 0; step--) {
            for (; next < offers.size() && -offers.get(next).load >= lineSteps[step]; next++) {
                cheapest = cheapest == null || offers.get(next).cost < cheapest.cost ? offers.get(next) : cheapest;
            }
            if (cheapest != null && -cheapest.load > lineSteps[step]) {
                ways.add(cheapest.offering(lineSteps[step]));
            }
        }
        ways.addAll(offers);
    }
}
