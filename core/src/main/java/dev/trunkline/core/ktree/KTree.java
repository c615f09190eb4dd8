package dev.trunkline.core.ktree;

import dev.trunkline.core.ktree.model.KTreeKind;
import dev.trunkline.core.ktree.verify.KTreeRules;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.Parameter;
import dev.trunkline.core.solve.Scoreboard;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.StandingDesign;
import dev.trunkline.core.solve.TreeProblem;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The k-tree problem, after Cruz Hernández. With several roots, their trees have k edges between them. */
final class KTree implements TreeProblem {
    private static final String TABU = "tabu";

    @Override
    public List<String> algorithms() {
        return List.of(SolveOptions.AUTO, TABU);
    }

    @Override
    public List<Parameter> parameters() {
        return TabuSettings.PARAMETERS;
    }

    @Override
    public void check(Instance instance, SolveOptions options) {
        if (!instance.terms().has(KTreeKind.K)) {
            throw new BadInputException(
                    "a k-tree problem needs k, its number of edges: give --k, or \"k\" in the instance");
        }
        Feasibility.check(new KInstance(instance));
    }

    @Override
    public List<Job> jobs(SolveOptions options) {
        int lanes = options.isAuto() ? options.threads() : Math.min(options.threads(), TabuSettings.rounds(options));
        return Job.spread(options.algorithm(), lanes);
    }

    @Override
    public void solve(Instance instance, SolveOptions options, Job job, Budget budget, Incumbent incumbent) {
        KInstance translation = new KInstance(instance);
        KGraph graph = KGraph.of(translation.graph(), translation.k());
        Scoreboard<Tree> scoreboard = new Scoreboard<>(translation, incumbent, job.algorithm());
        switch (job.algorithm()) {
            case SolveOptions.AUTO -> KSearch.run(translation, graph, scoreboard, job, job.seed(options), budget);
            case TABU -> runTabu(translation, graph, scoreboard, job, options, budget);
            default -> throw new IllegalArgumentException("no such job: " + job);
        }
    }

    private static void runTabu(
            KInstance instance,
            KGraph graph,
            Scoreboard<Tree> scoreboard,
            Job job,
            SolveOptions options,
            Budget budget) {
        TabuSettings settings = TabuSettings.of(options, graph.nodeCount(), graph.k());
        int[] skeleton = Feasibility.skeleton(instance.graph(), graph.k());
        AntColony colony = new AntColony(graph, skeleton, settings, new SplittableRandom(job.seed(options)));
        TabuSearch search = new TabuSearch(graph, settings);
        Tree start = colony.primTree(budget);
        graph.offerTo(scoreboard, start, TABU);
        scoreboard.raiseBound(KGraph.sum(graph.graph().cost(), graph.cheapestForest()));
        for (int round = job.lane(); round < settings.rounds(); round += job.lanes()) {
            if (scoreboard.isOptimal() || budget.isExhausted()) {
                return;
            }
            if (round > job.lane()) {
                start = colony.explore(budget);
                graph.offerTo(scoreboard, start, TABU);
            }
            colony.reward(search.run(start, tree -> graph.offerTo(scoreboard, tree, TABU), budget), budget);
        }
    }

    @Override
    public Tree refine(Instance instance, SolveOptions options, Tree tree, Budget budget) {
        KInstance translation = new KInstance(instance);
        KGraph graph = KGraph.of(translation.graph(), translation.k());
        Tree fitted =
                new Fitting(graph).fitAndPolish(translation.fromInstance(tree).nodes(), budget);
        Tree refined = fitted == null ? tree : translation.toInstance(graph.lift(fitted));
        return objective(instance, refined) < objective(instance, tree) ? refined : tree;
    }

    @Override
    public @Nullable Tree repair(Instance instance, SolveOptions options, Tree previous, Budget budget) {
        return reuse(new KTreeRules(), instance, options, previous, budget);
    }

    /** Exact, since every tree drops as many edges as it adds, but for a constant. */
    @Override
    public @Nullable Instance steered(Instance instance, StandingDesign standing) {
        BitSet held = standing.edges();
        return instance.points() != null
                ? null
                : StandingDesign.withCosts(
                        instance,
                        edge -> instance.edges().costToBuild(edge) + (held.get(edge) ? 0 : 2 * standing.penalty()));
    }

    @Override
    public double objective(Instance instance, Tree tree) {
        return KInstance.objectiveOf(instance, tree);
    }
}
