package dev.trunkline.files.read.feature;

import dev.trunkline.files.read.table.Column;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Keeps the wanted properties of one feature after another, each from the best of its names that has a value. */
final class PropertyPicker {
    private static final int MOST_NAMES_SHOWN = 12;

    private final List<Column> wanted;
    private final Map<String, List<Match>> matchesByName = new LinkedHashMap<>();
    private final Map<Column, String> values = new HashMap<>();
    private final Map<Column, Integer> ranks = new HashMap<>();

    private record Match(Column column, int rank) {}

    PropertyPicker(List<Column> wanted) {
        this.wanted = wanted;
    }

    void offer(String name, String value) {
        List<Match> known = matchesByName.get(name);
        for (Match match : known != null ? known : matchesByName.computeIfAbsent(name, this::matches)) {
            if (!value.isBlank() && match.rank < ranks.getOrDefault(match.column, Integer.MAX_VALUE)) {
                ranks.put(match.column, match.rank);
                values.put(match.column, value);
            }
        }
    }

    private List<Match> matches(String name) {
        return wanted.stream()
                .map(column -> new Match(column, column.rank(name)))
                .filter(match -> match.rank >= 0)
                .toList();
    }

    /** What was offered since the last call. */
    Map<Column, String> take() {
        Map<Column, String> taken = Map.copyOf(values);
        values.clear();
        ranks.clear();
        return taken;
    }

    List<String> otherNames() {
        return matchesByName.entrySet().stream()
                .filter(entry -> entry.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .limit(MOST_NAMES_SHOWN)
                .toList();
    }
}
