package dev.trunkline.app.cli;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.limits.Limits;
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

    /** The limits that the command was given, and the defaults of the others. */
    static Limits of(CommandSpec command) {
        Limits limits = Limits.DEFAULTS;
        for (Limit limit : Limit.values()) {
            OptionSpec flag = command.findOption(limit.flag());
            Long given = flag == null ? null : flag.getValue();
            if (given != null) {
                limits = limits.with(limit, given);
            }
        }
        return limits;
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
