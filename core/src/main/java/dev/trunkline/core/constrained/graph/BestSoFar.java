package dev.trunkline.core.constrained.graph;

import dev.trunkline.core.exact.ObjectiveStep;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Scoreboard;
import dev.trunkline.core.solve.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The best tree and bound so far, and what a further bound would have to reach to end the search. */
public final class BestSoFar {
    /** A bound this close to an objective that is no whole number counts as a proof. */
    private static final double PROOF_TOLERANCE = 1e-11;

    private static final double LARGEST_WHOLE = 0x1p40;
    private static final double CLEAR_MARGIN = 1e-6;
    private static final double SUM_ROUNDING = 1e-13;

    private final RouteGraph graph;
    private final Scoreboard<RootedTree> scoreboard;

    /** What every objective is a multiple of, or zero. */
    private final double step;

    /** Clearly above the objective of every tree that keeps to the constraints. */
    private final double ceiling;

    public BestSoFar(RouteGraph graph, Incumbent incumbent) {
        this.graph = graph;
        this.scoreboard = new Scoreboard<>(new TreeForm(graph), incumbent, SolveOptions.AUTO);
        double dearest = DoubleStream.of(graph.trench).sum()
                + DoubleStream.of(graph.cable).sum()
                        * DoubleStream.of(graph.cables).sum();
        boolean knowsAllLinks = graph.extent == Routes.Extent.ALL_LINKS;
        double most = graph.constraints.objective(
                knowsAllLinks ? Math.min(graph.mostSpend, dearest) : graph.mostSpend,
                DoubleStream.of(graph.prize).sum());
        ceiling = most > 0 ? most * (1 + CLEAR_MARGIN) : 1;
        boolean isWhole =
                most < LARGEST_WHOLE && DoubleStream.of(graph.prize).allMatch(prize -> prize == Math.rint(prize));
        if (graph.spendWeight == 0) {
            step = isWhole ? ObjectiveStep.of(most, graph.prize).size() : 0;
        } else {
            step = isWhole && graph.spendsWhole && knowsAllLinks
                    ? ObjectiveStep.of(most, graph.prize, graph.trench, graph.cable)
                            .size()
                    : 0;
        }
    }

    /** Takes a tree that need not keep to the constraints, or none. */
    public void offer(@Nullable RootedTree tree, String algorithm) {
        if (tree != null) {
            scoreboard.offer(tree, algorithm);
        }
    }

    public @Nullable RootedTree best() {
        return scoreboard.hasTree() ? scoreboard.best() : null;
    }

    public double objective() {
        return scoreboard.objective();
    }

    public boolean isOptimal() {
        return scoreboard.isOptimal();
    }

    /** Trees whose bound reaches this hold none that is better than the best. */
    public double toBeat() {
        double objective = objective();
        if (Double.isInfinite(objective)) {
            return ceiling;
        }
        return step > 0 ? objective - step + noiseIn(objective) : objective * (1 - PROOF_TOLERANCE);
    }

    /**
     * Takes a bound on every tree that keeps to the constraints.
     *
     * @throws InfeasibleException if it shows that there is none
     */
    public void raiseBound(double bound) {
        double toBeat = toBeat();
        if (bound < toBeat) {
            scoreboard.raiseBound(Math.max(0, step > 0 ? step * Math.ceil((bound - noiseIn(bound)) / step) : bound));
        } else if (scoreboard.hasTree()) {
            scoreboard.declareOptimal(bound);
        } else {
            throw new InfeasibleException(describeConflict());
        }
    }

    /** More than a bound near this amount can be too high by, and less than a step. */
    private double noiseIn(double amount) {
        return CLEAR_MARGIN * step + SUM_ROUNDING * Math.abs(amount);
    }

    private String describeConflict() {
        Constraints constraints = graph.constraints;
        List<String> demands = new ArrayList<>();
        if (IntStream.range(0, graph.nodeCount)
                .anyMatch(
                        node -> graph.required[node] && !graph.instance.nodes().isRoot(node))) {
            demands.add("every required node");
        }
        if (graph.leastHomes > 0) {
            demands.add(Constraints.plain(graph.leastHomes) + " homes");
        }
        return "no design serves " + String.join(" and ", demands)
                + (constraints.hasBudget() ? " within the budget of " + Constraints.plain(constraints.budget()) : "")
                + (constraints.hasReach() ? " with a reach of " + Constraints.plain(constraints.reach()) : "");
    }
}
