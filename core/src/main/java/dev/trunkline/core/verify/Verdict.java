package dev.trunkline.core.verify;

import dev.trunkline.core.model.Costing;
import java.util.List;

/**
 * What the verifier found.
 *
 * @param faults why the solution is invalid, written for the user; the first few if there are many
 * @param costing for an invalid solution, it counts those of its parts that exist
 */
public record Verdict(List<String> faults, Costing costing) {
    public Verdict {
        faults = List.copyOf(faults);
    }

    public boolean valid() {
        return faults.isEmpty();
    }

    public double objective() {
        return costing.objective();
    }

    /** Returns this verdict if the solution is valid, or throws an {@link InvalidDesignException} with its faults. */
    public Verdict requireValid() {
        if (!valid()) {
            throw new InvalidDesignException(faults);
        }
        return this;
    }
}
