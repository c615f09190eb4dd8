package dev.trunkline.core.edit;

import dev.trunkline.core.edit.EditedGraph.Place;
import dev.trunkline.core.edit.EditedGraph.Route;
import dev.trunkline.core.edit.EditedGraph.Shape;
import dev.trunkline.core.edit.GraphEdit.Edge;
import dev.trunkline.core.edit.GraphEdit.Node;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Coordinates;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.core.model.geo.MapNodes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Applies one edit: the removals, then the nodes and edges, and on a map the streets and the premises. */
final class GraphEditor {
    private static final int AXES = 3;

    private final Instance instance;
    private final GraphEdit edit;
    private final EditedGraph graph;
    private final @Nullable Ground ground;

    /** For each end of a new edge, the other ends of its new edges. */
    private final Map<String, List<String>> neighbours = new HashMap<>();

    GraphEditor(Instance instance, GraphEdit edit) {
        this.instance = instance;
        this.edit = edit;
        this.graph = new EditedGraph(instance);
        Geography geography = instance.geography();
        this.ground = geography == null ? null : new Ground(geography.onEarth());
        for (Edge edge : edit.addEdges()) {
            neighbours.computeIfAbsent(edge.from(), first -> new ArrayList<>()).add(edge.to());
            neighbours.computeIfAbsent(edge.to(), first -> new ArrayList<>()).add(edge.from());
        }
    }

    Instance apply() {
        checkFits();
        graph.remove(edit.removeNodes(), edit.removeEdges());
        IntList unjoined = new IntArrayList();
        for (Node node : edit.addNodes()) {
            Place place = place(node);
            int index = graph.add(place);
            if (place.kind() != MapNodes.JUNCTION && !neighbours.containsKey(node.id())) {
                unjoined.add(index);
            }
        }
        addEdges();
        if (ground != null) {
            editMap(ground, unjoined);
        }
        return graph.toInstance();
    }

    private void checkFits() {
        if (ground == null
                && !(edit.addStreets().isEmpty() && edit.addPremises().isEmpty())) {
            throw new BadInputException(
                    "addStreets and addPremises need a plan that was made from a map; use addNodes and addEdges");
        }
        if (instance.points() != null && !edit.addEdges().isEmpty()) {
            throw new BadInputException("a plan of points has no edges of its own, so none can be added");
        }
    }

    private Place place(Node node) {
        String name = "node \"" + node.id() + "\"";
        InstanceCheck.checkAmount(name, "prize", node.prize());
        Coordinates coordinates = instance.nodes().coordinates();
        if (instance.points() != null && coordinates != null && node.position().length != coordinates.dimensions()) {
            throw new BadInputException(
                    name + " needs " + coordinates.dimensions() + " coordinates, as the plan's other points have");
        }
        if (node.position().length > Math.max(AXES, coordinates == null ? 0 : coordinates.dimensions())) {
            throw new BadInputException(name + " has " + node.position().length
                    + " coordinates, which is more than the plan's nodes can have");
        }
        if (ground == null) {
            return new Place(node, MapNodes.JUNCTION, "");
        }
        double[] position =
                node.position().length < 2 ? positionOfNeighbour(node.id()) : Arrays.copyOf(node.position(), 2);
        ground.check(name, position);
        boolean isWanted = node.prize() > 0 || (node.flags() & Nodes.REQUIRED) != 0 || node.homes() > 0;
        byte kind =
                (node.flags() & Nodes.ROOT) != 0 ? MapNodes.OFFICE : isWanted ? MapNodes.PREMISES : MapNodes.JUNCTION;
        double homes = kind == MapNodes.PREMISES && Double.isNaN(node.homes()) ? 1 : node.homes();
        return new Place(
                new Node(node.id(), node.prize(), node.flags(), position, homes, node.isSite(), Double.NaN), kind, "");
    }

    /** Every node of a map is drawn somewhere. */
    private double[] positionOfNeighbour(String id) {
        return neighbours.getOrDefault(id, List.of()).stream()
                .mapToInt(graph::nodeNamed)
                .filter(node -> node >= 0)
                .mapToObj(graph::position)
                .findFirst()
                .orElseThrow(() ->
                        new BadInputException("node \"" + id + "\" needs \"x\" and \"y\", since the plan is a map"));
    }

    private void addEdges() {
        Set<String> given =
                edit.addEdges().stream().map(Edge::id).filter(Objects::nonNull).collect(Collectors.toSet());
        for (Edge edge : edit.addEdges()) {
            String id = edge.id() != null
                    ? edge.id()
                    : graph.unusedId(
                            "",
                            graph.edgeCount() + 1,
                            number -> given.contains(number)
                                    || instance.edges().ids().indexOf(number) >= 0
                                    || graph.hasEdge(number));
            int from = end(id, edge.from());
            int to = end(id, edge.to());
            Shape shape = ground == null ? Shape.NONE : shapeOnMap(ground, edge, from, to);
            double cable = Objects.requireNonNullElse(edge.cable(), ground == null ? edge.cost() : shape.metres());
            graph.add(new Route(id, from, to, edge.cost() + 0.0, cable + 0.0, edge.status(), shape));
            graph.tooFar.removeIf(far -> far.node() == from || far.node() == to);
        }
    }

    private int end(String edge, String id) {
        int node = graph.nodeNamed(id);
        if (node < 0) {
            throw new BadInputException("edge \"" + edge + "\" ends at the "
                    + (instance.nodes().ids().indexOf(id) < 0 ? "unknown" : "removed") + " node \"" + id + "\"");
        }
        return node;
    }

    private Shape shapeOnMap(Ground map, Edge edge, int from, int to) {
        double straight = map.metres(graph.position(from), graph.position(to));
        boolean isDrop = (graph.place(from).kind() == MapNodes.JUNCTION)
                != (graph.place(to).kind() == MapNodes.JUNCTION);
        boolean isStreet = graph.place(from).kind() == MapNodes.JUNCTION;
        return Shape.straight(
                isDrop ? MapEdges.DROP : isStreet ? MapEdges.STREET : MapEdges.LINE,
                Objects.requireNonNullElse(edge.cable(), straight > 0 ? straight : edge.cost()));
    }

    private void editMap(Ground map, IntList unjoined) {
        if (unjoined.isEmpty()
                && edit.addStreets().isEmpty()
                && edit.addPremises().isEmpty()) {
            return;
        }
        MapRates rates = new MapRates(instance);
        StreetNetwork streets = new StreetNetwork(graph, map);
        new StreetLaying(graph, streets, rates, map).lay(edit.addStreets());
        Drops drops = new Drops(graph, streets, rates, map);
        if (!edit.addStreets().isEmpty()) {
            drops.joinThoseNowInReach();
        }
        unjoined.intStream().forEach(drops::join);
        edit.addPremises().forEach(drops::add);
    }
}
