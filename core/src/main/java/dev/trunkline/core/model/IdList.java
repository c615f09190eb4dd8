package dev.trunkline.core.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects ids, and stores none for as long as each is its own position. */
public final class IdList {
    private @Nullable List<String> names;
    private int count;

    /** Appends an id; null stands for the position. */
    public void add(@Nullable String id) {
        count++;
        if (names == null) {
            if (id == null || id.equals(Integer.toString(count))) {
                return;
            }
            names = new ArrayList<>();
            for (int position = 1; position < count; position++) {
                names.add(Integer.toString(position));
            }
        }
        names.add(id == null ? Integer.toString(count) : id);
    }

    String get(int index) {
        return names == null ? Integer.toString(index + 1) : names.get(index);
    }

    public Ids toIds() {
        return names == null ? Ids.numbered(count) : Ids.named(List.copyOf(names));
    }
}
