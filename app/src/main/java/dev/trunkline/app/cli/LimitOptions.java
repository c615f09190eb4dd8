package dev.trunkline.app.cli;

import dev.trunkline.core.limits.Limit;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntSupplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A flag for each {@link Limit}. */
final class LimitOptions {
    private LimitOptions() {}

    static void addTo(CommandSpec command) {
        for (Limit limit : Limit.values()) {
            OptionSpec.Builder flag = OptionSpec.builder(limit.flag()).type(Long.class);
            command.addOption(
                    withUnit(flag, limit.unit()).description(limit.summary()).build());
        }
    }

    /** Runs the command under the limits that it was given. */
    static int applying(CommandSpec command, IntSupplier work) {
        Map<Limit, Long> before = new EnumMap<>(Limit.class);
        try {
            for (Limit limit : Limit.values()) {
                OptionSpec flag = command.findOption(limit.flag());
                Long given = flag == null ? null : flag.getValue();
                if (given != null) {
                    before.put(limit, limit.set(given));
                }
            }
            return work.getAsInt();
        } finally {
            before.forEach(Limit::set);
        }
    }

    private static OptionSpec.Builder withUnit(OptionSpec.Builder flag, Limit.Unit unit) {
        return switch (unit) {
            case COUNT -> flag.paramLabel("N");
            case BYTES -> flag.paramLabel("SIZE").converters(new SizeConverter());
            case MILLIS ->
                flag.paramLabel("TIME")
                        .converters(
                                text -> new DurationConverter().convert(text).toMillis());
        };
    }
}
