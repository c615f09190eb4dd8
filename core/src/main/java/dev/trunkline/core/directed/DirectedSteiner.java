package dev.trunkline.core.directed;

import dev.trunkline.core.directed.verify.DirectedRules;
import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.graph.CompensatedSum;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.PointSet;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.Parameter;
import dev.trunkline.core.solve.Scoreboard;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.StandingDesign;
import dev.trunkline.core.solve.TreeProblem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The directed Steiner problem with prizes, after Nastansky, Selkow and Stewart. */
public final class DirectedSteiner implements TreeProblem {
    private static final String ENUMERATION = "enumeration";
    /** In passes over the graph. */
    private static final int REFINEMENT_WORK = 200;

    /** A checked set of points as the arcs of its monotone graph, with numbered nodes. Arcs stay as they are. */
    public static Instance asArcs(Instance instance) {
        return instance.points() == null ? instance : new PointTranslation(instance).asArcs();
    }

    @Override
    public List<String> algorithms() {
        return List.of(SolveOptions.AUTO, ENUMERATION);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public void check(Instance instance, SolveOptions options) {
        if (instance.nodes().roots().length == 0) {
            throw new BadInputException("a directed problem needs a root: mark one in the instance, or give --root");
        }
        PointSet points = instance.points();
        if (points != null) {
            Goals.check(instance, points);
            return;
        }
        ArcTranslation translation = new ArcTranslation(instance);
        translation.checkFeasible();
        if (options.algorithm().equals(ENUMERATION)) {
            translation.checkAcyclic();
        }
    }

    @Override
    public List<Job> jobs(SolveOptions options) {
        return Job.spread(options.algorithm(), options.isAuto() ? options.threads() : 1);
    }

    @Override
    public void solve(Instance instance, SolveOptions options, Job job, Budget budget, Incumbent incumbent) {
        switch (job.algorithm()) {
            case SolveOptions.AUTO -> DirectedSearch.run(instance, job, job.seed(options), budget, incumbent);
            case ENUMERATION -> enumerate(Translation.of(instance), budget, incumbent);
            default -> throw new IllegalArgumentException("no such job: " + job);
        }
    }

    private static void enumerate(Translation translation, Budget budget, Incumbent incumbent) {
        Scoreboard<int[]> scoreboard = new Scoreboard<>(translation, incumbent, ENUMERATION);
        Enumeration enumeration =
                new Enumeration(Objects.requireNonNull(Reduction.useful(translation.graph(), Restriction.none())));
        if (enumeration.run(tree -> scoreboard.offer(tree.sourceArcs()), budget)) {
            scoreboard.declareOptimal(enumeration.lowerBound());
        } else {
            scoreboard.raiseBound(enumeration.lowerBound());
        }
    }

    @Override
    public Tree refine(Instance instance, SolveOptions options, Tree tree, Budget budget) {
        Translation translation = Translation.of(instance);
        Digraph graph = translation.graph();
        Budget bounded = budget.slice(REFINEMENT_WORK * graph.size());
        BitSet guide = new BitSet();
        IntStream.of(translation.fromInstance(tree)).forEach(guide::set);
        Arborescence improved = Descent.improve(PathGrowth.along(graph, guide, bounded), bounded);
        Tree refined = translation.toInstance(improved.sourceArcs());
        return objective(instance, refined) < objective(instance, tree) ? refined : tree;
    }

    @Override
    public @Nullable Tree repair(Instance instance, SolveOptions options, Tree previous, Budget budget) {
        return reuse(new DirectedRules(), instance, options, previous, budget);
    }

    /** Exact. One arc at most enters a node, so an arc's excess is charged to the others into its head, and to leaving that out. */
    @Override
    public @Nullable Instance steered(Instance instance, StandingDesign standing) {
        Instance priced = standing.pricedInto(instance);
        if (priced == null) {
            return null;
        }
        Edges arcs = instance.edges();
        BitSet held = standing.edges();
        double[] excess = new double[instance.nodes().count()];
        held.stream().forEach(arc -> excess[arcs.to()[arc]] = standing.excess(arcs, arc));
        double[] prize = instance.nodes().prize().clone();
        Arrays.setAll(prize, node -> prize[node] + excess[node]);
        return StandingDesign.withCosts(
                        priced, arc -> priced.edges().cost()[arc] + (held.get(arc) ? 0 : excess[arcs.to()[arc]]))
                .withNodes(instance.nodes().withValues(prize, instance.nodes().flags()));
    }

    @Override
    public double objective(Instance instance, Tree tree) {
        return objectiveOf(instance, tree);
    }

    static double objectiveOf(Instance instance, Tree tree) {
        CompensatedSum sum = new CompensatedSum();
        for (int edge : tree.edges()) {
            sum.add(instance.edges().costToBuild(edge));
        }
        int[] links = tree.links();
        if (links.length > 0) {
            Goals goals = new Goals(instance);
            for (int i = 0; i < links.length; i += 2) {
                sum.add(MonotoneOrder.distance(goals.position(links[i], tree), goals.position(links[i + 1], tree)));
            }
        }
        BitSet held = new BitSet();
        IntStream.of(tree.nodes()).forEach(held::set);
        for (int node = held.nextClearBit(0); node < instance.nodes().count(); node = held.nextClearBit(node + 1)) {
            sum.add(instance.nodes().prize()[node]);
        }
        return sum.value();
    }
}
