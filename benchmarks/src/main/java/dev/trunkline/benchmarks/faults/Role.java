package dev.trunkline.benchmarks.faults;

import java.util.Locale;

/** What a fault strikes. A stage's label is its command. */
enum Role {
    BROKER,
    INGEST,
    WORKER,
    POSTPROCESS;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
