package dev.trunkline.files.map;

import java.util.Locale;

/** A kind of place on a map that deserves a look. */
public enum Finding {
    GAP,
    CROSSING,
    BLOCKED,
    CUT_OFF,
    TOO_FAR,
    MISSING_POSITION,
    BAD_ROW,
    REPEATED_STREET,
    OVERSHOOT,
    JOINED_CROSSING,
    PRIVATE_WAY,
    ESTIMATED_HOMES,
    OUTBUILDING,
    REPEATED_BUILDING;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
