package dev.trunkline.core.model;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The users' names for nodes or edges. Names that are positions, from "1", take no memory. */
public final class Ids {
    private final int count;
    private final @Nullable List<String> names;
    private volatile @Nullable Object2IntMap<String> indexByName;

    private Ids(int count, @Nullable List<String> names) {
        this.count = count;
        this.names = names;
    }

    public static Ids numbered(int count) {
        return new Ids(count, null);
    }

    public static Ids named(List<String> names) {
        return new Ids(names.size(), names);
    }

    public int count() {
        return count;
    }

    public boolean isNumbered() {
        return names == null;
    }

    public String get(int index) {
        return names == null ? Integer.toString(index + 1) : names.get(index);
    }

    /** Whether it has the same names in the same order. */
    public boolean isSameAs(Ids other) {
        return count == other.count
                && (Objects.equals(names, other.names)
                        || IntStream.range(0, count)
                                .allMatch(index -> get(index).equals(other.get(index))));
    }

    /** Whether no name stands twice. */
    public boolean areDistinct() {
        return names == null || index(names).size() == count;
    }

    /** The first index with exactly this name, or -1. */
    public int indexOf(String name) {
        return names == null ? position(name) : index(names).getInt(name);
    }

    private int position(String name) {
        try {
            int number = Integer.parseInt(name);
            return number >= 1 && number <= count && Integer.toString(number).equals(name) ? number - 1 : -1;
        } catch (NumberFormatException notAPosition) {
            return -1;
        }
    }

    private Object2IntMap<String> index(List<String> allNames) {
        Object2IntMap<String> index = indexByName;
        if (index == null) {
            index = new Object2IntOpenHashMap<>(count);
            index.defaultReturnValue(-1);
            for (int i = count - 1; i >= 0; i--) {
                index.put(allNames.get(i), i);
            }
            indexByName = index;
        }
        return index;
    }
}
