package dev.trunkline.core.verify;

import dev.trunkline.core.model.Costing;

/** What one problem asks of a forest beyond its shape, and what the forest costs there. */
public interface Rules {
    Costing judge(Forest forest, Faults faults);

    /** What a phase of a roll-out costs when each thing in it has the size that the last phase needs. Both are valid. */
    default Costing judgeSizedFor(Forest last, Forest forest, Faults faults) {
        return judge(forest, faults);
    }

    /** By how much a design file's objective may be off, where the problem's definition allows for more than summation. */
    default double allowanceInFiles(double objective) {
        return 0;
    }
}
