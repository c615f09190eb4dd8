package dev.trunkline.core.directed;

import dev.trunkline.core.exact.BranchAndBound;
import dev.trunkline.core.exact.ObjectiveStep;
import dev.trunkline.core.exact.Restriction;
import java.util.SplittableRandom;

/** The best tree known in a graph, which takes offers from the graphs that are cut from it. One thread uses it. */
final class BestArborescence {
    private final Digraph graph;
    private final ObjectiveStep objectiveStep;
    private Arborescence tree;
    private double objective;

    /** The tree's graph must be its own {@link Digraph#asSource source}, with whole costs and prizes. */
    BestArborescence(Arborescence first) {
        graph = first.graph();
        tree = first;
        objective = first.objective();
        objectiveStep = ObjectiveStep.of(objective, graph.in().cost(), graph.prize());
    }

    void offer(Arborescence found) {
        if (found.objective() < objective) {
            tree = Arborescence.of(graph, found.sourceArcs()).pruned();
            objective = tree.objective();
        }
    }

    Arborescence tree() {
        return tree;
    }

    double toBeat() {
        return objectiveStep.toBeat(objective);
    }

    double roundUp(double bound) {
        return objectiveStep.roundUp(bound, objective);
    }

    double objective() {
        return objective;
    }

    /** An exact search for a better tree. */
    BranchAndBound toProve(SplittableRandom random) {
        return new BranchAndBound(
                new DirectedSubproblem(this, random, graph, Restriction.none(), true), this::objective);
    }

    /** The same among the trees that obey some decisions, with only the quick bound. */
    BranchAndBound toImprove(Restriction decisions, SplittableRandom random) {
        return new BranchAndBound(new DirectedSubproblem(this, random, graph, decisions, false), this::objective);
    }
}
