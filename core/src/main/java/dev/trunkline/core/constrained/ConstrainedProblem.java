package dev.trunkline.core.constrained;

import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.constrained.graph.Routes;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.Parameter;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.Staging;
import dev.trunkline.core.solve.StandingDesign;
import dev.trunkline.core.solve.TreeProblem;
import dev.trunkline.core.verify.Rules;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds a budget, a coverage, a reach and a goal to a problem of trees. An instance with none goes to that problem itself. */
public final class ConstrainedProblem implements TreeProblem {
    private final TreeProblem plain;
    private final Rules rules;
    private final Function<Instance, Routes> routes;

    public ConstrainedProblem(TreeProblem plain, Rules rules, Function<Instance, Routes> routes) {
        this.plain = plain;
        this.rules = rules;
        this.routes = routes;
    }

    private static boolean isPlain(Instance instance) {
        return !Constraints.of(instance.terms()).any();
    }

    RouteGraph graphOf(Instance instance) {
        return new RouteGraph(instance, routes.apply(instance));
    }

    @Override
    public List<String> algorithms() {
        return plain.algorithms();
    }

    @Override
    public Staging staging() {
        return new TreeStaging(this::graphOf);
    }

    @Override
    public List<Parameter> parameters() {
        return plain.parameters();
    }

    @Override
    public void check(Instance instance, SolveOptions options) {
        if (!isPlain(instance) && !options.isAuto()) {
            throw new BadInputException("the algorithm \"" + options.algorithm()
                    + "\" cannot keep to a budget, a coverage or a reach; use auto");
        }
        plain.check(instance, options);
        if (!isPlain(instance)) {
            Feasibility.check(graphOf(instance));
        }
    }

    @Override
    public boolean takesAnyAmounts(Terms terms) {
        return !Constraints.of(terms).any() && plain.takesAnyAmounts(terms);
    }

    @Override
    public List<Job> jobs(SolveOptions options) {
        return plain.jobs(options);
    }

    @Override
    public void solve(Instance instance, SolveOptions options, Job job, Budget budget, Incumbent incumbent) {
        if (isPlain(instance)) {
            plain.solve(instance, options, job, budget, incumbent);
            return;
        }
        RouteGraph graph = incumbent.shared(SharedGraph.class, SharedGraph::new).get(() -> graphOf(instance));
        Improvement improvement = new Improvement(graph, incumbent, job.seed(options));
        new Lane(graph, improvement, new Sweep(graph, plain, rules, incumbent, improvement), job).run(budget);
    }

    @Override
    public Tree refine(Instance instance, SolveOptions options, Tree tree, Budget budget) {
        return isPlain(instance)
                ? plain.refine(instance, options, tree, budget)
                : Objects.requireNonNullElse(improve(instance, options, tree, true, budget), tree);
    }

    @Override
    public @Nullable Tree repair(Instance instance, SolveOptions options, Tree previous, Budget budget) {
        return isPlain(instance)
                ? plain.repair(instance, options, previous, budget)
                : improve(instance, options, previous, options.refine(), budget);
    }

    @Override
    public @Nullable ScoredSolution localRepair(
            Instance earlier, Instance instance, Solution previous, String algorithm) {
        return isPlain(earlier) && isPlain(instance) ? plain.localRepair(earlier, instance, previous, algorithm) : null;
    }

    /** The tree itself if it is valid and nothing beats it, and null if no valid one comes of it. */
    private @Nullable Tree improve(
            Instance instance, SolveOptions options, Tree tree, boolean descends, Budget budget) {
        Incumbent incumbent = new Incumbent();
        Verdict verdict = new Verifier(instance, rules).check(tree);
        if (verdict.valid()) {
            incumbent.offer(new ScoredSolution(tree, verdict.objective(), options.algorithm()));
        }
        Improvement improvement = new Improvement(graphOf(instance), incumbent, options.seed());
        improvement.mend(tree, budget);
        if (descends) {
            improvement.descend(budget);
        }
        ScoredSolution best = incumbent.best();
        return best == null ? null : best.tree();
    }

    @Override
    public @Nullable Instance steered(Instance instance, StandingDesign standing) {
        return plain.steered(instance, standing);
    }

    @Override
    public double objective(Instance instance, Tree tree) {
        if (!Constraints.of(instance.terms()).prizesAlone()) {
            return plain.objective(instance, tree);
        }
        double[] missed = instance.nodes().prize().clone();
        IntStream.of(tree.nodes()).forEach(node -> missed[node] = 0);
        return DoubleStream.of(missed).sum();
    }

    /** The lanes in one process need one graph between them. */
    private static final class SharedGraph {
        private @Nullable RouteGraph graph;

        synchronized RouteGraph get(Supplier<RouteGraph> build) {
            if (graph == null) {
                graph = build.get();
            }
            return graph;
        }
    }
}
