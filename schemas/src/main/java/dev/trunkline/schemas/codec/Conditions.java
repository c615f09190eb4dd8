package dev.trunkline.schemas.codec;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.schemas.avro.Condition;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a request's condition means, on which clients and ingest agree. */
public final class Conditions {
    /** The revision of a plan that does not exist. */
    public static final long ABSENT = 0;

    private Conditions() {}

    /** Throws a {@link BadInputException} for a negative revision. */
    public static Condition at(long revision) {
        if (revision < 0) {
            throw new BadInputException("a revision cannot be negative: " + revision);
        }
        return new Condition(List.of(revision), List.of());
    }

    /** Why a plan at this revision does not meet the condition, or null if it does. */
    public static @Nullable Failure failure(@Nullable Condition condition, String plan, long revision) {
        if (condition == null) {
            return null;
        }
        List<Long> wanted = condition.getRevisionIn();
        if ((wanted == null || wanted.contains(revision))
                && !condition.getRevisionNotIn().contains(revision)) {
            return null;
        }
        String found = revision == ABSENT ? "does not exist" : "is at revision " + revision;
        String asked = wanted == null || wanted.size() != 1 || wanted.contains(revision)
                ? "which the request's condition rules out"
                : wanted.contains(ABSENT)
                        ? "and the request is only for a new plan"
                        : "and the request is only for revision " + wanted.get(0);
        return FailureRecords.of(FailureKind.CONDITION_FAILED, "plan \"" + plan + "\" " + found + ", " + asked);
    }
}
