package dev.trunkline.core.verify;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Tree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a claimed design's ids into indices. What the instance does not have is a fault, and is left out. */
final class ClaimResolver {
    private static final int NONE = -1;

    private final Nodes nodes;
    private final Edges edges;
    private final boolean directed;
    private final Faults faults;
    private final IntArrayList found = new IntArrayList();

    ClaimResolver(Instance instance, Faults faults) {
        this.nodes = instance.nodes();
        this.edges = instance.edges();
        this.directed = instance.problem().isDirected();
        this.faults = faults;
    }

    Tree resolve(ClaimedDesign design) {
        List<ClaimedDesign.Edge> unnamed = new ArrayList<>();
        for (ClaimedDesign.Edge edge : design.edges()) {
            String id = edge.id();
            if (id == null) {
                unnamed.add(edge);
            } else {
                findById(id, edge);
            }
        }
        findByEnds(unnamed);
        List<String> listed = design.nodes();
        return new Tree(listed == null ? impliedNodes() : listedNodes(listed), found.toIntArray());
    }

    private void findById(String id, ClaimedDesign.Edge claimed) {
        int edge = edges.ids().indexOf(id);
        if (edge == NONE) {
            faults.add("the instance has no edge \"" + id + "\"");
            return;
        }
        if (claimed.from() != null && ends(claimed) != ends(edge)) {
            faults.add("edge \"" + id + "\" does not run " + route(claimed));
        }
        found.add(edge);
    }

    /** Of parallel edges, takes the cheapest that is not closed. */
    private void findByEnds(List<ClaimedDesign.Edge> claimed) {
        Long2IntOpenHashMap edgeByEnds = new Long2IntOpenHashMap();
        claimed.forEach(edge -> edgeByEnds.put(ends(edge), NONE));
        for (int edge = 0; !claimed.isEmpty() && edge < edges.count(); edge++) {
            long ends = ends(edge);
            if (edgeByEnds.containsKey(ends) && isBetter(edge, edgeByEnds.get(ends))) {
                edgeByEnds.put(ends, edge);
            }
        }
        for (ClaimedDesign.Edge wanted : claimed) {
            int edge = edgeByEnds.get(ends(wanted));
            if (edge == NONE) {
                faults.add("the instance has no edge " + route(wanted));
            } else {
                found.add(edge);
            }
        }
    }

    private boolean isBetter(int edge, int rival) {
        return rival == NONE || price(edge) < price(rival);
    }

    private double price(int edge) {
        return edges.isClosed(edge) ? Double.POSITIVE_INFINITY : edges.costToBuild(edge);
    }

    private int[] listedNodes(List<String> ids) {
        IntArrayList listed = new IntArrayList();
        for (String id : ids) {
            int node = node(id);
            if (node == NONE) {
                faults.add("the instance has no node \"" + id + "\"");
            } else {
                listed.add(node);
            }
        }
        return listed.toIntArray();
    }

    /** The roots and the ends of the edges; failing those, the required nodes. */
    private int[] impliedNodes() {
        BitSet implied = new BitSet();
        IntStream.of(nodes.roots()).forEach(implied::set);
        for (int i = 0; i < found.size(); i++) {
            implied.set(edges.from()[found.getInt(i)]);
            implied.set(edges.to()[found.getInt(i)]);
        }
        return (implied.isEmpty() ? IntStream.range(0, nodes.count()).filter(nodes::isRequired) : implied.stream())
                .toArray();
    }

    private int node(@Nullable String id) {
        return id == null ? NONE : nodes.ids().indexOf(id);
    }

    private long ends(ClaimedDesign.Edge edge) {
        return pack(node(edge.from()), node(edge.to()));
    }

    private long ends(int edge) {
        return pack(edges.from()[edge], edges.to()[edge]);
    }

    private long pack(int from, int to) {
        boolean swap = !directed && from > to;
        return ((long) (swap ? to : from) << Integer.SIZE) | Integer.toUnsignedLong(swap ? from : to);
    }

    private static String route(ClaimedDesign.Edge edge) {
        return "from \"" + edge.from() + "\" to \"" + edge.to() + "\"";
    }
}
