package dev.trunkline.core.fibre.stage;

import dev.trunkline.core.fibre.graph.Draft;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Buildout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A draft as steps: one that digs each trench, and after the trench to premises, one that connects them. */
final class Connections implements Buildout {
    /**
     * The stretch of one cable along one edge.
     *
     * @param ends the cable's joints at both ends of the edge
     */
    record Run(int edge, int[] ends) {}

    /** The way of the light to some premises: the edges of the drop, and the runs of distribution and feeder. */
    record Way(
            int homes, int terminal, int cabinet, int[] dropEdges, double dropCost, int[] distribution, int[] feeder) {}

    final FibreGraph graph;
    final List<Run> runs = new ArrayList<>();
    final IntArrayList nodeOfJoint = new IntArrayList();

    private final Draft draft;
    private final List<Step> steps = new ArrayList<>();
    private final IntArrayList edgeOfStep = new IntArrayList();
    private final List<Way> ways = new ArrayList<>();
    private final int[] stepTo;
    private final int[] depth;
    private final Long2IntOpenHashMap runByCableAndEdge = new Long2IntOpenHashMap();
    private final Long2IntOpenHashMap jointByCableAndNode = new Long2IntOpenHashMap();

    Connections(FibreGraph graph, Draft draft) {
        this.graph = graph;
        this.draft = draft;
        stepTo = new int[graph.nodeCount()];
        depth = new int[graph.nodeCount()];
        steps.add(new Step(NONE, NONE, 0, 0, false, 0));
        edgeOfStep.add(NONE);
        IntStream.of(draft.toSolution(graph).tree().nodes()).forEach(this::addTrenchesTo);
        int[] served = IntStream.of(graph.premises)
                .filter(node -> draft.terminalOf()[node] != FibreGraph.NONE)
                .toArray();
        IntStream.of(served).forEach(premises -> ways.add(wayTo(premises)));
        double[] shares = sharesOfEquipment();
        for (int i = 0; i < served.length; i++) {
            int premises = served[i];
            steps.add(new Step(
                    stepTo[premises],
                    premises,
                    graph.prize(premises),
                    graph.homes[premises],
                    graph.isRequired(premises),
                    shares[i]));
        }
    }

    private int parent(int node) {
        return graph.otherEnd(draft.parentEdge()[node], node);
    }

    private void addTrenchesTo(int end) {
        IntArrayList undug = new IntArrayList();
        for (int node = end; !graph.isOffice(node) && stepTo[node] == 0; node = parent(node)) {
            undug.add(node);
        }
        while (!undug.isEmpty()) {
            int node = undug.popInt();
            int edge = draft.parentEdge()[node];
            stepTo[node] = steps.size();
            depth[node] = depth[parent(node)] + 1;
            steps.add(new Step(
                    stepTo[parent(node)],
                    NONE,
                    0,
                    0,
                    false,
                    graph.priceOf(edge, graph.prices.cable().of(1))));
            edgeOfStep.add(edge);
        }
    }

    private Way wayTo(int premises) {
        int terminal = draft.terminalOf()[premises];
        int cabinet = draft.cabinetOf()[terminal];
        int office = cabinet;
        while (!graph.isOffice(office)) {
            office = parent(office);
        }
        int[] drop = path(premises, terminal);
        int homes = graph.homes[premises];
        return new Way(
                homes,
                terminal,
                cabinet,
                drop,
                IntStream.of(drop).mapToDouble(edge -> graph.metres[edge]).sum()
                        * graph.prices.drop().of(homes),
                runsOf(cabinet, path(terminal, cabinet)),
                runsOf(NONE, path(cabinet, office)));
    }

    private int[] path(int from, int to) {
        IntArrayList edges = new IntArrayList();
        int[] ends = {from, to};
        while (ends[0] != ends[1]) {
            int deeper = depth[ends[0]] > depth[ends[1]] ? 0 : 1;
            edges.add(draft.parentEdge()[ends[deeper]]);
            ends[deeper] = parent(ends[deeper]);
        }
        return edges.toIntArray();
    }

    /** A cable is known by its cabinet, and the feeder by {@link #NONE}. */
    private int[] runsOf(int cable, int[] edges) {
        return IntStream.of(edges)
                .map(edge -> runByCableAndEdge.computeIfAbsent(key(cable, edge), (long unseen) -> {
                    int end = graph.firstEnd(edge);
                    runs.add(new Run(edge, new int[] {jointOf(cable, end), jointOf(cable, graph.otherEnd(edge, end))}));
                    return runs.size() - 1;
                }))
                .toArray();
    }

    private int jointOf(int cable, int node) {
        return jointByCableAndNode.computeIfAbsent(key(cable, node), (long unseen) -> {
            nodeOfJoint.add(node);
            return nodeOfJoint.size() - 1;
        });
    }

    private static long key(int cable, int place) {
        return (long) cable << Integer.SIZE | place;
    }

    /** What each connection pays once all are made: its drop, and its homes' share of their terminal and cabinet. */
    private double[] sharesOfEquipment() {
        int[] atTerminal = new int[graph.nodeCount()];
        int[] atCabinet = new int[graph.nodeCount()];
        for (Way way : ways) {
            atTerminal[way.terminal] += way.homes;
            atCabinet[way.cabinet] += way.homes;
        }
        return ways.stream()
                .mapToDouble(way -> way.dropCost
                        + way.homes * graph.prices.terminal().of(atTerminal[way.terminal]) / atTerminal[way.terminal]
                        + way.homes * graph.prices.cabinet().of(atCabinet[way.cabinet]) / atCabinet[way.cabinet])
                .toArray();
    }

    boolean digs(int step) {
        return step < edgeOfStep.size();
    }

    int edgeOf(int step) {
        return edgeOfStep.getInt(step);
    }

    Way wayOf(int step) {
        return ways.get(step - edgeOfStep.size());
    }

    @Override
    public List<Step> steps() {
        return steps;
    }

    @Override
    public Ledger open() {
        return new FibreLedger(this, null);
    }

    @Override
    public Solution solution(IntPredicate isTaken) {
        int[] terminalOf = new int[graph.nodeCount()];
        Arrays.fill(terminalOf, FibreGraph.NONE);
        IntStream.range(edgeOfStep.size(), steps.size())
                .filter(isTaken)
                .forEach(step -> terminalOf[steps.get(step).serves()] = wayOf(step).terminal);
        Solution lit = new Draft(draft.parentEdge(), terminalOf, draft.cabinetOf()).toSolution(graph);
        // Trenches may be dug before any cable needs them.
        int[] nodes = IntStream.concat(
                        IntStream.of(lit.tree().nodes()),
                        IntStream.range(0, stepTo.length)
                                .filter(node -> stepTo[node] > 0 && isTaken.test(stepTo[node])))
                .distinct()
                .toArray();
        int[] edges = IntStream.of(nodes)
                .filter(node -> !graph.isOffice(node))
                .map(node -> draft.parentEdge()[node])
                .toArray();
        return new Solution(new Tree(nodes, edges), lit.layers());
    }
}
