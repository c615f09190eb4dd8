package dev.trunkline.core.limits;

import java.time.Duration;
import java.util.Locale;

/** Something of which only so much is accepted. {@link Limits} says how much. */
public enum Limit {
    NODES(Unit.COUNT, 20_000_000, "The most nodes in an instance"),
    EDGES(Unit.COUNT, 50_000_000, "The most edges in an instance"),
    DECOMPRESSED(Unit.BYTES, 2L << 30, "The largest that a compressed file, body or blob may become"),
    COMPRESSION_RATIO(Unit.COUNT, 300, "How many times its own size a compressed file may become"),
    JSON_DEPTH(Unit.COUNT, 100, "The deepest nesting in JSON or KML"),
    TIME_LIMIT(Unit.MILLIS, Duration.ofDays(1).toMillis(), "The longest time limit"),
    THREADS(Unit.COUNT, 1024, "The most threads that a plan may ask for"),
    QUEUED_TASKS(Unit.COUNT, 100_000, "How many tasks may be queued before ingest refuses new instances");

    public enum Unit {
        COUNT,
        BYTES,
        MILLIS;

        String format(long amount) {
            return switch (this) {
                case COUNT -> Long.toString(amount);
                case BYTES -> amount % (1 << 30) == 0 ? (amount >> 30) + "GB" : amount + " bytes";
                case MILLIS ->
                    Duration.ofMillis(amount)
                            .toString()
                            .substring("PT".length())
                            .toLowerCase(Locale.ROOT);
            };
        }
    }

    private final Unit unit;
    private final String summary;
    private final long byDefault;

    Limit(Unit unit, long byDefault, String summary) {
        this.unit = unit;
        this.summary = summary + ". Default: " + unit.format(byDefault) + ".";
        this.byDefault = byDefault;
    }

    public String flag() {
        return "--max-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Unit unit() {
        return unit;
    }

    public String summary() {
        return summary;
    }

    long byDefault() {
        return byDefault;
    }
}
