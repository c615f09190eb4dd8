package dev.trunkline.api.files;

import dev.trunkline.api.Network;
import dev.trunkline.bridge.ApiBridge;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.files.read.DesignCheck;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the verifier finds in a design file, as {@code trunkline verify} does. Immutable. */
public final class Verification {
    private final Verdict verdict;

    Verification(Verdict verdict) {
        this.verdict = verdict;
    }

    /**
     * Checks and costs a design in JSON or GeoJSON, a planner's own too. An invalid design is no error. For a map,
     * {@link NetworkReader#verify} also picks the rules that made the design.
     *
     * @throws IllegalArgumentException if the input cannot be read as a design
     */
    public static Verification of(Network network, Input design) {
        return new Verification(DesignCheck.of(ApiBridge.get().instance(network), design.source()));
    }

    public boolean isValid() {
        return verdict.valid();
    }

    /** Why the design is invalid, written for the user; the first few if there are many. */
    public List<String> faults() {
        return verdict.faults();
    }

    /** The objective by the network's costs and prizes. Of an invalid design, it counts the parts that exist. */
    public double objective() {
        return verdict.objective();
    }

    /** The objective's parts, as {@link dev.trunkline.api.Design#costs()} gives them. */
    public Map<String, Double> costs() {
        Map<String, Double> costs = new LinkedHashMap<>();
        verdict.costing().lines().forEach(line -> costs.put(line.name(), line.amount()));
        return Collections.unmodifiableMap(costs);
    }

    @Override
    public String toString() {
        return "Verification[objective=" + objective() + ", faults=" + faults() + "]";
    }
}
