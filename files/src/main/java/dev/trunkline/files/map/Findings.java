package dev.trunkline.files.map;

import dev.trunkline.files.read.BadRows;
import dev.trunkline.files.read.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Collects what there is to say of a map. A sentence is told once, as it is found. */
final class Findings {
    private final Consumer<String> listener;
    private final Set<String> assumed = new LinkedHashSet<>();
    private final Set<String> leftOut = new LinkedHashSet<>();
    private final Set<String> suspect = new LinkedHashSet<>();
    private final List<MapReport.Place> places = new ArrayList<>();
    private final Map<Finding, Integer> counts = new EnumMap<>(Finding.class);
    private final @Nullable List<Consumer<Findings>> journal;

    Findings(Consumer<String> listener) {
        this(listener, null);
    }

    private Findings(Consumer<String> listener, @Nullable List<Consumer<Findings>> journal) {
        this.listener = listener;
        this.journal = journal;
    }

    /** Findings that tell nobody until they are passed on. They count only their own places. */
    static Findings heldBack() {
        return new Findings(note -> {}, new ArrayList<>());
    }

    void passTo(Findings others) {
        Objects.requireNonNull(journal).forEach(entry -> entry.accept(others));
    }

    private void remember(Consumer<Findings> entry) {
        if (journal != null) {
            journal.add(entry);
        }
    }

    void assumed(String note) {
        remember(others -> others.assumed(note));
        tell(assumed, note);
    }

    void leftOut(String note) {
        remember(others -> others.leftOut(note));
        tell(leftOut, note);
    }

    void suspect(String note) {
        remember(others -> others.suspect(note));
        tell(suspect, note);
    }

    /** For the report alone, since a design says the same of itself. */
    void suspectInReport(String note) {
        remember(others -> others.suspectInReport(note));
        suspect.add(note);
    }

    private void tell(Set<String> topic, String note) {
        if (topic.add(note)) {
            listener.accept(note);
        }
    }

    void mark(Finding kind, String message, @Nullable Coordinate position) {
        remember(others -> others.mark(kind, message, position));
        if (counts.merge(kind, 1, Integer::sum) <= MapReport.MOST_PLACES_OF_A_KIND) {
            places.add(new MapReport.Place(kind, message, position));
        }
    }

    int count(Finding kind) {
        return counts.getOrDefault(kind, 0);
    }

    /** The number of places of a kind, and the message of the first. */
    String countAndFirst(Finding kind) {
        String first = places.stream()
                .filter(place -> place.kind() == kind)
                .findFirst()
                .orElseThrow()
                .message();
        return count(kind) + (count(kind) == 1 ? " (" : " (the first: ") + first + ")";
    }

    void skipped(Source source, List<String> complaints) {
        complaints.forEach(complaint -> mark(Finding.BAD_ROW, source.name() + ": " + complaint, null));
        BadRows.listing(complaints).forEach(sentence -> leftOut(source.name() + ": " + sentence));
    }

    MapReport toReport(MapRules rules, boolean onEarth, List<MapReport.File> files, MapReport.Totals totals) {
        return new MapReport(
                rules.number(),
                onEarth,
                List.copyOf(files),
                totals,
                List.copyOf(assumed),
                List.copyOf(leftOut),
                List.copyOf(suspect),
                places.stream()
                        .sorted(Comparator.comparing(MapReport.Place::kind))
                        .toList(),
                Collections.unmodifiableMap(counts));
    }
}
