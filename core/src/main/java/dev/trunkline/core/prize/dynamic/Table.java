package dev.trunkline.core.prize.dynamic;

import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cheapest forests in a part of the graph, one for each way of meeting some places of a bag. */
final class Table {
    /** The nodes of a forest: one of its own or -1, and those of up to two others. */
    record Nodes(int own, @Nullable Nodes first, @Nullable Nodes second) {}

    record Forest(long partition, double cost, @Nullable Nodes nodes) {}

    /** The lowest bit of each place on which this table decides. */
    private final long places;

    private final Long2ObjectMap<Forest> forests = new Long2ObjectOpenHashMap<>();

    Table(long places) {
        this.places = places;
    }

    Collection<Forest> forests() {
        return forests.values();
    }

    private boolean wouldKeep(long partition, double cost) {
        Forest rival = forests.get(partition);
        return rival == null || cost < rival.cost();
    }

    void offer(long partition, double cost, @Nullable Nodes nodes) {
        if (wouldKeep(partition, cost)) {
            forests.put(partition, new Forest(partition, cost, nodes));
        }
    }

    /** Every union of a forest of each table that cost less than a limit, and that agree on the places that both decide. */
    Table join(Table other, double limit, Budget budget) {
        long common = places & other.places;
        Long2ObjectMap<List<Forest>> partners = other.byHeld(common);
        Table joined = new Table(places | other.places);
        for (Forest forest : forests()) {
            List<Forest> agreeing = partners.getOrDefault(Partitions.held(forest.partition()) & common, List.of());
            for (Forest partner : agreeing) {
                joined.offerUnion(forest, partner, limit);
            }
            budget.spend(8L * agreeing.size() + 4);
            if (agreeing.size() > 16 && budget.isExhausted()) {
                break;
            }
        }
        joined.keepRepresentatives(budget);
        return joined;
    }

    private void offerUnion(Forest first, Forest second, double limit) {
        double cost = first.cost() + second.cost();
        long union = Partitions.union(first.partition(), second.partition());
        if (cost < limit && wouldKeep(union, cost)) {
            Nodes nodes = second.nodes() == null ? first.nodes() : new Nodes(-1, first.nodes(), second.nodes());
            forests.put(union, new Forest(union, cost, nodes));
        }
    }

    private Long2ObjectMap<List<Forest>> byHeld(long among) {
        Long2ObjectMap<List<Forest>> groups = new Long2ObjectOpenHashMap<>();
        for (Forest forest : forests()) {
            groups.computeIfAbsent(Partitions.held(forest.partition()) & among, (long unused) -> new ArrayList<>())
                    .add(forest);
        }
        return groups;
    }

    /**
     * Whatever makes one tree of a forest does so for one of any others whose agreeing cuts add up to its own, modulo 2. So a cheapest
     * basis is enough: Bodlaender, Cygan, Kratsch and Nederlof, "Deterministic single exponential time algorithms for connectivity
     * problems parameterized by treewidth".
     */
    private void keepRepresentatives(Budget budget) {
        for (List<Forest> group : Long.bitCount(places) > 4 ? byHeld(places).values() : List.<List<Forest>>of()) {
            int cutCount = (1 << Long.bitCount(Partitions.held(group.get(0).partition()))) / 2;
            if (group.size() > Math.max(1, cutCount) && !budget.isExhausted()) {
                group.sort(Comparator.comparingDouble(Forest::cost));
                keepBasis(group, cutCount, budget);
            }
        }
    }

    private void keepBasis(List<Forest> cheapestFirst, int cutCount, Budget budget) {
        @Nullable BitSet[] basisByLastCut = new BitSet[cutCount];
        long steps = 0;
        for (Forest forest : cheapestFirst) {
            BitSet cuts = Partitions.agreeingCuts(forest.partition());
            while (!cuts.isEmpty() && basisByLastCut[cuts.length() - 1] != null) {
                cuts.xor(basisByLastCut[cuts.length() - 1]);
                steps++;
            }
            if (cuts.isEmpty()) {
                forests.remove(forest.partition());
            } else {
                basisByLastCut[cuts.length() - 1] = cuts;
            }
        }
        budget.spend(steps * (2 + cutCount / 256) + 20L * cheapestFirst.size());
    }
}
