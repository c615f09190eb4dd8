package dev.trunkline.files.read;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects the fields of an instance that are passed over, in case one was meant to count. */
final class IgnoredFields {
    private static final int MOST_KEPT = 100;

    private final Map<String, Set<String>> namesByOwner = new LinkedHashMap<>();

    /** @param owner what has the field, as in "nodes" */
    void add(String owner, String field) {
        Set<String> names = namesByOwner.computeIfAbsent(owner, first -> new LinkedHashSet<>());
        if (names.size() < MOST_KEPT) {
            names.add(field);
        }
    }

    void forget(String owner) {
        namesByOwner.remove(owner);
    }

    void removeAll(String owner, List<String> used) {
        namesByOwner.getOrDefault(owner, new HashSet<>()).removeAll(used);
    }

    void note(Source source) {
        String all = namesByOwner.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .map(entry -> Portion.list(List.copyOf(entry.getValue())) + " of " + entry.getKey())
                .collect(Collectors.joining("; "));
        if (!all.isEmpty()) {
            source.note("these fields were ignored: " + all);
        }
    }
}
