package dev.trunkline.ingest;

import java.util.Queue;
import java.util.function.IntSupplier;

/** As much of a long job as keeps a transaction short. */
final class Portion {
    private static final int MOST_STEPS = 1000;
    private static final int MOST_BYTES = 4 << 20;

    private Portion() {}

    /** Runs and removes the first steps, each of which gives the bytes that it wrote. */
    static void run(Queue<IntSupplier> steps) {
        long bytes = 0;
        for (int done = 0; done < MOST_STEPS && bytes < MOST_BYTES && !steps.isEmpty(); done++) {
            bytes += steps.remove().getAsInt();
        }
    }
}
