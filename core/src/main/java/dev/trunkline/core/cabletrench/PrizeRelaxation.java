package dev.trunkline.core.cabletrench;

import dev.trunkline.core.cabletrench.site.GraphSite;
import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.cabletrench.site.UsableLinks;
import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.CompensatedSum;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.PrizeCollecting;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.Scoreboard;
import dev.trunkline.core.solve.SolveOptions;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The prize-collecting problem that is left if every cable takes a shortest path, wherever the trenches are. Its tree is
 * a good start where trenches cost most, and on a graph its bound is a bound for the cable-trench problem.
 */
final class PrizeRelaxation {
    private final Site site;
    private final double[] cableFloor;
    private final IntArrayList from = new IntArrayList();
    private final IntArrayList to = new IntArrayList();
    private final IntArrayList siteEdge = new IntArrayList();
    private final DoubleArrayList cost = new DoubleArrayList();

    PrizeRelaxation(Site site, double[] cableFloor) {
        this.site = site;
        this.cableFloor = cableFloor;
        UsableLinks usableLinks = site.usableLinks();
        for (int node = 0; node < site.nodeCount(); node++) {
            for (int slot = usableLinks.first(node); slot < usableLinks.end(node); slot++) {
                int other = usableLinks.neighbour()[slot];
                if (node < other) {
                    from.add(node);
                    to.add(other);
                    siteEdge.add(usableLinks.edge()[slot]);
                    cost.add(usableLinks.trench()[slot] * (site.trenchFactor(node) + site.trenchFactor(other)) / 2);
                }
            }
        }
    }

    /** The same problem on the same edges, for a graph whose cables cost nothing. */
    static Instance withoutCables(Instance instance) {
        Nodes nodes = instance.nodes();
        byte[] flags = nodes.flags().clone();
        if (Site.requiresAll(nodes)) {
            IntStream.range(0, flags.length).forEach(node -> flags[node] |= Nodes.REQUIRED);
        }
        Edges edges = instance.edges();
        double[] costs = DoubleStream.of(edges.cost())
                .map(cost -> cost * instance.terms().trenchFactor())
                .toArray();
        return new Instance(
                Terms.of(PrizeKind.PRIZE_COLLECTING),
                new Nodes(nodes.ids(), nodes.prize(), flags, null),
                new Edges(edges.ids(), edges.from(), edges.to(), costs, null, edges.status()));
    }

    /** Returns the best tree that the budget allows, and raises the bound. */
    Layout solve(Scoreboard<Layout> scoreboard, long seed, Budget budget) {
        Incumbent incumbent = new Incumbent();
        SolveOptions options = SolveOptions.of(SolveOptions.AUTO).withSeed(seed);
        new PrizeCollecting()
                .solve(
                        toInstance(),
                        options,
                        new Job(SolveOptions.AUTO, 0, 1),
                        budget.unless(incumbent::isOptimal),
                        incumbent);
        Layout layout = toLayout(Objects.requireNonNull(incumbent.best()).tree());
        scoreboard.offer(layout.pruned());
        if (site instanceof GraphSite) {
            CompensatedSum unavoidable = new CompensatedSum();
            for (int node = 0; node < site.nodeCount(); node++) {
                unavoidable.add(Math.min(site.prize(node), leastCableCost(node)));
            }
            scoreboard.raiseBound(unavoidable.value() + incumbent.lowerBound());
        }
        return layout;
    }

    private double leastCableCost(int node) {
        return site.demand(node) == 0 ? 0 : site.demand(node) * cableFloor[node];
    }

    private Instance toInstance() {
        int count = site.nodeCount();
        double[] prize = new double[count];
        byte[] flags = new byte[count];
        for (int node = 0; node < count; node++) {
            flags[node] = site.isRoot(node) ? Nodes.ROOT : site.isRequired(node) ? Nodes.REQUIRED : 0;
            prize[node] = site.isRequired(node) ? 0 : Math.max(0, site.prize(node) - leastCableCost(node));
        }
        return new Instance(
                Terms.of(PrizeKind.PRIZE_COLLECTING),
                new Nodes(Ids.numbered(count), prize, flags, null),
                new Edges(
                        Ids.numbered(from.size()),
                        from.toIntArray(),
                        to.toIntArray(),
                        cost.toDoubleArray(),
                        null,
                        null));
    }

    private Layout toLayout(Tree tree) {
        int[] used = tree.edges();
        Adjacency links = Adjacency.undirected(
                site.nodeCount(),
                IntStream.of(used).map(from::getInt).toArray(),
                IntStream.of(used).map(to::getInt).toArray(),
                used.length);
        Arrays.setAll(links.edge(), slot -> siteEdge.getInt(used[links.edge()[slot]]));
        return Layout.reaching(site, links);
    }
}
