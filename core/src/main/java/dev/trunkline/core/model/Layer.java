package dev.trunkline.core.model;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.stream.IntStream;

/**
 * Things of one kind, such as cabinets, that a solution places at nodes, one to a node at most.
 *
 * @param parents for each, the node of the thing in the layer before that it belongs to; in the first layer, {@link #NONE}
 */
public record Layer(String name, int[] nodes, int[] parents) {
    public static final int NONE = -1;

    public int size() {
        return nodes.length;
    }

    /** The things that the other layer does not have at the same node, under the same parent. */
    Layer without(Layer other) {
        LongSet excluded = new LongOpenHashSet(other.size());
        IntStream.range(0, other.size()).mapToLong(other::key).forEach(excluded::add);
        int[] kept = IntStream.range(0, size())
                .filter(thing -> !excluded.contains(key(thing)))
                .toArray();
        return new Layer(
                name,
                IntStream.of(kept).map(thing -> nodes[thing]).toArray(),
                IntStream.of(kept).map(thing -> parents[thing]).toArray());
    }

    private long key(int thing) {
        return (long) parents[thing] << Integer.SIZE | nodes[thing];
    }
}
