package dev.trunkline.core.edit;

import dev.trunkline.core.edit.EditedGraph.Route;
import dev.trunkline.core.edit.EditedGraph.Shape;
import dev.trunkline.core.edit.GraphEdit.Street;
import dev.trunkline.core.edit.StreetNetwork.Course;
import dev.trunkline.core.edit.StreetNetwork.Foot;
import dev.trunkline.core.edit.StreetNetwork.Spot;
import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.model.geo.MapEdges;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Lays new streets on a map. Each is joined wherever it crosses a street or passes a junction, and where it ends near one. */
final class StreetLaying {
    /** In metres. A line that is drawn by hand is less exact than a surveyed one. */
    private static final double USUAL_TOLERANCE = 5;

    private static final double LARGEST_TOLERANCE = 200;
    private static final double PASSING_METRES = 1;

    private final EditedGraph graph;
    private final StreetNetwork network;
    private final MapRates rates;
    private final Ground ground;

    /** A node on a new line, and its place along it. */
    private record Stop(double along, int node) {}

    StreetLaying(EditedGraph graph, StreetNetwork network, MapRates rates, Ground ground) {
        this.graph = graph;
        this.network = network;
        this.rates = rates;
        this.ground = ground;
    }

    /** Throws a {@link BadInputException} for a street that leads to none of the plan's, even by way of other new ones. */
    void lay(List<Street> streets) {
        int firstStreet = graph.streets.size();
        int firstNewNode = graph.nodeCount();
        int[] starts = streets.stream().mapToInt(this::lay).toArray();
        UnionFind networks = new UnionFind(graph.nodeCount());
        graph.edges().mapToObj(graph::route).forEach(route -> networks.union(route.from(), route.to()));
        BitSet joined = new BitSet();
        IntStream.range(0, firstNewNode).map(networks::find).forEach(joined::set);
        for (int street = 0; street < starts.length; street++) {
            if (!joined.get(networks.find(starts[street]))) {
                throw new BadInputException("street \""
                        + graph.streets.get(firstStreet + street).id()
                        + "\" meets none of the plan's streets: from its start, "
                        + new StreetNetwork(new EditedGraph(graph.base), ground)
                                .distanceFrom(Ground.point(streets.get(street).line(), 0), LARGEST_TOLERANCE)
                        + "; draw it up to one, or give it a larger \"tolerance\"");
            }
        }
    }

    /** Returns the node at its start. */
    private int lay(Street street) {
        String id =
                street.id() == null ? graph.unusedId("street-", graph.streets.size() + 1, this::isTaken) : street.id();
        check(street, id);
        double tolerance = Objects.requireNonNullElse(street.tolerance(), USUAL_TOLERANCE);
        double[] line = extended(street.line(), tolerance);
        List<Stop> stops = stops(line);
        if (stops.size() < 2) {
            throw new BadInputException("street \"" + id + "\" has no length");
        }
        graph.streets.add(
                new MapEdges.Street(id, street.name(), street.roadClass().toLowerCase(Locale.ROOT)));
        List<Shape> shapes = new ArrayList<>();
        for (int stop = 1; stop < stops.size(); stop++) {
            Stop from = stops.get(stop - 1);
            Stop to = stops.get(stop);
            double[] bends = Ground.bends(line, from.along, to.along);
            shapes.add(new Shape(
                    MapEdges.STREET,
                    graph.streets.size() - 1,
                    ground.metresAlong(network.line(from.node, bends, to.node)),
                    bends));
        }
        double rate = street.cost() != null
                ? street.cost() / shapes.stream().mapToDouble(Shape::metres).sum()
                : Objects.requireNonNullElseGet(street.costPerMetre(), () -> rates.street(street.roadClass()));
        for (int piece = 0; piece < shapes.size(); piece++) {
            Shape shape = shapes.get(piece);
            network.add(new Route(
                    shapes.size() == 1 ? id : id + ":" + (piece + 1),
                    stops.get(piece).node,
                    stops.get(piece + 1).node,
                    rate * shape.metres(),
                    shape.metres(),
                    street.status(),
                    shape));
        }
        return stops.get(0).node;
    }

    private boolean isTaken(String id) {
        return graph.hasEdge(id) || graph.hasEdge(id + ":1");
    }

    private void check(Street street, String id) {
        String name = "street \"" + id + "\"";
        if (isTaken(id)) {
            throw new BadInputException("cannot add " + name + ": the plan has one with that id");
        }
        double[] line = street.line();
        if (line.length < 4 || line.length % 2 != 0) {
            throw new BadInputException(name + " needs a line of two or more points, each with an x and a y");
        }
        for (int point = 0; point < line.length / 2; point++) {
            ground.check(name, Ground.point(line, point));
        }
        if (ground.metresAlong(line) < StreetNetwork.SAME_PLACE) {
            throw new BadInputException(name + " has no length");
        }
        InstanceCheck.checkAmount(name, "cost", Objects.requireNonNullElse(street.cost(), 0.0));
        InstanceCheck.checkAmount(name, "cost per metre", Objects.requireNonNullElse(street.costPerMetre(), 0.0));
        if (street.tolerance() != null && !(street.tolerance() >= 0 && street.tolerance() <= LARGEST_TOLERANCE)) {
            throw new BadInputException(name + " needs a tolerance from 0 to 200 metres, not " + street.tolerance());
        }
    }

    /** The line, drawn on to the streets that its ends fall short of. An end that has overshot one is left as it is. */
    private double[] extended(double[] line, double tolerance) {
        double[] crossings = crossings(line).toDoubleArray();
        return Ground.joined(
                extension(line, 0, crossings, tolerance),
                line,
                extension(line, line.length / 2 - 1, crossings, tolerance));
    }

    private double[] extension(double[] line, int point, double[] crossings, double tolerance) {
        double[] end = Ground.point(line, point);
        Spot spot = network.nearest(end, course -> true);
        boolean isWanted = spot != null
                && spot.metresAway() <= tolerance
                && spot.metresAway() > 0
                && DoubleStream.of(crossings)
                        .noneMatch(along -> ground.metres(end, ground.at(line, along)) <= tolerance);
        return spot != null && isWanted ? spot.position() : EditedGraph.NO_POINTS;
    }

    /** The line's nodes in order, from its start to its end. */
    private List<Stop> stops(double[] line) {
        List<Stop> stops = junctionsPassed(line);
        int last = line.length / 2 - 1;
        DoubleList meetings = crossings(line);
        IntStream.rangeClosed(0, last).forEach(meetings::add);
        for (double along : meetings) {
            double[] position = ground.at(line, along);
            if (stops.stream().anyMatch(stop -> isAt(stop, line, along))) {
                continue;
            }
            Spot spot = network.nearest(position, course -> true);
            if (spot != null && spot.metresAway() < PASSING_METRES) {
                stops.add(new Stop(along, network.junctionAt(spot)));
            } else if (along == 0 || along == last) {
                stops.add(new Stop(along, network.addJunction(position)));
            }
        }
        stops.sort(Comparator.comparingDouble(Stop::along));
        return stops;
    }

    /** Measured along the line, so that one which comes back to its start stops there twice. */
    private boolean isAt(Stop stop, double[] line, double along) {
        double from = Math.min(stop.along, along);
        double to = Math.max(stop.along, along);
        return ground.metresAlong(
                        Ground.joined(ground.at(line, from), Ground.bends(line, from, to), ground.at(line, to)))
                < PASSING_METRES;
    }

    private List<Stop> junctionsPassed(double[] line) {
        List<Stop> stops = new ArrayList<>();
        network.courses().stream()
                .flatMapToInt(course -> IntStream.of(course.from(), course.to()))
                .distinct()
                .forEach(node -> {
                    Foot foot = Foot.of(ground.around(graph.position(node)), line);
                    if (foot.metresAway() < PASSING_METRES) {
                        stops.add(new Stop(foot.along(), node));
                    }
                });
        return stops;
    }

    /** The places along the line where it crosses a street. */
    private DoubleList crossings(double[] line) {
        DoubleList crossings = new DoubleArrayList();
        for (int segment = 0; segment + 1 < line.length / 2; segment++) {
            Ground.View view = ground.around(Ground.point(line, segment));
            double east = view.east(line, segment + 1);
            double north = view.north(line, segment + 1);
            for (Course course : network.courses()) {
                for (int other = 0; other + 1 < course.line().length / 2; other++) {
                    double fraction = crossing(view, east, north, course.line(), other);
                    if (fraction >= 0 && fraction <= 1) {
                        crossings.add(segment + fraction);
                    }
                }
            }
        }
        return crossings;
    }

    /** How far along a step from the view's centre it meets a segment of a line. NaN if it never does. */
    private static double crossing(Ground.View view, double east, double north, double[] line, int segment) {
        double startEast = view.east(line, segment);
        double startNorth = view.north(line, segment);
        double stepEast = view.east(line, segment + 1) - startEast;
        double stepNorth = view.north(line, segment + 1) - startNorth;
        double turn = east * stepNorth - north * stepEast;
        double alongSegment = (startEast * north - startNorth * east) / turn;
        return alongSegment >= 0 && alongSegment <= 1
                ? (startEast * stepNorth - startNorth * stepEast) / turn
                : Double.NaN;
    }
}
