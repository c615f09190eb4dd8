package dev.trunkline.files.read;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds ids that a reader would take for the same. They stay apart, since only their author knows. */
final class Lookalikes {
    private static final int MOST_SHOWN = 5;
    private static final Pattern PLAIN = Pattern.compile("[\\w-]*");
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");
    private static final Pattern ENDS = Pattern.compile("^ |(?<![ .。])[ .。]++$");

    private final Map<String, String> firstByLook = new HashMap<>();
    private final List<String> shown = new ArrayList<>();
    private int count;

    /** Each id is added once. */
    void add(String id, long line) {
        String earlier = firstByLook.putIfAbsent(look(id), id);
        if (earlier != null && count++ < MOST_SHOWN) {
            shown.add(Quote.of(earlier) + " and " + Quote.of(id) + " (line " + line + ", " + difference(earlier, id)
                    + ")");
        }
    }

    /** Ends a message about an unknown id, if a known one looks like it. */
    String hintFor(String id) {
        String known = firstByLook.get(look(id));
        return known == null ? "" : ", which has " + Quote.of(known) + " (" + difference(known, id) + ")";
    }

    void note(Source source) {
        if (count > 0) {
            source.note("ids are exact, so these names that look alike are separate nodes: " + String.join("; ", shown)
                    + (count > MOST_SHOWN ? "; and " + (count - MOST_SHOWN) + " more" : ""));
        }
    }

    private static String look(String id) {
        if (PLAIN.matcher(id).matches()) {
            return id.toLowerCase(Locale.ROOT);
        }
        String visible = INVISIBLE
                .matcher(Normalizer.normalize(id, Normalizer.Form.NFKC))
                .replaceAll("");
        return ENDS.matcher(SPACES.matcher(visible).replaceAll(" "))
                .replaceAll("")
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
    }

    private static String difference(String first, String second) {
        if (first.equalsIgnoreCase(second)) {
            return "letter case";
        } else if (first.endsWith(".") != second.endsWith(".")) {
            return "a full stop at the end";
        } else if (first.replaceAll("[\\h\\v\\p{Cf}]", "").equalsIgnoreCase(second.replaceAll("[\\h\\v\\p{Cf}]", ""))) {
            return "a no-break space or other spacing";
        }
        return "full-width or other forms of the same letters";
    }
}
