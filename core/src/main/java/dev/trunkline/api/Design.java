package dev.trunkline.api;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.NamedTree;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** A verified tree, or one tree for each root, by the network's own ids. Immutable. */
public final class Design {
    private final VerifiedDesign design;
    private final List<String> nodes;
    private final List<Edge> edges;
    private final Map<String, List<Double>> branchPoints = new LinkedHashMap<>();

    /** An edge of the design, with its ends as the network has them. */
    public record Edge(String id, String from, String to) {}

    Design(VerifiedDesign design) {
        this.design = design;
        NamedTree tree = new NamedTree(design.instance(), design.tree());
        this.nodes = tree.nodes().toList();
        this.edges = tree.edges()
                .map(edge -> new Edge(edge.id(), edge.from(), edge.to()))
                .toList();
        tree.branchPoints()
                .forEach(point -> branchPoints.put(
                        point.id(), DoubleStream.of(point.position()).boxed().toList()));
    }

    VerifiedDesign verified() {
        return design;
    }

    /** The plan's name in a pipeline, and "plan" for a design that was solved in this process. */
    public String plan() {
        return design.plan();
    }

    /** The plan's revision in a pipeline, and 1 for a design that was solved in this process. */
    public long revision() {
        return design.summary().revision();
    }

    /** Whether no better design of this revision will follow. */
    public boolean isFinal() {
        return design.summary().isFinal();
    }

    /** The nodes' ids, in the network's order. */
    public List<String> nodes() {
        return nodes;
    }

    /** The edges, in the network's order. */
    public List<Edge> edges() {
        return edges;
    }

    /**
     * What the design places on its tree, for a problem that has such layers as {@code cabinets}. Each key is a node,
     * and its value the node of what it belongs to in the layer before, or its own in the first layer.
     */
    public Map<String, String> placed(String layer) {
        Map<String, String> parentByNode = new LinkedHashMap<>();
        design.listing().placements().stream()
                .filter(placed -> placed.layer().equals(layer))
                .forEach(placed ->
                        parentByNode.put(placed.node(), Objects.requireNonNullElse(placed.parent(), placed.node())));
        return Collections.unmodifiableMap(parentByNode);
    }

    /** A fibre design's cabinets with their terminals, in the network's order. Empty for other problems. */
    public List<Cabinet> cabinets() {
        return Cabinets.of(this);
    }

    /** The positions of the points that a directed design adds to a set of points, by their ids among the nodes. */
    public Map<String, List<Double>> branchPoints() {
        return Collections.unmodifiableMap(branchPoints);
    }

    /** What is minimised: the cost built, plus any cables, plus the prizes missed. Under {@link Goal#PRIZES}, the last alone. */
    public double objective() {
        return design.objective();
    }

    /** A value that no design's objective is below, if one was proved. */
    public OptionalDouble lowerBound() {
        Double bound = design.lowerBound();
        return bound == null ? OptionalDouble.empty() : OptionalDouble.of(bound);
    }

    /** Whether the design is proved optimal. One that is not may be optimal all the same. */
    public boolean isOptimal() {
        return design.optimal();
    }

    /** All that the design costs to build. A budget limits this. */
    public double spend() {
        return design.costing().spend();
    }

    /** The homes at the nodes that it serves. A coverage asks for a share of all homes. */
    public double homesServed() {
        return design.costing().homesServed();
    }

    /** The parts of the spend by name, in the order of the bill, and then the prizes missed. */
    public Map<String, Double> costs() {
        Map<String, Double> costs = new LinkedHashMap<>();
        design.costing().lines().forEach(line -> costs.put(line.name(), line.amount()));
        return Collections.unmodifiableMap(costs);
    }

    public double costBuilt() {
        return design.costing().costBuilt();
    }

    /** What the cables of a cable-trench or fibre design cost; zero in other problems. */
    public double cableCost() {
        return design.costing().cableCost();
    }

    public double prizesWon() {
        return design.costing().prizesWon();
    }

    public double prizesMissed() {
        return design.costing().prizesMissed();
    }

    /** The algorithm that found the tree. */
    public String algorithm() {
        return design.summary().algorithm();
    }

    public Duration solveTime() {
        return Duration.ofNanos(Math.round(design.summary().solveSeconds() * 1e9));
    }

    @Override
    public String toString() {
        return "Design[objective=" + objective() + ", nodes=" + nodes.size() + ", edges=" + edges.size() + "]";
    }
}
