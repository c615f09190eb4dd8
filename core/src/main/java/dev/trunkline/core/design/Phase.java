package dev.trunkline.core.design;

import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Solution;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A design's place in a roll-out.
 *
 * @param budgets those of all phases
 * @param earlier the designs of the phases before it
 * @param last the solution of the last phase, whose loads decide the size of all that is bought
 * @param unfinished whether it leaves required nodes or the coverage to a later phase
 * @param leastObjective a proven bound on the last phase's objective, in any roll-out under these budgets; null if there is none
 */
public record Phase(
        List<Double> budgets,
        List<VerifiedDesign> earlier,
        Solution last,
        boolean unfinished,
        @Nullable Double leastObjective)
        implements SeriesPlace {
    public Phase {
        budgets = List.copyOf(budgets);
        earlier = List.copyOf(earlier);
    }

    /** The place of a design that is a phase. */
    public static Phase of(VerifiedDesign design) {
        return (Phase) Objects.requireNonNull(design.place());
    }

    /** The phases of a design's roll-out, up to the design itself. Empty if it is no phase. */
    public static List<VerifiedDesign> upTo(VerifiedDesign design) {
        return design.place() instanceof Phase phase
                ? Stream.concat(phase.earlier.stream(), Stream.of(design)).toList()
                : List.of();
    }

    @Override
    public int number() {
        return earlier.size() + 1;
    }

    public double budget() {
        return budgets.get(earlier.size());
    }

    /** The money that this phase needs. */
    public double pays(VerifiedDesign own) {
        return own.installed().spend()
                - (earlier.isEmpty()
                        ? 0
                        : earlier.get(earlier.size() - 1).installed().spend());
    }

    /** By how much a figure of this phase's design is above that of the phase before. */
    public double added(VerifiedDesign own, ToDoubleFunction<Costing> figure) {
        double before = earlier.isEmpty()
                ? 0
                : figure.applyAsDouble(earlier.get(earlier.size() - 1).costing());
        return figure.applyAsDouble(own.costing()) - before;
    }
}
