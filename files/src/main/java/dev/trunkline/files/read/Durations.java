package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a length of time such as 500ms, 2s, 1.5m or 1h. A bare number is seconds. */
public final class Durations {
    private static final Pattern FORM = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+) ?(ms|s|m|min|h|)");
    private static final Duration LONGEST = Duration.ofDays(365);

    private Durations() {}

    public static Duration parse(String text) {
        Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!form.matches()) {
            throw new BadInputException("'" + text + "' is not a time such as 500ms, 2s or 5m");
        }
        Duration unit = switch (form.group(2)) {
            case "ms" -> Duration.ofMillis(1);
            case "m", "min" -> Duration.ofMinutes(1);
            case "h" -> Duration.ofHours(1);
            default -> Duration.ofSeconds(1);
        };
        Duration duration = Duration.ofNanos(Math.round(Double.parseDouble(form.group(1)) * unit.toNanos()));
        if (duration.compareTo(LONGEST) > 0) {
            throw new BadInputException("'" + text + "' is longer than a year");
        }
        return duration;
    }
}
