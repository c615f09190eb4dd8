package dev.trunkline.files.map;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.geo.MapEdges;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/** The edges of a map while they are drawn. An edge's cable length is its metres. */
final class EdgeDraft {
    private final UniqueIds ids = new UniqueIds();
    private final IntArrayList starts = new IntArrayList();
    private final IntArrayList ends = new IntArrayList();
    private final IntArrayList kinds = new IntArrayList();
    private final IntArrayList streetByEdge = new IntArrayList();
    private final DoubleArrayList lengths = new DoubleArrayList();
    private final DoubleArrayList costs = new DoubleArrayList();
    private final IntArrayList statuses = new IntArrayList();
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
        starts.add(draft.from);
        ends.add(draft.to);
        kinds.add(draft.kind);
        streetByEdge.add(draft.street);
        lengths.add(draft.metres);
        costs.add(draft.cost);
        statuses.add(draft.status);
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
        return new Edges(
                ids.toIds(),
                starts.toIntArray(),
                ends.toIntArray(),
                costs.toDoubleArray(),
                lengths.toDoubleArray(),
                bytes(statuses));
    }

    MapEdges toRoutes() {
        return new MapEdges(
                bytes(kinds),
                lengths.toDoubleArray(),
                streetByEdge.toIntArray(),
                List.copyOf(streets),
                bendStart.toIntArray(),
                bends.toDoubleArray());
    }

    double metresOf(byte kind) {
        return IntStream.range(0, kinds.size())
                .filter(edge -> kinds.getInt(edge) == kind)
                .mapToDouble(lengths::getDouble)
                .sum();
    }

    private static byte[] bytes(IntArrayList values) {
        byte[] bytes = new byte[values.size()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) values.getInt(i);
        }
        return bytes;
    }
}
