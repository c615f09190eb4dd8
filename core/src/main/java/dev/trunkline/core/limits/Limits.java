package dev.trunkline.core.limits;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import java.util.EnumMap;
import java.util.Map;

/** A value for each {@link Limit}. Immutable. */
public final class Limits {
    public static final Limits DEFAULTS = new Limits(Map.of());

    /** Twice as many still fit an int. */
    private static final long LARGEST_COUNT = 1_000_000_000;

    private final Map<Limit, Long> chosen;

    private Limits(Map<Limit, Long> chosen) {
        this.chosen = chosen;
    }

    /** Throws a {@link BadInputException} if the limit cannot have this value. */
    public Limits with(Limit limit, long most) {
        if (most < 1) {
            throw new BadInputException(limit.flag() + " must be above zero");
        }
        if (limit.unit() == Limit.Unit.COUNT && most > LARGEST_COUNT) {
            throw new BadInputException(limit.flag() + " must be at most " + LARGEST_COUNT);
        }
        Map<Limit, Long> changed = new EnumMap<>(Limit.class);
        changed.putAll(chosen);
        changed.put(limit, most);
        return new Limits(changed);
    }

    public long most(Limit limit) {
        Long most = chosen.get(limit);
        return most == null ? limit.byDefault() : most;
    }

    /** Returns the instance, or throws a {@link BadInputException} if it is too large. */
    public Instance checkSize(Instance instance) {
        check(Limit.NODES, "the number of nodes", instance.nodes().count());
        check(Limit.EDGES, "the number of edges", instance.edges().count());
        return instance;
    }

    /** Throws a {@link BadInputException} if the amount is over the limit. */
    public void check(Limit limit, String what, long amount) {
        if (amount > most(limit)) {
            throw new BadInputException(complaint(limit, what, amount));
        }
    }

    public String complaint(Limit limit, String what, long amount) {
        return complaint(limit, what + " is " + limit.unit().format(amount) + ",");
    }

    /** Ends a sentence such as "the file is". */
    public String complaint(Limit limit, String start) {
        return start + " over the limit of " + limit.unit().format(most(limit)) + "; " + limit.flag() + " raises it";
    }
}
