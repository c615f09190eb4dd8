package dev.trunkline.core.prize;

import dev.trunkline.core.graph.KeySort;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.PrizeInstance;
import dev.trunkline.core.prize.tree.SortedGraph;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Seeded random graphs with ties, zero costs, loops, parallel edges and islands. */
public final class SmallGraphs {
    private SmallGraphs() {}

    /** A feasible graph: required nodes all lie in the component of the first one. */
    public static PrizeGraph graph(long seed, int maxNodes) {
        Random random = new Random(seed);
        int nodeCount = 1 + random.nextInt(maxNodes);
        int edgeCount = random.nextInt(1 + nodeCount * (2 + random.nextInt(4)));
        DoubleSupplier values = values(random);
        int[] from = random.ints(edgeCount, 0, nodeCount).toArray();
        int[] to = random.ints(edgeCount, 0, nodeCount).toArray();
        double[] cost = new double[edgeCount];
        for (int edge = 0; edge < edgeCount; edge++) {
            cost[edge] = values.getAsDouble();
        }
        double prizedShare = random.nextInt(5) / 4.0;
        int prizeScale = 1 + random.nextInt(3);
        double[] prize = new double[nodeCount];
        for (int node = 0; node < nodeCount; node++) {
            prize[node] = random.nextDouble() < prizedShare ? prizeScale * values.getAsDouble() : 0;
        }
        PrizeGraph graph = new PrizeGraph(from, to, cost, prize);
        require(graph, random, random.nextInt(3) * random.nextInt(1 + nodeCount / 3));
        return graph;
    }

    /** The same in whole numbers, as the exact search needs them. Half are of a kind that resists reductions. */
    public static PrizeGraph wholeGraph(long seed, int maxNodes) {
        if (seed % 2 == 0) {
            return setCover(new Random(seed), maxNodes);
        }
        PrizeGraph graph = graph(seed, maxNodes);
        Arrays.setAll(graph.cost(), edge -> Math.rint(100 * graph.cost()[edge]));
        Arrays.setAll(graph.prize(), node -> Math.rint(100 * graph.prize()[node]));
        return graph;
    }

    /** Prizes that can be joined only through hubs, at nearly equal costs. */
    private static PrizeGraph setCover(Random random, int nodeCount) {
        int hubs = nodeCount / 2;
        int edgeCount = 3 * (nodeCount - hubs) + hubs / 2;
        int[] from = random.ints(edgeCount, 0, hubs).toArray();
        int[] to = random.ints(edgeCount, 0, hubs).toArray();
        Arrays.setAll(to, edge -> hubs + edge / 3 < nodeCount ? hubs + edge / 3 : to[edge]);
        double[] cost = random.ints(edgeCount, 20, 21 + random.nextInt(4))
                .asDoubleStream()
                .toArray();
        double[] prize = new double[nodeCount];
        int topPrize = 30 + random.nextInt(40);
        Arrays.setAll(prize, node -> node < hubs ? 0 : topPrize - random.nextInt(15));
        PrizeGraph graph = new PrizeGraph(from, to, cost, prize);
        require(graph, random, random.nextInt(2) * random.nextInt(4));
        return graph;
    }

    /** The graph with no loops, with its cheapest edge between any two nodes, and sorted by cost. */
    public static SortedGraph sorted(PrizeGraph graph) {
        Set<Set<Integer>> joined = new HashSet<>();
        int[] edges = Arrays.stream(KeySort.order(graph.cost(), graph.edgeCount()))
                .filter(edge -> graph.from()[edge] != graph.to()[edge])
                .filter(edge -> joined.add(Set.of(graph.from()[edge], graph.to()[edge])))
                .toArray();
        return SortedGraph.ofSorted(new PrizeGraph(
                Arrays.stream(edges).map(edge -> graph.from()[edge]).toArray(),
                Arrays.stream(edges).map(edge -> graph.to()[edge]).toArray(),
                Arrays.stream(edges).mapToDouble(edge -> graph.cost()[edge]).toArray(),
                graph.prize()));
    }

    private static DoubleSupplier values(Random random) {
        double scale = Math.pow(10, random.nextInt(13) - 3);
        return switch (random.nextInt(5)) {
            case 0 -> () -> random.nextInt(4);
            case 1 -> () -> 10 + random.nextInt(4);
            case 2 -> () -> random.nextInt(1000) / 100.0;
            case 3 -> () -> random.nextInt(20);
            default -> () -> scale * random.nextDouble();
        };
    }

    private static void require(PrizeGraph graph, Random random, int attempts) {
        var components = PrizeInstance.components(graph);
        int first = random.nextInt(graph.nodeCount());
        for (int i = 0; i < attempts; i++) {
            int node = i == 0 ? first : random.nextInt(graph.nodeCount());
            if (components.find(node) == components.find(first)) {
                graph.prize()[node] = PrizeGraph.REQUIRED;
            }
        }
    }

    /** The same graph as an instance, so that the verifier can judge its trees. */
    public static Instance asInstance(PrizeGraph graph) {
        double[] prize = graph.prize().clone();
        byte[] flags = new byte[prize.length];
        for (int node = 0; node < prize.length; node++) {
            if (graph.isRequired(node)) {
                prize[node] = 0;
                flags[node] = Nodes.REQUIRED;
            }
        }
        return new Instance(
                Terms.of(PrizeKind.PRIZE_COLLECTING),
                new Nodes(Ids.numbered(prize.length), prize, flags, null),
                new Edges(Ids.numbered(graph.edgeCount()), graph.from(), graph.to(), graph.cost(), null, null));
    }

    /** An instance with several roots, and built and closed edges. It may be infeasible. */
    public static Instance instance(long seed, int maxNodes) {
        Instance plain = asInstance(graph(seed, maxNodes));
        Random random = new Random(~seed);
        for (int roots = random.nextInt(4); roots > 0; roots--) {
            plain.nodes().flags()[random.nextInt(plain.nodes().count())] |= Nodes.ROOT;
        }
        Edges edges = plain.edges();
        byte[] status = new byte[edges.count()];
        for (int edge = 0; edge < status.length; edge++) {
            status[edge] = random.nextInt(5) > 0 ? Edges.OPEN : random.nextBoolean() ? Edges.BUILT : Edges.CLOSED;
        }
        return plain.withEdges(new Edges(edges.ids(), edges.from(), edges.to(), edges.cost(), null, status));
    }

    /** A graph of either kind in whole numbers, sorted, whose first node is required and reaches all others. */
    public static SortedGraph rooted(long seed, int maxNodes) {
        PrizeGraph graph = wholeGraph(seed, maxNodes);
        var components = PrizeInstance.components(graph);
        int[] cutOff = IntStream.range(1, graph.nodeCount())
                .filter(node -> components.union(0, node))
                .toArray();
        int[] from = IntStream.concat(Arrays.stream(graph.from()), Arrays.stream(cutOff))
                .toArray();
        double[] cost = Arrays.copyOf(graph.cost(), from.length);
        Arrays.fill(cost, graph.edgeCount(), cost.length, graph.edgeCount() == 0 ? 1 : cost[0]);
        graph.prize()[0] = PrizeGraph.REQUIRED;
        return sorted(new PrizeGraph(from, Arrays.copyOf(graph.to(), from.length), cost, graph.prize()));
    }

    /** A grid with nearly even costs, some free edges, and prizes or required nodes here and there. The first node is required. */
    public static SortedGraph grid(long seed, int rows, int columns) {
        Random random = new Random(seed);
        int nodeCount = rows * columns;
        int[] across = IntStream.range(0, nodeCount)
                .filter(node -> node % columns != columns - 1)
                .toArray();
        int[] from = IntStream.concat(Arrays.stream(across), IntStream.range(0, nodeCount - columns))
                .toArray();
        int[] to = new int[from.length];
        Arrays.setAll(to, edge -> from[edge] + (edge < across.length ? 1 : columns));
        double[] cost = new double[from.length];
        Arrays.setAll(cost, edge -> random.nextInt(30) == 0 ? 0 : 20 + random.nextInt(5));
        double requiredShare = random.nextInt(3) / 2.0;
        double[] prize = new double[nodeCount];
        Arrays.setAll(
                prize,
                node -> random.nextInt(4) > 0
                        ? 0
                        : random.nextDouble() < requiredShare ? PrizeGraph.REQUIRED : 20 + random.nextInt(80));
        prize[0] = PrizeGraph.REQUIRED;
        return sorted(new PrizeGraph(from, to, cost, prize));
    }
}
