package dev.trunkline.schemas.codec;

import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.schemas.avro.MapStreet;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A map's streets on the wire. What schema version 1 has no field for follows them as marks: entries with a blank id,
 * whose class is a key and whose name is its value. No edge refers to a mark, so the readers of version 1 pass over it.
 * A new field would have made every map's plan unreadable to them.
 */
final class StreetRecords {
    private static final String RULES = "map-rules";
    private static final String PRIVATE = "private-street";

    private final List<MapStreet> streets;
    private final List<MapStreet> marks;

    StreetRecords(List<MapStreet> entries) {
        int count = entries.size();
        while (count > 0 && isMark(entries.get(count - 1))) {
            count--;
        }
        this.streets = entries.subList(0, count);
        this.marks = entries.subList(count, entries.size());
    }

    static List<MapStreet> of(Geography geography) {
        List<MapEdges.Street> streets = geography.edges().streets();
        List<MapStreet> entries = new ArrayList<>();
        streets.forEach(street -> entries.add(new MapStreet(street.id(), street.name(), street.roadClass())));
        if (geography.rules() != Geography.FIRST_RULES) {
            entries.add(mark(RULES, geography.rules()));
        }
        IntStream.range(0, streets.size())
                .filter(street -> streets.get(street).isPrivate())
                .forEach(street -> entries.add(mark(PRIVATE, street)));
        return entries;
    }

    private static MapStreet mark(String key, int value) {
        return new MapStreet("", Integer.toString(value), key);
    }

    private static boolean isMark(MapStreet entry) {
        return entry.getId().isEmpty()
                && List.of(RULES, PRIVATE).contains(entry.getRoadClass())
                && entry.getName().matches("\\d{1,9}");
    }

    int rules() {
        return values(RULES).findFirst().orElse(Geography.FIRST_RULES);
    }

    List<MapEdges.Street> streets() {
        Set<Integer> privateOnes = values(PRIVATE).collect(Collectors.toSet());
        List<MapEdges.Street> read = new ArrayList<>();
        for (MapStreet street : streets) {
            read.add(new MapEdges.Street(
                    street.getId(), street.getName(), street.getRoadClass(), privateOnes.contains(read.size())));
        }
        return List.copyOf(read);
    }

    private Stream<Integer> values(String key) {
        return marks.stream()
                .filter(mark -> mark.getRoadClass().equals(key))
                .map(mark -> Integer.valueOf(mark.getName()));
    }
}
