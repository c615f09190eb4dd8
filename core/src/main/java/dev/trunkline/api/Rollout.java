package dev.trunkline.api;

import dev.trunkline.core.design.VerifiedDesign;
import java.util.List;
import java.util.OptionalDouble;

/** A network built in phases, each of which keeps all that stands and adds at most its budget. Immutable. */
public final class Rollout {
    private final List<Phase> phases;

    /**
     * One phase.
     *
     * @param design all that stands by its end; its exports carry the phase of each item
     * @param added the money that it needs, with new equipment and cables in the sizes of the last phase
     * @param unfinished whether it leaves required nodes or the coverage to a later phase
     */
    public record Phase(Design design, double budget, double added, boolean unfinished) {}

    Rollout(List<VerifiedDesign> designs) {
        phases = designs.stream().map(Rollout::phaseOf).toList();
    }

    private static Phase phaseOf(VerifiedDesign design) {
        var place = dev.trunkline.core.design.Phase.of(design);
        return new Phase(new Design(design), place.budget(), place.pays(design), place.unfinished());
    }

    /** One for each budget, in turn. */
    public List<Phase> phases() {
        return phases;
    }

    /** The design of the last phase. */
    public Design design() {
        return phases.get(phases.size() - 1).design();
    }

    /** A value that the last phase's objective is not below in any roll-out under these budgets, if one was proved. */
    public OptionalDouble leastObjective() {
        Double bound = dev.trunkline.core.design.Phase.of(design().verified()).leastObjective();
        return bound == null ? OptionalDouble.empty() : OptionalDouble.of(bound);
    }

    @Override
    public String toString() {
        return "Rollout[phases=" + phases.size() + "]";
    }
}
