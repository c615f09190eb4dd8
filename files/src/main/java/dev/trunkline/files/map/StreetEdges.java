package dev.trunkline.files.map;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.map.EdgeDraft.Draft;
import dev.trunkline.files.map.StreetMesh.Join;
import dev.trunkline.files.map.StreetMesh.Segment;
import dev.trunkline.files.map.StreetMesh.Vertex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;

/** Turns a mesh into edges. A street is split wherever something meets it, and its other vertices become bends. */
final class StreetEdges {
    private static final int NO_NODE = -1;

    private final StreetMesh mesh;
    private final Ruler ruler;
    private final GraphDraft draft;
    private final MapRules rules;
    private final int[] nodeByVertex;
    private final IdentityHashMap<Street, Integer> indexByStreet = new IdentityHashMap<>();

    private record Pieces(List<List<Vertex>> lines, double[] metres) {}

    StreetEdges(StreetMesh mesh, Ruler ruler, GraphDraft draft, MapRules rules) {
        this.rules = rules;
        this.mesh = mesh;
        this.ruler = ruler;
        this.draft = draft;
        this.nodeByVertex = new int[mesh.vertices().size()];
        Arrays.fill(nodeByVertex, NO_NODE);
    }

    void draw() {
        List<Street> streets = new ArrayList<>();
        List<List<Segment>> segmentsByStreet = new ArrayList<>();
        for (Segment segment : mesh.segments()) {
            if (!indexByStreet.containsKey(segment.street)) {
                indexByStreet.put(segment.street, draft.edges().addStreet(segment.street.names()));
                streets.add(segment.street);
                segmentsByStreet.add(new ArrayList<>());
            }
            segmentsByStreet.get(streets.size() - 1).add(segment);
        }
        // Geodesics are most of the work, and cores can share them.
        List<Pieces> pieces = segmentsByStreet.parallelStream()
                .map(segments -> measure(split(segments)))
                .toList();
        for (int street = 0; street < streets.size(); street++) {
            drawStreet(streets.get(street), pieces.get(street).lines, pieces.get(street).metres);
        }
        for (int join = 0; join < mesh.joins().size(); join++) {
            drawJoin("join-" + (join + 1), mesh.joins().get(join));
        }
    }

    int nodeAt(Vertex vertex) {
        if (nodeByVertex[vertex.index] == NO_NODE) {
            nodeByVertex[vertex.index] = draft.addJunction(vertex.position);
        }
        return nodeByVertex[vertex.index];
    }

    private static List<List<Vertex>> split(List<Segment> segments) {
        List<List<Vertex>> pieces = new ArrayList<>();
        Vertex last = null;
        for (Segment segment : segments) {
            Vertex previous = segment.start;
            boolean continues = last != null && last.index == previous.index;
            for (Vertex stop : segment.stops()) {
                if (stop.index == previous.index) {
                    continue;
                }
                if (!continues || previous.isTapped || previous.segments.size() != 2) {
                    pieces.add(new ArrayList<>(List.of(previous)));
                }
                pieces.get(pieces.size() - 1).add(stop);
                previous = stop;
                continues = true;
            }
            last = previous;
        }
        return pieces;
    }

    private Pieces measure(List<List<Vertex>> lines) {
        return new Pieces(lines, lines.stream().mapToDouble(this::metres).toArray());
    }

    private void drawStreet(Street street, List<List<Vertex>> pieces, double[] metres) {
        double total = Arrays.stream(metres).sum();
        // Under later rules, the pieces may lack stretches that repeat another street.
        double rate = !rules.isFirst()
                ? street.rateAlong(ruler)
                : Double.isNaN(street.wholeCost()) || total == 0 ? street.rate() : street.wholeCost() / total;
        for (int i = 0; i < pieces.size(); i++) {
            String id = street.names().id() + (pieces.size() == 1 ? "" : ":" + (i + 1));
            add(id, street, pieces.get(i), metres[i], rate, street.status());
        }
    }

    /** A join counts as part of the first street, and two ducts that nearly meet are taken to do so. */
    private void drawJoin(String id, Join join) {
        List<Vertex> ends = List.of(join.from(), join.to());
        boolean isDuct =
                join.fromStreet().status() == Edges.BUILT && join.toStreet().status() == Edges.BUILT;
        add(id, join.fromStreet(), ends, metres(ends), join.fromStreet().rate(), isDuct ? Edges.BUILT : Edges.OPEN);
    }

    private void add(String id, Street street, List<Vertex> piece, double metres, double rate, byte status) {
        int from = nodeAt(piece.get(0));
        int to = nodeAt(piece.get(piece.size() - 1));
        int index = Objects.requireNonNull(indexByStreet.get(street));
        List<Coordinate> bends = positions(piece.subList(1, piece.size() - 1));
        draft.edges().add(id, new Draft(from, to, MapEdges.STREET, index, metres, metres * rate, status), bends);
    }

    private double metres(List<Vertex> piece) {
        return ruler.metres(positions(piece));
    }

    private static List<Coordinate> positions(List<Vertex> vertices) {
        List<Coordinate> positions = new ArrayList<>(vertices.size());
        for (int i = 0; i < vertices.size(); i++) {
            positions.add(vertices.get(i).position);
        }
        return positions;
    }
}
