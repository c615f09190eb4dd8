package dev.trunkline.files.map;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.geo.MapEdges;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** The edges of a map while they are drawn. An edge's cable length is its metres. */
final class EdgeDraft {
    private final UniqueIds ids = new UniqueIds();
    private final List<Draft> drafts = new ArrayList<>();
    private final List<MapEdges.Street> streets = new ArrayList<>();
    private final IntArrayList bendStart = IntArrayList.of(0);
    private final DoubleArrayList bends = new DoubleArrayList();

    /** What an edge is, apart from its id and its shape. */
    record Draft(int from, int to, byte kind, int street, double metres, double cost, byte status) {}

    int addStreet(MapEdges.Street street) {
        streets.add(street);
        return streets.size() - 1;
    }

    void add(String id, Draft draft, List<Coordinate> between) {
        ids.add(id);
        drafts.add(draft);
        for (Coordinate bend : between) {
            bends.add(bend.x);
            bends.add(bend.y);
        }
        bendStart.add(bends.size() / 2);
    }

    void addStraight(String id, int from, int to, byte kind, double metres, double rate) {
        add(id, new Draft(from, to, kind, MapEdges.NO_STREET, metres, metres * rate, Edges.OPEN), List.of());
    }

    Edges toEdges() {
        byte[] status = new byte[drafts.size()];
        for (int edge = 0; edge < status.length; edge++) {
            status[edge] = drafts.get(edge).status;
        }
        return new Edges(
                ids.toIds(),
                drafts.stream().mapToInt(Draft::from).toArray(),
                drafts.stream().mapToInt(Draft::to).toArray(),
                drafts.stream().mapToDouble(Draft::cost).toArray(),
                metres(),
                status);
    }

    MapEdges toRoutes() {
        byte[] kinds = new byte[drafts.size()];
        for (int edge = 0; edge < kinds.length; edge++) {
            kinds[edge] = drafts.get(edge).kind;
        }
        int[] street = drafts.stream().mapToInt(Draft::street).toArray();
        return new MapEdges(
                kinds, metres(), street, List.copyOf(streets), bendStart.toIntArray(), bends.toDoubleArray());
    }

    double metresOf(byte kind) {
        return drafts.stream()
                .filter(draft -> draft.kind == kind)
                .mapToDouble(Draft::metres)
                .sum();
    }

    private double[] metres() {
        return drafts.stream().mapToDouble(Draft::metres).toArray();
    }
}
