package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is to be read of a file that may hold several layers, sheets or folders.
 *
 * @param layer the one that the user named, or blank
 */
public record Portion(String layer, Subject subject) {
    private static final int MOST_NAMES_SHOWN = 20;

    public boolean isNamed() {
        return !layer.isEmpty();
    }

    /**
     * The candidate that the user named, in any letter case.
     *
     * @param kind what the format calls one, such as "sheet"
     */
    public <T> T named(String kind, List<T> candidates, Function<T, String> nameOf) {
        return Stream.concat(
                        candidates.stream().filter(each -> nameOf.apply(each).equals(layer)),
                        candidates.stream().filter(each -> nameOf.apply(each).equalsIgnoreCase(layer)))
                .findFirst()
                .orElseThrow(() -> new BadInputException("has no " + kind + " " + Quote.of(layer) + "; it has "
                        + (candidates.isEmpty()
                                ? "none"
                                : list(candidates.stream().map(nameOf).toList()))));
    }

    /** Refuses a name for a file whose format has no layers. */
    public void requireUnnamed() {
        if (isNamed()) {
            throw new BadInputException("has no layers or sheets, so none is " + Quote.of(layer));
        }
    }

    /** Asks the user to choose. The kinds are as in "layers of lines". */
    public static BadInputException ambiguous(Source source, String kinds, List<String> names) {
        return new BadInputException("has several " + kinds + ": " + list(names) + "; name one, as in " + source.name()
                + ":" + names.get(0).replaceAll("\\p{C}", "?"));
    }

    public static String list(List<String> names) {
        return names.stream().limit(MOST_NAMES_SHOWN).map(Quote::of).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMES_SHOWN ? " and " + (names.size() - MOST_NAMES_SHOWN) + " more" : "");
    }
}
