package dev.trunkline.files.plant;

import java.util.Locale;

/** The three stretches of a light path. */
public enum Tier {
    /** From an office to a cabinet, with a fibre for each splitter. */
    FEEDER,
    /** From a cabinet to a terminal, with a fibre for each home. */
    DISTRIBUTION,
    /** From a terminal to premises. */
    DROP;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
