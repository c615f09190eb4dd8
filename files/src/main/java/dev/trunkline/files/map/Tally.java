package dev.trunkline.files.map;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Counts things by their class, for a note. */
final class Tally {
    private static final int MOST_SHOWN = 8;

    private final Map<String, Integer> counts = new TreeMap<>();

    void add(String kind) {
        counts.merge(kind, 1, Integer::sum);
    }

    boolean isEmpty() {
        return counts.isEmpty();
    }

    /** The commonest first, as in "12 garage, 3 shed". */
    @Override
    public String toString() {
        List<Map.Entry<String, Integer>> ranked = counts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .toList();
        int others =
                ranked.stream().skip(MOST_SHOWN).mapToInt(Map.Entry::getValue).sum();
        return ranked.stream()
                .limit(MOST_SHOWN)
                .map(entry -> entry.getValue() + " " + entry.getKey())
                .collect(Collectors.joining(", ", "", others > 0 ? " and " + others + " of other kinds" : ""));
    }
}
