package dev.trunkline.files.picture;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.files.survey.Segment;
import dev.trunkline.files.survey.Survey;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/** Places a design that has no coordinates: depth runs to the right, and each leaf has a row of its own. */
final class TreeDiagram {
    private final Map<Integer, Coordinate> positions = new HashMap<>();
    private final Adjacency adjacency;
    private int rows;
    private double depth = 1;

    private TreeDiagram(Survey survey) {
        List<Segment> segments = survey.segments();
        this.adjacency = Adjacency.undirected(
                survey.placed().nodeCount(),
                segments.stream().mapToInt(Segment::from).toArray(),
                segments.stream().mapToInt(Segment::to).toArray(),
                segments.size());
    }

    /** The positions of the design's nodes, in a box that is three wide and two high. */
    static Map<Integer, Coordinate> place(Survey survey) {
        TreeDiagram diagram = new TreeDiagram(survey);
        IntStream.concat(
                        IntStream.of(survey.placed().instance().nodes().roots()),
                        IntStream.range(0, survey.placed().nodeCount()).filter(survey::holds))
                .forEach(diagram::placeFrom);
        for (Coordinate position : diagram.positions.values()) {
            position.x *= 3 / diagram.depth;
            position.y *= -2.0 / diagram.rows;
        }
        return diagram.positions;
    }

    private void placeFrom(int root) {
        if (positions.putIfAbsent(root, new Coordinate(0, 0)) != null) {
            return;
        }
        IntArrayList stack = IntArrayList.of(root);
        while (!stack.isEmpty()) {
            int node = stack.popInt();
            Coordinate position = positions.getOrDefault(node, new Coordinate());
            position.y = rows;
            depth = Math.max(depth, position.x);
            int waiting = stack.size();
            for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
                if (positions.putIfAbsent(adjacency.neighbour()[slot], new Coordinate(position.x + 1, 0)) == null) {
                    stack.add(adjacency.neighbour()[slot]);
                }
            }
            rows += stack.size() == waiting ? 1 : 0;
        }
    }
}
