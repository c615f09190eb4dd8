package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.graph.Draft;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.fibre.local.Annealer;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.fibre.local.Scale;
import dev.trunkline.core.fibre.local.Standing;
import dev.trunkline.core.fibre.local.Trimming;
import dev.trunkline.core.fibre.stage.FibreStaging;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.Parameter;
import dev.trunkline.core.solve.Problem;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.Staging;
import dev.trunkline.core.solve.StandingDesign;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The fibre problem's solvers. */
final class Fibre implements Problem {
    static final String STAGED = "staged";

    /** The units of work for each node and edge that {@code staged} spends on its trenches. */
    private static final long TRENCH_WORK = 3000;

    private static final long MOST_TRENCH_WORK = 300_000_000;

    /** Moves for each of the premises, and in all. What annealing has made needs no more than a repair does. */
    private static final long REFINING_MOVES = 30;

    private static final long REPAIRING_MOVES = 1;
    private static final long MOST_REFINING_MOVES = 1_000_000;

    @Override
    public List<String> algorithms() {
        return List.of(SolveOptions.AUTO, STAGED);
    }

    @Override
    public Staging staging() {
        return new FibreStaging();
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public void check(Instance instance, SolveOptions options) {
        Constraints constraints = Constraints.of(instance.terms());
        if (!options.isAuto() && (constraints.hasBudget() || constraints.coverage() > 0)) {
            throw new BadInputException("the algorithm staged knows no budget and no coverage; use auto");
        }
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
        Construction construction = new Construction(graph, Weights.PLAIN, Scale.plain(graph));
        Plant plant = construction.build(0, job.seed(options), budget.slice(work));
        if (plant == null) {
            plant = construction.buildAtRandom(new SplittableRandom(job.seed(options)), budget.slice(100 * work));
        }
        new Offers(graph, incumbent).offer(plant, STAGED);
        new Prover(graph, incumbent).proveSimply(Weights.PLAIN, job.seed(options), budget.slice(work));
    }

    /** It leaves the routes of {@code staged} alone, so that they can be compared with those of a joint design. */
    @Override
    public Solution refine(Instance instance, SolveOptions options, Solution solution, Budget budget) {
        FibreGraph graph = new FibreGraph(instance);
        Plant plant = plantOf(graph, solution, options.isAuto() ? Standing.of(graph, solution) : Standing.NOTHING);
        double before = plant.objective();
        new Annealer(plant, !options.isAuto(), new SplittableRandom(options.seed()))
                .run(
                        0,
                        Math.min(
                                MOST_REFINING_MOVES,
                                (options.isAuto() ? REPAIRING_MOVES : REFINING_MOVES) * graph.premises.length),
                        budget);
        return plant.objective() < before && isValidOnRecount(plant)
                ? plant.toDraft().toSolution(graph)
                : solution;
    }

    /** Keeps all that the rules still allow, connects what is required, and then makes only the changes that pay. */
    @Override
    public @Nullable Solution repair(Instance instance, SolveOptions options, Solution previous, Budget budget) {
        ScoredSolution repaired = scoredRepair(instance, options, previous, options.algorithm(), budget);
        return repaired == null ? null : repaired.solution();
    }

    @Override
    public @Nullable ScoredSolution scoredRepair(
            Instance instance, SolveOptions options, Solution previous, String algorithm, Budget budget) {
        FibreGraph graph = new FibreGraph(instance);
        Plant plant = plantOf(graph, previous, Standing.of(graph, previous));
        Annealer annealer = new Annealer(plant, !options.isAuto(), new SplittableRandom(options.seed()));
        if (!annealer.serveRequired()) {
            return null;
        }
        new Trimming(plant, graph::prize).run(budget);
        if (!annealer.meetLimits(budget)) {
            return null;
        }
        annealer.reviewCustomers(budget);
        if (options.refine()) {
            annealer.run(0, Math.min(MOST_REFINING_MOVES, REPAIRING_MOVES * graph.premises.length), budget);
        }
        double objective = plant.recount();
        return plant.isValid() ? new ScoredSolution(plant.toDraft().toSolution(graph), objective, algorithm) : null;
    }

    @Override
    public void improveUnderPenalty(
            Instance instance,
            StandingDesign standing,
            Solution start,
            long seed,
            Budget budget,
            Consumer<Solution> found) {
        new SteadyAnnealing(new FibreGraph(instance), standing, start, found).run(new SplittableRandom(seed), budget);
    }

    private static Plant plantOf(FibreGraph graph, Solution solution, Standing standing) {
        return new Plant(graph, Draft.of(graph, solution), new Scale(graph, Weights.PLAIN, standing));
    }

    private static boolean isValidOnRecount(Plant plant) {
        plant.recount();
        return plant.isValid();
    }

    @Override
    public double objective(Instance instance, Solution solution) {
        return plantOf(new FibreGraph(instance), solution, Standing.NOTHING).recount();
    }
}
