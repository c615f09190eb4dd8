package dev.trunkline.audit;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something on the topics that must not be so.
 *
 * @param plan null for a record that cannot be read
 * @param revision zero if there is none to name
 */
public record Finding(Kind kind, @Nullable String plan, long revision, String detail) {
    public enum Kind {
        /** A tree breaks its problem's rules, or its listing is of another tree. */
        INVALID,
        /** An objective, a breakdown, a bound or a difference is not the true one. */
        WRONGLY_COSTED,
        /** A better tree was at hand. */
        WORSE,
        DUPLICATED,
        MISSING,
        OUT_OF_ORDER,
        /** A record does not follow from those that it names as its source. */
        UNFOUNDED,
        UNREADABLE;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
