package dev.trunkline.files.map;

import dev.trunkline.core.model.Ids;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects ids. One that is taken gets "#2", "#3" and so on. */
final class UniqueIds {
    private final List<String> ids = new ArrayList<>();
    private final Map<String, Integer> usesById = new HashMap<>();

    /** Returns the id as it was stored. */
    String add(String wanted) {
        String id = wanted;
        while (usesById.putIfAbsent(id, 1) != null) {
            id = wanted + "#" + usesById.merge(wanted, 1, Integer::sum);
        }
        ids.add(id);
        return id;
    }

    int count() {
        return ids.size();
    }

    String get(int index) {
        return ids.get(index);
    }

    Ids toIds() {
        return Ids.named(List.copyOf(ids));
    }
}
