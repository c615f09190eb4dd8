package dev.trunkline.files.read.table;

import java.util.Locale;
import java.util.Optional;

/** Yes and no in the words of the common spreadsheets. */
public final class YesNo {
    private YesNo() {}

    /** Blank is no. Empty if the text is neither. */
    public static Optional<Boolean> parse(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "y", "t", "x", "1", "1.0", "wahr", "ja", "vrai", "oui", "verdadero", "tosi" ->
                Optional.of(true);
            case "", "false", "no", "n", "f", "0", "0.0", "falsch", "nein", "faux", "non", "falso", "epätosi" ->
                Optional.of(false);
            default -> Optional.empty();
        };
    }
}
