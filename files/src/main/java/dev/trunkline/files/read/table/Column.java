package dev.trunkline.files.read.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column that a reader looks for. Where a table has several of its names, the one listed first is taken. */
public final class Column {
    private static final Pattern DECORATION = Pattern.compile("\\(.*\\)|\\[.*]|[^\\p{L}\\p{N}]");

    /** The search for a header meets cells of data too, such as an outline of a megabyte. */
    private static final int LONGEST_HEADER = 1_000;

    private final String name;
    private final List<String> spellings;
    private final boolean numeric;
    private final boolean incidental;
    private final int hash = System.identityHashCode(this);

    private Column(boolean numeric, boolean incidental, String... names) {
        this.incidental = incidental;
        this.name = names[0];
        this.spellings = Arrays.stream(names).map(Column::plain).toList();
        this.numeric = numeric;
    }

    public static Column text(String... names) {
        return new Column(false, false, names);
    }

    /** The numeric columns of a table together show which decimal mark it uses. */
    public static Column number(String... names) {
        return new Column(true, false, names);
    }

    /** Text that a table may happen to have. Its name is no sign of a header line, and no error if it stands there twice. */
    public static Column incidental(String... names) {
        return new Column(false, true, names);
    }

    /** A column equals only itself. Its hash is kept, since each feature of a map is asked for dozens. */
    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    boolean isIncidental() {
        return incidental;
    }

    public String name() {
        return name;
    }

    public boolean isNumeric() {
        return numeric;
    }

    /** How well a header fits, from 0 for the best, or -1. Case, punctuation and a unit in brackets do not matter. */
    public int rank(String header) {
        int place = header.length() > LONGEST_HEADER ? -1 : spellings.indexOf(plain(header));
        return place < 0 ? -1 : 2 * place + (name.equalsIgnoreCase(header) ? 0 : 1);
    }

    /** The name of this column that begins so and is longer, for a format that cuts names short. */
    public Optional<String> completing(String start) {
        String begun = plain(start);
        return spellings.stream()
                .filter(spelling -> !begun.isEmpty() && spelling.startsWith(begun))
                .findFirst();
    }

    private static String plain(String header) {
        return DECORATION.matcher(header).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
