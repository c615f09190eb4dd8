package dev.trunkline.core.prize.dynamic;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The dynamic program over a tree decomposition. Each bag joins the tables that were left to it with those of its first node's edges,
 * settles that node, and leaves the result to the next of its nodes to go.
 */
public final class SmallWidth {
    private final SortedGraph sorted;
    private final List<int[]> bags;
    private final double limit;
    private final Budget budget;
    private final int[] turn;
    private final Int2ObjectMap<List<Table>> leftTo = new Int2ObjectOpenHashMap<>();

    private SmallWidth(SortedGraph sorted, Elimination order, double limit, Budget budget) {
        this.sorted = sorted;
        this.limit = limit;
        this.budget = budget;
        bags = order.bags();
        turn = new int[bags.size()];
        for (int i = 0; i < turn.length; i++) {
            turn[bags.get(i)[0]] = i;
        }
    }

    /** Reports a best tree that holds the root, if it costs less than a limit. Returns false if the budget ended first. */
    public static boolean solve(
            SortedGraph sorted, Elimination order, double limit, Consumer<Tree> onTree, Budget budget) {
        SmallWidth program = new SmallWidth(sorted, order, limit, budget);
        int[] last = program.bags.get(program.bags.size() - 1);
        for (int[] bag : program.bags.subList(0, program.bags.size() - 1)) {
            if (!budget.isExhausted()) {
                program.settle(bag, program.tableOf(bag));
            }
        }
        Table whole = program.tableOf(last);
        if (budget.isExhausted()) {
            return false;
        }
        whole.forests().forEach(forest -> onTree.accept(program.treeOf(last[0], forest)));
        return true;
    }

    private Table tableOf(int[] bag) {
        int node = bag[0];
        List<Table> tables = new ArrayList<>(leftTo.getOrDefault(node, List.of()));
        leftTo.remove(node);
        for (int slot = sorted.start()[node]; slot < sorted.start()[node + 1]; slot++) {
            if (turn[sorted.neighbour()[slot]] > turn[node]) {
                tables.add(edgeTable(bag, placeIn(bag, sorted.neighbour()[slot]), sorted.slotCost()[slot]));
            }
        }
        Table table = new Table(1);
        table.offer(Partitions.alone(0), 0, null);
        if (!sorted.graph().isRequired(node)) {
            table.offer(0, sorted.graph().prize()[node], null);
        }
        for (Table next : tables) {
            table = table.join(next, limit, budget);
        }
        return table;
    }

    private Table edgeTable(int[] bag, int place, double cost) {
        long ends = 1 | 1L << (4 * place);
        Table table = new Table(ends);
        table.offer(ends, cost, null);
        for (long first : new long[] {0, Partitions.alone(0)}) {
            table.offer(first | Partitions.alone(place), 0, null);
            if (!sorted.graph().isRequired(bag[place])) {
                table.offer(first, 0, null);
            }
        }
        return table;
    }

    /** A node that is held must be joined to another of its bag by now, since the root is still to come. */
    private void settle(int[] bag, Table table) {
        int heirsTurn = Arrays.stream(bag).skip(1).map(node -> turn[node]).min().orElse(turn.length - 1);
        int[] heir = bags.get(heirsTurn);
        int[] newPlace = Arrays.stream(bag).map(node -> placeIn(heir, node)).toArray();
        Table left = new Table(Arrays.stream(newPlace)
                .skip(1)
                .mapToLong(place -> 1L << (4 * place))
                .sum());
        for (Table.Forest forest : table.forests()) {
            long piece = Partitions.piece(forest.partition(), 1);
            if (piece != 1) {
                Table.Nodes nodes = piece == 0 ? forest.nodes() : new Table.Nodes(bag[0], forest.nodes(), null);
                left.offer(Partitions.moved(forest.partition(), newPlace), forest.cost(), nodes);
            }
        }
        budget.spend(50 + 10L * table.forests().size());
        leftTo.computeIfAbsent(heir[0], (int unused) -> new ArrayList<>()).add(left);
    }

    private static int placeIn(int[] bag, int node) {
        return IntArrayList.wrap(bag).indexOf(node);
    }

    private Tree treeOf(int root, Table.Forest forest) {
        boolean[] held = new boolean[sorted.nodeCount()];
        Deque<Table.Nodes> waiting = new ArrayDeque<>(List.of(new Table.Nodes(root, forest.nodes(), null)));
        while (!waiting.isEmpty()) {
            Table.Nodes nodes = waiting.pop();
            if (nodes.own() >= 0) {
                held[nodes.own()] = true;
            }
            Stream.of(nodes.first(), nodes.second()).filter(Objects::nonNull).forEach(waiting::push);
        }
        return sorted.bestTreeOn(held);
    }
}
