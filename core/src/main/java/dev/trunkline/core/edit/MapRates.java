package dev.trunkline.core.edit;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.core.model.geo.MapNodes;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The settings that a map was read with, as its instance shows them. Each rate is a median, so that streets and premises
 * with prices of their own do not sway it.
 */
final class MapRates {
    private static final double USUAL_LONGEST_DROP = 200;

    private final Nodes nodes;
    private final Edges edges;
    private final Geography map;

    MapRates(Instance instance) {
        this.nodes = instance.nodes();
        this.edges = instance.edges();
        this.map = Objects.requireNonNull(instance.geography());
    }

    /** That of the streets of this class or, if there are none, of all. */
    double street(String roadClass) {
        return rate(edge -> {
                    MapEdges.Street street = map.edges().streetOf(edge);
                    return street != null
                            && !roadClass.isEmpty()
                            && street.roadClass().equalsIgnoreCase(roadClass);
                })
                .orElseGet(() ->
                        rate(edge -> map.edges().kind()[edge] != MapEdges.DROP).orElse(1));
    }

    double drop() {
        return rate(edge -> map.edges().kind()[edge] == MapEdges.DROP).orElseGet(() -> street(""));
    }

    private OptionalDouble rate(IntPredicate counts) {
        double[] metres = map.edges().metres();
        return median(IntStream.range(0, edges.count())
                .filter(edge -> metres[edge] > 0 && counts.test(edge))
                .mapToDouble(edge -> edges.cost()[edge] / metres[edge]));
    }

    double prizePerHome() {
        return median(premises()
                        .filter(node -> nodes.homes(node) > 0)
                        .mapToDouble(node -> nodes.prize()[node] / nodes.homes(node)))
                .orElse(0);
    }

    /** Whether most premises are required. */
    boolean servesAll() {
        return 2 * premises().filter(nodes::isRequired).count()
                > premises().count() - map.nodes().tooFar().size();
    }

    /** The usual limit, unless the plan has a longer drop, or premises that were left without a shorter one. */
    double longestDrop() {
        double longest = IntStream.range(0, edges.count())
                .filter(edge -> map.edges().kind()[edge] == MapEdges.DROP
                        && !nodes.isRoot(edges.from()[edge])
                        && !nodes.isRoot(edges.to()[edge]))
                .mapToDouble(edge -> map.edges().metres()[edge])
                .max()
                .orElse(0);
        double refused = map.nodes().tooFar().stream()
                .mapToDouble(MapNodes.TooFar::metres)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return Math.max(longest, Math.min(USUAL_LONGEST_DROP, refused - StreetNetwork.SAME_PLACE));
    }

    private IntStream premises() {
        return IntStream.range(0, nodes.count()).filter(node -> map.nodes().kind()[node] == MapNodes.PREMISES);
    }

    /** Twelve digits give back the rate that was typed, without the rounding of cost over length. */
    private static OptionalDouble median(DoubleStream values) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(new BigDecimal(sorted[(sorted.length - 1) / 2], new MathContext(12)).doubleValue());
    }
}
