package dev.trunkline.core.edit;

import dev.trunkline.core.edit.GraphEdit.Node;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Coordinates;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.core.model.geo.MapNodes;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An instance while it is edited. Indices stay as they are, with additions at the end, until {@link #toInstance}. */
final class EditedGraph {
    static final double[] NO_POINTS = {};

    final Instance base;
    private final @Nullable Geography geography;
    private final EdgePieces pieces;
    private final List<Place> addedNodes = new ArrayList<>();
    private final List<Route> addedEdges = new ArrayList<>();
    private final Map<String, Integer> addedNodeById = new HashMap<>();
    private final Set<String> addedEdgeIds = new HashSet<>();
    private final BitSet removedNodes = new BitSet();
    private final BitSet removedEdges = new BitSet();
    private final Map<String, Integer> nextNumberByPrefix = new HashMap<>();
    final List<MapEdges.Street> streets = new ArrayList<>();
    final List<MapNodes.TooFar> tooFar = new ArrayList<>();

    /** The old nodes that the edit has made required. */
    final BitSet nowRequired = new BitSet();

    /** A node with what a map says of it. */
    record Place(Node node, byte kind, String label) {}

    /** An edge with what a map says of it. */
    record Route(String id, int from, int to, double cost, double cable, byte status, Shape shape) {}

    /** See {@link MapEdges}. */
    record Shape(byte kind, int street, double metres, double[] bends) {
        static final Shape NONE = straight(MapEdges.STREET, 0);

        static Shape straight(byte kind, double metres) {
            return new Shape(kind, MapEdges.NO_STREET, metres, NO_POINTS);
        }
    }

    EditedGraph(Instance base) {
        this.base = base;
        this.geography = base.geography();
        this.pieces = new EdgePieces(base);
        if (geography != null) {
            streets.addAll(geography.edges().streets());
            tooFar.addAll(geography.nodes().tooFar());
        }
    }

    int nodeCount() {
        return base.nodes().count() + addedNodes.size();
    }

    int edgeCount() {
        return base.edges().count() + addedEdges.size();
    }

    /** Those that have not been removed. */
    IntStream nodes() {
        return IntStream.range(0, nodeCount()).filter(node -> !removedNodes.get(node));
    }

    IntStream edges() {
        return IntStream.range(0, edgeCount()).filter(edge -> !removedEdges.get(edge));
    }

    /** The node with this id, or -1. */
    int nodeNamed(String id) {
        int old = base.nodes().ids().indexOf(id);
        return old >= 0 && !removedNodes.get(old) ? old : addedNodeById.getOrDefault(id, -1);
    }

    boolean hasEdge(String id) {
        return addedEdgeIds.contains(id) || pieces.named(id).intStream().anyMatch(edge -> !removedEdges.get(edge));
    }

    /** The prefix with the first number, counting from the given one, that makes an id which is not taken. */
    String unusedId(String prefix, int first, Predicate<String> isTaken) {
        int number = Math.max(first, nextNumberByPrefix.getOrDefault(prefix, 0));
        while (isTaken.test(prefix + number)) {
            number++;
        }
        nextNumberByPrefix.put(prefix, number + 1);
        return prefix + number;
    }

    /** The prefix with a number above that of every node which has it, so that the ids go on counting. */
    String unusedNodeId(String prefix) {
        Ids ids = base.nodes().ids();
        int highest = nextNumberByPrefix.containsKey(prefix)
                ? 0
                : IntStream.range(0, ids.count())
                        .mapToObj(ids::get)
                        .filter(id -> id.startsWith(prefix))
                        .map(id -> id.substring(prefix.length()))
                        .filter(number -> number.matches("\\d{1,9}"))
                        .mapToInt(Integer::parseInt)
                        .max()
                        .orElse(0);
        return unusedId(prefix, highest + 1, id -> nodeNamed(id) >= 0);
    }

    /** Takes the nodes out with their edges, and the edges. */
    void remove(List<String> nodeIds, List<String> edgeIds) {
        for (String id : nodeIds) {
            int node = base.nodes().ids().indexOf(id);
            if (node < 0) {
                throw new BadInputException("cannot remove the unknown node \"" + id + "\"");
            }
            removedNodes.set(node);
        }
        for (String id : edgeIds) {
            IntList named = pieces.named(id);
            if (named.isEmpty()) {
                throw new BadInputException("cannot remove the unknown edge \"" + id + "\"");
            }
            named.intStream().forEach(removedEdges::set);
        }
        Edges edges = base.edges();
        IntStream.range(0, edges.count())
                .filter(edge -> removedNodes.get(edges.from()[edge]) || removedNodes.get(edges.to()[edge]))
                .forEach(removedEdges::set);
        tooFar.removeIf(far -> removedNodes.get(far.node()));
    }

    void removeEdge(int edge) {
        removedEdges.set(edge);
    }

    int add(Place place) {
        String id = place.node.id();
        if (id.isEmpty() || nodeNamed(id) >= 0) {
            throw unusableId("node", id);
        }
        addedNodeById.put(id, nodeCount());
        addedNodes.add(place);
        return nodeCount() - 1;
    }

    int add(Route route) {
        if (route.id.isEmpty() || hasEdge(route.id)) {
            throw unusableId("edge", route.id);
        }
        addedEdgeIds.add(route.id);
        addedEdges.add(route);
        return edgeCount() - 1;
    }

    private static BadInputException unusableId(String kind, String id) {
        return new BadInputException(
                id.isEmpty()
                        ? "a new " + kind + "'s id cannot be empty"
                        : "cannot add " + kind + " \"" + id
                                + "\": the plan has one with that id; to replace it, remove it in the same change");
    }

    Place place(int node) {
        Nodes nodes = base.nodes();
        if (node >= nodes.count()) {
            return addedNodes.get(node - nodes.count());
        }
        double[] radii = base.points() == null ? null : base.points().radius();
        Node values = new Node(
                nodes.ids().get(node),
                nodes.prize()[node],
                (byte) (nodes.flags()[node] | (nowRequired.get(node) ? Nodes.REQUIRED : 0)),
                position(node),
                nodes.givenHomes() == null ? Double.NaN : nodes.givenHomes()[node],
                nodes.isSite(node),
                radii == null ? Double.NaN : radii[node]);
        return geography == null
                ? new Place(values, MapNodes.JUNCTION, "")
                : new Place(
                        values,
                        geography.nodes().kind()[node],
                        geography.nodes().labels().get(node));
    }

    double[] position(int node) {
        if (node >= base.nodes().count()) {
            return place(node).node.position();
        }
        Coordinates all = base.nodes().coordinates();
        return all == null
                ? NO_POINTS
                : Arrays.copyOfRange(all.values(), node * all.dimensions(), (node + 1) * all.dimensions());
    }

    Route route(int edge) {
        Edges edges = base.edges();
        if (edge >= edges.count()) {
            return addedEdges.get(edge - edges.count());
        }
        return new Route(
                edges.ids().get(edge),
                edges.from()[edge],
                edges.to()[edge],
                edges.cost()[edge],
                edges.cableLength(edge),
                edges.status() == null ? Edges.OPEN : edges.status()[edge],
                geography == null ? Shape.NONE : shape(geography.edges(), edge));
    }

    private static Shape shape(MapEdges map, int edge) {
        return new Shape(
                map.kind()[edge],
                map.street()[edge],
                map.metres()[edge],
                Arrays.copyOfRange(map.bends(), 2 * map.bendStart()[edge], 2 * map.bendStart()[edge + 1]));
    }

    Instance toInstance() {
        return InstanceCheck.check(new Repacking(this).instance());
    }
}
