package dev.trunkline.benchmarks.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Deals out the faults, and counts them. Each role goes through all of its kinds, in an order that follows from the
 * seed, and then through them again until there have been enough. Thread-safe.
 */
final class Schedule {
    private final int count;
    private final Map<Kind, String> reasonBySkipped = new EnumMap<>(Kind.class);
    private final Set<Kind> chosen = new HashSet<>();
    private final Map<Role, Deck> decks = new EnumMap<>(Role.class);
    private final Map<String, Integer> struckByLabel = new HashMap<>();

    /** Those that have begun, and those of the first passes, which are sure to. */
    private int promised;

    private int struck;

    private static final class Deck {
        final List<Kind> kinds = new ArrayList<>();
        final Random random;
        int dealt;

        Deck(long seed) {
            random = new Random(seed);
        }

        Kind deal() {
            if (dealt % kinds.size() == 0) {
                Collections.shuffle(kinds, random);
            }
            return kinds.get(dealt++ % kinds.size());
        }
    }

    /**
     * @param only labels of kinds, with or without a role; empty for all
     * @param obstacle why a kind cannot run on this machine
     */
    Schedule(int count, long seed, List<String> only, Function<Kind, Optional<String>> obstacle) {
        this.count = count;
        checkLabels(only);
        Random seeds = new Random(seed);
        for (Role role : Role.values()) {
            decks.put(role, new Deck(seeds.nextLong()));
        }
        for (Kind kind : Kind.values()) {
            boolean whole = only.isEmpty() || only.contains(kind.label());
            List<Role> roles = kind.roles().stream()
                    .filter(role -> whole || only.contains(kind.label(role)))
                    .toList();
            Optional<String> reason =
                    whole || !roles.isEmpty() ? obstacle.apply(kind) : Optional.of("--only leaves it out");
            if (reason.isPresent()) {
                reasonBySkipped.put(kind, reason.get());
            } else {
                chosen.add(kind);
                roles.forEach(role -> deckOf(role).kinds.add(kind));
                promised += Math.max(1, roles.size());
            }
        }
    }

    private static void checkLabels(List<String> only) {
        List<String> known = Stream.of(Kind.values())
                .flatMap(kind -> Stream.concat(
                        Stream.of(kind.label()), kind.roles().stream().map(kind::label)))
                .toList();
        for (String label : only) {
            if (!known.contains(label)) {
                throw new IllegalArgumentException(
                        "--only has no \"" + label + "\"; it takes " + String.join(", ", known));
            }
        }
    }

    private Deck deckOf(Role role) {
        return Objects.requireNonNull(decks.get(role));
    }

    Set<Kind> chosen() {
        return Set.copyOf(chosen);
    }

    /** Empty once the role has had its share. */
    synchronized Optional<Kind> next(Role role) {
        Deck deck = deckOf(role);
        if (deck.dealt >= deck.kinds.size()) {
            if (deck.kinds.isEmpty() || promised >= count) {
                return Optional.empty();
            }
            promised++;
        }
        return Optional.of(deck.deal());
    }

    /** Counts a fault from which the pipeline has recovered, and returns how many there have been. */
    synchronized int note(Kind kind, @Nullable Role role) {
        struckByLabel.merge(kind.label(), 1, Integer::sum);
        if (role != null) {
            struckByLabel.merge(kind.label(role), 1, Integer::sum);
        }
        return ++struck;
    }

    synchronized int struck() {
        return struck;
    }

    synchronized boolean isHalfDone() {
        return 2 * struck >= Math.max(count, promised);
    }

    /** A line for every kind, with its count or the reason that it has none. */
    synchronized List<String> report() {
        return Stream.of(Kind.values())
                .map(kind -> String.format(Locale.ROOT, "%-16s %s", kind.label(), figures(kind))
                        .strip())
                .toList();
    }

    private String figures(Kind kind) {
        if (reasonBySkipped.containsKey(kind)) {
            return "SKIPPED: " + reasonBySkipped.get(kind);
        }
        return String.format(Locale.ROOT, "%3d  ", struckByLabel.getOrDefault(kind.label(), 0))
                + kind.roles().stream()
                        .map(role -> role.label() + " " + struckByLabel.getOrDefault(kind.label(role), 0))
                        .collect(Collectors.joining(", "));
    }
}
