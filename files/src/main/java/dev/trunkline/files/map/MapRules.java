package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Decimals;
import dev.trunkline.files.read.Quote;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The versions of the rules that make a graph of a map. A design names edges by ids that only its own version gives, so
 * a released version never changes.
 */
enum MapRules {
    /** Every line is a street, every building is one home, and a drop takes the shortest way. */
    FIRST,
    SECOND;

    static MapRules of(MapOptions options, MapFiles files) {
        String chosen = options.text(MapSetting.MAP_RULES);
        if (chosen == null) {
            return SECOND;
        }
        MapRules rules = Arrays.stream(values())
                .filter(known -> known.number() == Decimals.parse(chosen))
                .findFirst()
                .orElseThrow(() -> new BadInputException("--map-rules must be 1 or 2, not " + Quote.of(chosen)));
        laterFlag(options, !files.obstacles().isEmpty())
                .filter(flag -> rules.isFirst())
                .ifPresent(flag -> {
                    throw new BadInputException(flag + " does not go with --map-rules 1");
                });
        return rules;
    }

    /** A flag in use that the first rules do not have. */
    static Optional<String> laterFlag(MapOptions options, boolean hasObstacles) {
        return Stream.of(
                        hasObstacles ? "--obstacles" : "",
                        options.isOn(MapSetting.JOIN_CROSSINGS) ? MapSetting.JOIN_CROSSINGS.flag() : "",
                        options.has(MapSetting.CROSS_CLASS) ? MapSetting.CROSS_CLASS.flag() : "")
                .filter(flag -> !flag.isEmpty())
                .findFirst();
    }

    int number() {
        return isFirst() ? 1 : 2;
    }

    boolean isFirst() {
        return this == FIRST;
    }
}
