package dev.trunkline.core.limits;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** The most that this process accepts of something. Like the heap that it guards, it is one for the whole process. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Limit {
    NODES(Unit.COUNT, 20_000_000, "The most nodes in an instance"),
    EDGES(Unit.COUNT, 50_000_000, "The most edges in an instance"),
    DECOMPRESSED(Unit.BYTES, 2L << 30, "The largest that a compressed file, body or blob may become"),
    COMPRESSION_RATIO(Unit.COUNT, 300, "How many times its own size a gzipped file may become"),
    JSON_DEPTH(Unit.COUNT, 100, "The deepest nesting in JSON"),
    TIME_LIMIT(Unit.MILLIS, Duration.ofDays(1).toMillis(), "The longest time limit"),
    THREADS(Unit.COUNT, 1024, "The most threads that a plan may ask for"),
    QUEUED_TASKS(Unit.COUNT, 100_000, "How many tasks may be queued before ingest refuses new instances");

    public enum Unit {
        /** Up to a billion, so that twice as many fit an int. */
        COUNT,
        BYTES,
        MILLIS;

        private static final long LARGEST_COUNT = 1_000_000_000;

        public String format(long amount) {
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
    private final AtomicLong value;

    Limit(Unit unit, long byDefault, String summary) {
        this.unit = unit;
        this.summary = summary + ". Default: " + unit.format(byDefault) + ".";
        this.value = new AtomicLong(byDefault);
    }

    /** Returns the instance, or throws a {@link BadInputException} if it is too large. */
    public static Instance checkSize(Instance instance) {
        NODES.check("the number of nodes", instance.nodes().count());
        EDGES.check("the number of edges", instance.edges().count());
        return instance;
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

    public long value() {
        return value.get();
    }

    /** Returns the value that it had. */
    public long set(long most) {
        if (most < 1) {
            throw new BadInputException(flag() + " must be above zero");
        }
        if (unit == Unit.COUNT && most > Unit.LARGEST_COUNT) {
            throw new BadInputException(flag() + " must be at most " + Unit.LARGEST_COUNT);
        }
        return value.getAndSet(most);
    }

    /** Throws a {@link BadInputException} if the amount is over the limit. */
    public void check(String what, long amount) {
        if (amount > value()) {
            throw new BadInputException(complaint(what, amount));
        }
    }

    public String complaint(String what, long amount) {
        return complaint(what + " is " + unit.format(amount) + ",");
    }

    /** Ends a sentence such as "the file is". */
    public String complaint(String start) {
        return start + " over the limit of " + unit.format(value()) + "; " + flag() + " raises it";
    }
}
