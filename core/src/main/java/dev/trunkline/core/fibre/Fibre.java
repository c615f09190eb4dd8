package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.bound.FibreBound;
import dev.trunkline.core.fibre.graph.Draft;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.local.Annealer;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.Parameter;
import dev.trunkline.core.solve.Problem;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The fibre problem's solvers. */
final class Fibre implements Problem {
    static final String STAGED = "staged";

    /** The units of work for each node and edge that {@code staged} spends on its trenches. */
    private static final long TRENCH_WORK = 3000;

    private static final long MOST_TRENCH_WORK = 300_000_000;

    /** The moves of a refinement: for each of the premises, and at most. */
    private static final long REFINING_MOVES = 30;

    private static final long MOST_REFINING_MOVES = 1_000_000;

    @Override
    public List<String> algorithms() {
        return List.of(SolveOptions.AUTO, STAGED);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public void check(Instance instance, SolveOptions options) {
        FibreCheck.check(instance);
    }

    @Override
    public List<Job> jobs(SolveOptions options) {
        return Job.spread(options.algorithm(), options.isAuto() ? options.threads() : 1);
    }

    @Override
    public void solve(Instance instance, SolveOptions options, Job job, Budget budget, Incumbent incumbent) {
        if (job.algorithm().equals(SolveOptions.AUTO)) {
            FibreSearch.run(instance, job, job.seed(options), budget, incumbent);
            return;
        }
        FibreGraph graph = new FibreGraph(instance);
        long work = Math.min(MOST_TRENCH_WORK, TRENCH_WORK * (graph.nodeCount() + graph.edgeCount()));
        offer(graph, new Construction(graph).build(0, job.seed(options), budget.slice(work)), STAGED, incumbent);
        new FibreBound(graph, incumbent::raiseBound).proveSimply(job.seed(options), budget.slice(work));
    }

    static void offer(FibreGraph graph, @Nullable Plant plant, String algorithm, Incumbent incumbent) {
        if (plant != null && plant.cost() < incumbent.objective()) {
            incumbent.offer(new ScoredSolution(plant.toDraft().toSolution(graph), plant.objective(), algorithm));
        }
    }

    /** It leaves the routes of {@code staged} alone, so that they can be compared with those of a joint design. */
    @Override
    public Solution refine(Instance instance, SolveOptions options, Solution solution, Budget budget) {
        FibreGraph graph = new FibreGraph(instance);
        Plant plant = new Plant(graph, Draft.of(graph, solution));
        double before = plant.cost();
        descend(graph, new Annealer(plant, !options.isAuto(), new SplittableRandom(options.seed())), budget);
        return plant.cost() < before ? plant.toDraft().toSolution(graph) : solution;
    }

    /** Keeps all that the rules still allow, connects what is required, and then makes only the changes that pay. */
    @Override
    public @Nullable Solution repair(Instance instance, SolveOptions options, Solution previous, Budget budget) {
        FibreGraph graph = new FibreGraph(instance);
        Plant plant = new Plant(graph, Draft.of(graph, previous));
        Annealer annealer = new Annealer(plant, !options.isAuto(), new SplittableRandom(options.seed()));
        if (!annealer.serveRequired()) {
            return null;
        }
        annealer.reviewCustomers(budget);
        if (options.refine()) {
            descend(graph, annealer, budget);
        }
        return plant.toDraft().toSolution(graph);
    }

    private static void descend(FibreGraph graph, Annealer annealer, Budget budget) {
        annealer.run(0, Math.min(MOST_REFINING_MOVES, REFINING_MOVES * graph.premises.length), budget);
    }

    @Override
    public double objective(Instance instance, Solution solution) {
        FibreGraph graph = new FibreGraph(instance);
        return new Plant(graph, Draft.of(graph, solution)).objective();
    }
}
