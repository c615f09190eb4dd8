package dev.trunkline.files.plant;

import dev.trunkline.core.fibre.model.Mixes;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Lays the cables of one tier. Ports are handed out depth first, so that each section carries a consecutive run. */
final class CableLaying {
    private static final int FEWEST_EDGES_AT_A_BRANCH = 3;

    private final Tier tier;
    private final TrenchPaths paths;
    private final Mixes cables;
    private int nextNumber = 1;

    /** The cables from one source, the nodes where they branch, and how each node that wants fibres gets them. */
    record Laid(List<Section> sections, IntList branches, Map<Integer, Feed> feeds) {}

    /** A section that is yet to be laid, by its first two nodes and what lies before it. */
    private record Start(
            int from, int next, double metres, @Nullable Section leaving) {}

    CableLaying(Tier tier, TrenchPaths paths, Mixes cables) {
        this.tier = tier;
        this.paths = paths;
        this.cables = cables;
    }

    /**
     * Ports, sizes and numbers are those of the finished network, and sections that are still dark are left out.
     *
     * @param litAt how many of an end's fibres are in use, from its first
     */
    Laid lay(int source, SortedMap<Integer, Integer> fibresByEnd, IntUnaryOperator litAt) {
        return new Walk(source, fibresByEnd, litAt).lay();
    }

    private final class Walk {
        private final int source;
        private final Map<Integer, Integer> fibresByEnd;
        private final IntUnaryOperator litAt;
        private final BitSet litPorts = new BitSet();
        private final IntSet litNodes = new IntOpenHashSet();
        private final Int2IntOpenHashMap fibresInto = new Int2IntOpenHashMap();
        private final Int2ObjectMap<IntList> onwards = new Int2ObjectOpenHashMap<>();
        private final Deque<Start> waiting = new ArrayDeque<>();
        private final Laid laid = new Laid(new ArrayList<>(), new IntArrayList(), new HashMap<>());
        private int nextPort = 1;

        Walk(int source, Map<Integer, Integer> fibresByEnd, IntUnaryOperator litAt) {
            this.litAt = litAt;
            this.source = source;
            this.fibresByEnd = fibresByEnd;
            fibresByEnd.forEach(this::pull);
        }

        private void pull(int end, int fibres) {
            int[] path = paths.nodesBetween(source, end);
            if (litAt.applyAsInt(end) > 0) {
                litNodes.addAll(IntList.of(path));
            }
            for (int i = 1; i < path.length; i++) {
                if (fibresInto.addTo(path[i], fibres) == 0) {
                    onwards.computeIfAbsent(path[i - 1], node -> new IntArrayList())
                            .add(path[i]);
                }
            }
        }

        Laid lay() {
            arrive(source, new Feed(nextPort, 0, null, null));
            while (!waiting.isEmpty()) {
                Start start = waiting.pop();
                Section section = follow(start);
                if (litNodes.contains(start.next())) {
                    laid.sections().add(section);
                }
                arrive(
                        section.route().to(),
                        new Feed(
                                nextPort,
                                start.metres() + section.route().metres(),
                                Objects.requireNonNullElse(start.leaving(), section),
                                section));
            }
            return laid;
        }

        private Section follow(Start start) {
            IntArrayList nodes = IntArrayList.of(start.from(), start.next());
            while (beyond(nodes.topInt()).size() == 1 && !fibresByEnd.containsKey(nodes.topInt())) {
                nodes.add(beyond(nodes.topInt()).getInt(0));
            }
            int ports = fibresInto.get(start.next());
            Section section = new Section(
                    tier,
                    source,
                    paths.routeThrough(nodes.toIntArray()),
                    nextPort,
                    ports,
                    litPorts,
                    cables.forLoad(ports),
                    nextNumber);
            nextNumber += section.mix().size();
            return section;
        }

        private void arrive(int node, Feed feed) {
            Integer ending = fibresByEnd.get(node);
            if (ending != null) {
                laid.feeds().put(node, feed);
                litPorts.set(nextPort, nextPort + litAt.applyAsInt(node));
                nextPort += ending;
            }
            IntList next = beyond(node);
            if (node != source
                    && 1 + next.intStream().filter(litNodes::contains).count() >= FEWEST_EDGES_AT_A_BRANCH) {
                laid.branches().add(node);
            }
            for (int i = next.size() - 1; i >= 0; i--) {
                waiting.push(new Start(node, next.getInt(i), feed.metres(), feed.leaving()));
            }
        }

        private IntList beyond(int node) {
            return onwards.getOrDefault(node, IntList.of());
        }
    }
}
