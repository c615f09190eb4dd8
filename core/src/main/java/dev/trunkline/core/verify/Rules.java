package dev.trunkline.core.verify;

import dev.trunkline.core.model.Costing;

/** What one problem asks of a forest beyond its shape, and what the forest costs there. */
public interface Rules {
    Costing judge(Forest forest, Faults faults);
}
