package dev.trunkline.core.verify;

import dev.trunkline.core.model.Costing;

/** What one problem asks of a forest beyond its shape, and what the forest costs there. */
public interface Rules {
    Costing judge(Forest forest, Faults faults);

    /** By how much a design file's objective may be off, where the problem's definition allows for more than summation. */
    default double allowanceInFiles(double objective) {
        return 0;
    }
}
