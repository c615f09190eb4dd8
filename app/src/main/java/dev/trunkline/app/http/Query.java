package dev.trunkline.app.http;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Durations;
import io.javalin.http.Context;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A request's query parameters. It remembers which were asked for, so that a misspelt one is not ignored. */
final class Query {
    private final Map<String, List<String>> valuesByName;
    private final Set<String> known = new LinkedHashSet<>();

    Query(Context context) {
        this.valuesByName = context.queryParamMap();
    }

    List<String> all(String name) {
        known.add(name);
        List<String> values = valuesByName.get(name);
        if (values != null && values.isEmpty()) {
            throw HttpProblem.badRequest("the value of " + name + " is not properly percent-encoded");
        }
        return values == null ? List.of() : values;
    }

    Optional<String> text(String name) {
        List<String> values = all(name);
        if (values.size() > 1) {
            throw HttpProblem.badRequest("the parameter " + name + " is given more than once");
        }
        return values.stream().findFirst();
    }

    Optional<Long> whole(String name) {
        return parsed(name, "a whole number", Long::parseLong);
    }

    Optional<Long> whole(String name, long least, long most) {
        Optional<Long> value = whole(name);
        if (value.isPresent() && (value.get() < least || value.get() > most)) {
            String range = most == Long.MAX_VALUE ? "at least " + least : "from " + least + " to " + most;
            throw HttpProblem.badRequest(name + " must be " + range + ", not " + value.get());
        }
        return value;
    }

    Optional<Long> count(String name) {
        return whole(name, 0, Long.MAX_VALUE);
    }

    Optional<Double> number(String name) {
        return parsed(name, "a number", text -> new BigDecimal(text).doubleValue());
    }

    Optional<Boolean> flag(String name) {
        return parsed(name, "true or false", text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "1", "" -> true;
            case "false", "0" -> false;
            default -> throw new IllegalArgumentException(text);
        });
    }

    Optional<Duration> duration(String name) {
        try {
            return text(name).map(Durations::parse);
        } catch (BadInputException e) {
            throw HttpProblem.badRequest(name + ": " + e.getMessage());
        }
    }

    /** Call it once every parameter has been read. */
    void refuseOthers() {
        for (String name : valuesByName.keySet()) {
            if (!name.isEmpty() && !known.contains(name)) {
                throw HttpProblem.badRequest("unknown parameter \"" + name + "\"; this route takes "
                        + (known.isEmpty() ? "none" : String.join(", ", known)));
            }
        }
    }

    private <T> Optional<T> parsed(String name, String expected, Function<String, T> parser) {
        return text(name).map(text -> {
            try {
                return parser.apply(text.strip());
            } catch (IllegalArgumentException e) {
                throw HttpProblem.badRequest(name + " must be " + expected + ", not \"" + text + "\"");
            }
        });
    }
}
