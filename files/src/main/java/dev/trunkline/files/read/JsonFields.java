package dev.trunkline.files.read;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one kind of JSON object, and the means to tell a slip from another program's extra field.
 *
 * @param kind the object, as a message names it
 * @param mistakes names that people try, in lower case, each with the advice to give
 */
record JsonFields(String kind, List<String> names, Map<String, Mistake> mistakes) {
    /** A name that is refused unless the object also has the field that it stands for. */
    record Mistake(String standsFor, String advice) {
        static Mistake of(String field) {
            return new Mistake(field, "did you mean \"" + field + "\"?");
        }
    }

    private static final int SHORTEST_FOR_TYPOS = 4;

    JsonFields with(String name) {
        return new JsonFields(
                kind, Stream.concat(names.stream(), Stream.of(name)).toList(), mistakes);
    }

    /** The field with this name, whatever its letter case and separators, or -1. */
    int indexOf(String name) {
        int exact = names.indexOf(name);
        if (exact >= 0) {
            return exact;
        }
        String plain = plain(name);
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).equalsIgnoreCase(plain)) {
                return i;
            }
        }
        return -1;
    }

    /** What an unknown name was probably meant to be, or null if it looks foreign. */
    @Nullable
    Mistake mistakeFor(String name) {
        String plain = plain(name);
        for (String known : names) {
            if (isTypo(plain, known.toLowerCase(Locale.ROOT))) {
                return Mistake.of(known);
            }
        }
        return mistakes.get(plain);
    }

    private static String plain(String name) {
        return name.replace("_", "").replace("-", "").replace(" ", "").toLowerCase(Locale.ROOT);
    }

    /** One letter added, dropped, swapped or changed. In short words a changed letter makes another word: roof. */
    private static boolean isTypo(String typed, String known) {
        if (known.length() < SHORTEST_FOR_TYPOS || typed.isEmpty() || typed.charAt(0) != known.charAt(0)) {
            return false;
        }
        int start = 0;
        int typedEnd = typed.length();
        int knownEnd = known.length();
        while (start < typedEnd && start < knownEnd && typed.charAt(start) == known.charAt(start)) {
            start++;
        }
        while (typedEnd > start && knownEnd > start && typed.charAt(typedEnd - 1) == known.charAt(knownEnd - 1)) {
            typedEnd--;
            knownEnd--;
        }
        int typedRest = typedEnd - start;
        int knownRest = knownEnd - start;
        boolean changed = typedRest == 1 && knownRest == 1 && known.length() > SHORTEST_FOR_TYPOS;
        boolean swapped = typedRest == 2
                && knownRest == 2
                && typed.charAt(start) == known.charAt(start + 1)
                && typed.charAt(start + 1) == known.charAt(start);
        return typedRest + knownRest == 1 || changed || swapped;
    }
}
