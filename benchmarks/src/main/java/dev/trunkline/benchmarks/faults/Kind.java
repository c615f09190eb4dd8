package dev.trunkline.benchmarks.faults;

import java.util.List;
import java.util.Locale;

/** The kinds of fault, each with what it can strike. */
enum Kind {
    KILL(Role.values()),
    PAUSE(Role.values()),
    WIPE(Role.INGEST, Role.POSTPROCESS),
    CUT_LINK(Role.values()),
    ONE_WAY_LINK(Role.values()),
    SLOW_LINK(Role.values()),
    FULL_DISK(Role.values()),
    SKEWED_CLOCK(Role.values()),
    /** Kafka does not expire the offsets of the workers' share groups. */
    EXPIRED_OFFSETS(Role.INGEST, Role.POSTPROCESS),
    ROLLING_RESTART(Role.BROKER),
    /** It strikes the whole pipeline, once, since only a new one can start on the release. */
    UPGRADE;

    @SuppressWarnings("ImmutableEnumChecker") // The list cannot be modified.
    private final List<Role> roles;

    Kind(Role... roles) {
        this.roles = List.of(roles);
    }

    List<Role> roles() {
        return roles;
    }

    boolean needsProxy() {
        return this == CUT_LINK || this == ONE_WAY_LINK || this == SLOW_LINK;
    }

    /** Whether the others hear nothing more from the victim, or it nothing from them, and must do its work. */
    boolean silences() {
        return this == KILL || this == PAUSE || this == CUT_LINK || this == ONE_WAY_LINK;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String label(Role role) {
        return label() + ":" + role.label();
    }
}
