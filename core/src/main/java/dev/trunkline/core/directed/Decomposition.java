package dev.trunkline.core.directed;

import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Scoreboard;
import dev.trunkline.core.solve.SolveOptions;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The parts of a reduced graph, and how their trees and bounds add up to the instance's. Thread-safe. */
final class Decomposition {
    /** Covers the rounding of the sums that make up a bound. */
    private static final double ROUNDING = 1e-15;

    private static final double REDUCTIONS_SHARE = 0.25;

    private final Scoreboard<int[]> scoreboard;
    private final double forfeited;
    private final List<Part> parts;
    private double published = Double.POSITIVE_INFINITY;

    /** Starts from the incumbent's tree, after offering a first one of its own. */
    Decomposition(Translation translation, Incumbent incumbent, Budget budget) {
        scoreboard = new Scoreboard<>(translation, incumbent, SolveOptions.AUTO);
        scoreboard.offer(PathGrowth.byCost(translation.graph(), budget).sourceArcs(), "shortest-paths");
        BitSet guide = new BitSet();
        IntStream.of(scoreboard.best()).forEach(guide::set);
        Digraph reduced = Objects.requireNonNull(
                Reduction.of(translation.graph(), Restriction.none(), budget.share(REDUCTIONS_SHARE)));
        forfeited = reduced.forfeited();
        parts = reduced.parts().stream()
                .sorted(Comparator.comparingLong(Digraph::size))
                .map(part -> new Part(Descent.improve(PathGrowth.along(part, guide, budget), budget.share(0.1))))
                .toList();
        publish("local-search");
    }

    /** The smallest first. */
    List<Part> parts() {
        return parts;
    }

    /** Reads the bounds before the trees, so that a proof never overtakes the tree that it is about. */
    synchronized void publish(String step) {
        boolean solved = parts.stream().allMatch(Part::isSolved);
        double bound = forfeited + parts.stream().mapToDouble(Part::lowerBound).sum();
        double objective = parts.stream().mapToDouble(Part::objective).sum();
        if (objective < published || solved) {
            published = objective;
            int[] arcs = parts.stream()
                    .flatMapToInt(part -> IntStream.of(part.tree().sourceArcs()))
                    .toArray();
            scoreboard.offer(arcs, step);
        }
        if (solved) {
            scoreboard.declareOptimal(bound);
        } else {
            scoreboard.raiseBound(bound * (1 - ROUNDING));
        }
    }
}
