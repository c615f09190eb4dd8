package dev.trunkline.core.prize;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.growth.FastGoemansWilliamson;
import dev.trunkline.core.prize.search.AutoSearch;
import dev.trunkline.core.prize.tree.PostProcessing;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.PrizeInstance;
import dev.trunkline.core.prize.tree.SpanningForest;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.Parameter;
import dev.trunkline.core.solve.Scoreboard;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.StandingDesign;
import dev.trunkline.core.solve.TreeProblem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The prize-collecting Steiner tree problem, after Sun et al. */
public final class PrizeCollecting implements TreeProblem {
    private static final String MSTG = "mstg";
    private static final String FGW = "fgw";
    private static final String FGW_ROOTED = "fgw-rooted";

    private static final Parameter SPLITTING_RATIO = new Parameter(
            "splitting-ratio",
            "fgw and fgw-rooted split each edge 1 : s-1 between its ends",
            FastGoemansWilliamson.EVEN_SPLIT,
            1,
            1e6,
            false);
    private static final Parameter PATH_LENGTH = new Parameter(
            "path-length",
            "the most nodes on a path that refinement (TGA) adds",
            PostProcessing.USUAL_PATH_LENGTH,
            1,
            8,
            true);

    @Override
    public List<String> algorithms() {
        return List.of(SolveOptions.AUTO, MSTG, FGW, FGW_ROOTED);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(SPLITTING_RATIO, PATH_LENGTH);
    }

    @Override
    public void check(Instance instance, SolveOptions options) {
        if (instance.points() != null) {
            throw new BadInputException("a prize-collecting instance needs edges, and this one has only points");
        }
        new PrizeInstance(instance).checkFeasible();
    }

    @Override
    public boolean takesAnyAmounts(Terms terms) {
        return true;
    }

    @Override
    public List<Job> jobs(SolveOptions options) {
        return switch (options.algorithm()) {
            case SolveOptions.AUTO, FGW_ROOTED -> Job.spread(options.algorithm(), options.threads());
            default -> Job.spread(options.algorithm(), 1);
        };
    }

    @Override
    public void solve(Instance instance, SolveOptions options, Job job, Budget budget, Incumbent incumbent) {
        PrizeInstance translation = new PrizeInstance(instance);
        Scoreboard<Tree> scoreboard = new Scoreboard<>(translation, incumbent, job.algorithm());
        PrizeGraph graph = translation.graph();
        double splittingRatio = options.valueOf(SPLITTING_RATIO);
        switch (job.algorithm()) {
            case SolveOptions.AUTO -> AutoSearch.run(graph, scoreboard, job, job.seed(options), budget);
            case MSTG -> scoreboard.offer(SpanningForest.pruned(graph));
            case FGW_ROOTED -> EveryRoot.solve(graph, splittingRatio, job, budget, scoreboard::offer);
            case FGW -> {
                FastGoemansWilliamson.Result result = FastGoemansWilliamson.unrooted(graph, splittingRatio, budget);
                scoreboard.offer(result.tree());
                scoreboard.raiseBound(result.lowerBound());
            }
            default -> throw new IllegalArgumentException("no such job: " + job);
        }
    }

    @Override
    public Tree refine(Instance instance, SolveOptions options, Tree tree, Budget budget) {
        PrizeInstance translation = new PrizeInstance(instance);
        int pathLength = (int) options.valueOf(PATH_LENGTH);
        return translation.toInstance(
                PostProcessing.refine(translation.graph(), translation.fromInstance(tree), pathLength, budget));
    }

    @Override
    public Tree repair(Instance instance, SolveOptions options, Tree previous, Budget budget) {
        PrizeInstance translation = new PrizeInstance(instance);
        Tree mended = translation.toInstance(TreeRepair.mend(translation.graph(), translation.fromInstance(previous)));
        return options.refine() ? refine(instance, options, mended, budget) : mended;
    }

    @Override
    public @Nullable ScoredSolution localRepair(
            Instance earlier, Instance instance, Solution previous, String algorithm) {
        PrizeInstance translation = new PrizeInstance(instance);
        PrizeGraph graph = translation.graph();
        int[] window = Vicinity.edgesNear(earlier, instance, graph, previous.tree());
        Tree mended =
                window == null ? null : LocalRepair.mend(graph, translation.fromInstance(previous.tree()), window);
        return mended == null
                ? null
                : new ScoredSolution(translation.toInstance(mended), graph.objective(mended), algorithm);
    }

    /**
     * Exact. The best tree has all or none of a run of edges that pay for being kept, and the discounted run is free, so
     * half of each edge's excess can be a prize at either end. A constraint could tell such prizes from true ones.
     */
    @Override
    public @Nullable Instance steered(Instance instance, StandingDesign standing) {
        Instance priced = standing.pricedInto(instance);
        if (priced == null || Constraints.of(instance.terms()).any()) {
            return priced;
        }
        Edges edges = instance.edges();
        double[] prize = instance.nodes().prize().clone();
        for (int edge : standing.design().tree().edges()) {
            prize[edges.from()[edge]] += standing.excess(edges, edge) / 2;
            prize[edges.to()[edge]] += standing.excess(edges, edge) / 2;
        }
        return priced.withNodes(
                instance.nodes().withValues(prize, instance.nodes().flags()));
    }

    @Override
    public double objective(Instance instance, Tree tree) {
        return new PrizeInstance(instance).graph().objective(tree);
    }
}
