package dev.trunkline.core.series;

import dev.trunkline.core.design.Phase;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.model.NoDesignFoundException;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Bounds;
import dev.trunkline.core.solve.Buildout;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.verify.Verifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans a roll-out from its end. It finds networks that the whole money could build, and a {@link Schedule} for each.
 * The first is the best design for the sum of the budgets. Others grow from the best first phase, or are found by chance.
 */
public final class RolloutSearch {
    public static final int MOST_PHASES = 100;

    /** Shares of the limit. */
    private static final double FOR_THE_END = 0.4;

    private static final double FOR_A_START = 0.08;
    private static final double FOR_GROWING = 0.14;
    private static final double FOR_A_TRIAL = 0.01;
    private static final double FOR_POLISHING = 0.15;

    private static final int MOST_IDLE_TRIALS = 30;

    private final Instance instance;
    private final List<Double> budgets;
    private final Searches searches;
    private final SplittableRandom random;
    private final Schedule.Rules rules;
    /** With the sum of the budgets, and without the edges that no phase can pay for. */
    private final Instance whole;

    private final List<Schedule> schedules = new ArrayList<>();

    private RolloutSearch(Instance instance, List<Double> budgets, SolveOptions options) {
        this.instance = instance;
        this.budgets = budgets;
        searches = new Searches(instance, options, "roll-out");
        random = new SplittableRandom(options.seed());
        rules = Schedule.Rules.of(instance, budgets);
        whole = withStatus(
                Searches.withBudget(instance, budgetBy(budgets.size() - 1)),
                IntStream.range(0, instance.edges().count()).filter(this::isTooDear),
                Edges.CLOSED);
    }

    /**
     * One design for each budget, each all that stands by then. The options' limit is for all of them. Interrupting the
     * calling thread ends the search early.
     *
     * @throws InfeasibleException on a proof that the budgets cannot buy the required nodes and the coverage
     * @throws NoDesignFoundException if no roll-out is found that does
     */
    public static List<VerifiedDesign> find(Instance instance, List<Double> budgets, SolveOptions options) {
        checkBudgets(budgets);
        // The goal of prizes needs a budget, and the phases give it one.
        boolean lacksBudget =
                instance.terms().has(Constraints.GOAL) && !instance.terms().has(Constraints.BUDGET);
        double sum = budgets.stream().mapToDouble(Double::doubleValue).sum();
        return new RolloutSearch(
                        lacksBudget ? Searches.withBudget(instance, sum) : instance, List.copyOf(budgets), options)
                .find();
    }

    /** Reads amounts that are parted by commas, or throws a {@link BadInputException}. */
    public static List<Double> parseBudgets(String text) {
        List<Double> budgets = new ArrayList<>();
        for (String word : text.split(",", -1)) {
            // 250,000 must not pass for two phases, of which one has nothing.
            if (!word.strip().matches("-?(?!0\\d)(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
                throw new BadInputException(
                        "the budgets are numbers parted by commas, with no separators of thousands, as in 250000,100000; \""
                                + word + "\" is not one");
            }
            budgets.add(Double.parseDouble(word) + 0.0);
        }
        checkBudgets(budgets);
        return budgets;
    }

    private static void checkBudgets(List<Double> budgets) {
        if (budgets.isEmpty() || budgets.size() > MOST_PHASES) {
            throw new BadInputException("a roll-out has from 1 to " + MOST_PHASES + " budgets, not " + budgets.size());
        }
        for (int phase = 0; phase < budgets.size(); phase++) {
            InstanceCheck.checkAmount("phase " + (phase + 1), "budget", budgets.get(phase));
        }
        InstanceCheck.checkAmount(
                "the roll-out",
                "sum of budgets",
                budgets.stream().mapToDouble(Double::doubleValue).sum());
    }

    private double budgetBy(int phase) {
        return Math.min(
                rules.constraints().budget(),
                DoubleStream.of(rules.budgets()).limit(phase + 1).sum());
    }

    private boolean isTooDear(int edge) {
        return instance.terms().trenchFactor() * instance.edges().costToBuild(edge)
                > Collections.max(budgets) * (1 + Constraints.ROUNDING);
    }

    private static Instance withStatus(Instance instance, IntStream changed, byte status) {
        Edges edges = instance.edges();
        byte[] statuses = edges.status() == null
                ? new byte[edges.count()]
                : edges.status().clone();
        changed.forEach(edge -> statuses[edge] = status);
        return instance.withEdges(
                new Edges(edges.ids(), edges.from(), edges.to(), edges.cost(), edges.cable(), statuses));
    }

    private List<VerifiedDesign> find() {
        VerifiedDesign end = bestEnd();
        if (budgets.size() == 1) {
            return designs(List.of(end.solution()), end.lowerBound());
        }
        schedule(end.solution(), end.solution(), List.of(end.solution()));
        VerifiedDesign least = Searches.demandsSomething(whole)
                ? searches.attempt(Searches.forLeastSpend(whole), end.solution(), FOR_A_START, searches.threads())
                : null;
        int due = 0;
        if (least != null) {
            scheduleBoth(least.solution(), end.solution());
            while (due < budgets.size() - 1 && budgetBy(due) < least.costing().spend()) {
                due++;
            }
        }
        VerifiedDesign start = due == budgets.size() - 1
                ? null
                : searches.attempt(
                        Searches.withBudget(whole, budgetBy(due)),
                        least == null ? null : least.solution(),
                        FOR_A_START,
                        searches.threads());
        if (start != null) {
            scheduleBoth(start.solution(), end.solution());
            growFrom(start.solution());
        }
        polish();
        tryOthers(end.solution());
        Schedule best = best();
        if (best == null || !best.finishes()) {
            throw new NoDesignFoundException();
        }
        return designs(best.solutions(), end.lowerBound());
    }

    private VerifiedDesign bestEnd() {
        try {
            return searches.solve(whole, null, budgets.size() == 1 ? 1 : FOR_THE_END);
        } catch (InfeasibleException e) {
            boolean closesEdges = IntStream.range(0, instance.edges().count()).anyMatch(this::isTooDear);
            throw new InfeasibleException("with the budgets of all phases together"
                    + (closesEdges ? ", and without the edges that cost more than any one of them, " : ", ")
                    + e.getMessage());
        }
    }

    /** What the start serves comes first: by its own routes, and by those of the end. */
    private void scheduleBoth(Solution start, Solution end) {
        schedule(start, end, List.of(start, end));
        schedule(end, end, List.of(start, end));
    }

    /** What a planner would do who took each phase as it came: keep the start, and spend the rest as well as may be. */
    private void growFrom(Solution start) {
        double paid = instance.terms().trenchFactor()
                * IntStream.of(start.tree().edges())
                        .mapToDouble(instance.edges()::costToBuild)
                        .sum();
        Instance rest = Searches.withBudget(
                withStatus(whole, IntStream.of(start.tree().edges()), Edges.BUILT),
                Math.max(0, budgetBy(budgets.size() - 1) - paid));
        VerifiedDesign grown =
                searches.attempt(Searches.requiring(rest, start.served()), start, FOR_GROWING, searches.threads());
        if (grown != null) {
            scheduleBoth(start, grown.solution());
        }
    }

    private void schedule(Solution first, Solution second, List<Solution> inTurn) {
        Buildout buildout = searches.staging.buildout(whole, first, second, random);
        if (buildout != null) {
            Schedule schedule = new Schedule(buildout, rules, inTurn, random.split());
            schedule.improve(searches.budget(FOR_A_TRIAL));
            schedules.add(schedule);
        }
    }

    private void polish() {
        schedules.sort(Schedule.BEST_FIRST);
        Lanes.run(
                Math.min(searches.threads(), schedules.size()),
                lane -> schedules.get(lane).improve(searches.budget(FOR_POLISHING)));
    }

    /** The best network for the whole money may not divide into phases, above all where single steps are large. */
    private void tryOthers(Solution end) {
        for (int idle = 0; idle < MOST_IDLE_TRIALS && searches.left() > FOR_A_TRIAL; idle++) {
            Schedule before = best();
            schedules.clear();
            Solution start = byChance(random.nextInt(budgets.size()), end);
            Solution other = random.nextBoolean() ? end : byChance(budgets.size() - 1, end);
            schedule(start, other, List.of(start, other));
            Schedule trial = best();
            if (trial != null && (before == null || trial.clearlyBeats(before))) {
                idle = 0;
            } else if (before != null) {
                schedules.clear();
                schedules.add(before);
            }
        }
    }

    /** A design for about the money that there is by some phase, at costs and prizes that are shaken. */
    private Solution byChance(int phase, Solution fallback) {
        Edges edges = whole.edges();
        Nodes nodes = whole.nodes();
        Instance shaken = Searches.withBudget(whole, budgetBy(phase) * random.nextDouble(0.6, 1.4))
                .withEdges(new Edges(
                        edges.ids(),
                        edges.from(),
                        edges.to(),
                        shaken(edges.cost()),
                        Objects.requireNonNullElse(edges.cable(), edges.cost()),
                        edges.status()))
                .withNodes(nodes.withValues(shaken(nodes.prize()), nodes.flags()));
        VerifiedDesign found = searches.attempt(shaken, null, FOR_A_TRIAL, 1);
        return found == null ? fallback : found.solution();
    }

    private double[] shaken(double[] amounts) {
        return DoubleStream.of(amounts)
                .map(amount -> amount * Math.exp(random.nextDouble(-1, 1)))
                .toArray();
    }

    private @Nullable Schedule best() {
        return schedules.stream().min(Schedule.BEST_FIRST).orElse(null);
    }

    private List<VerifiedDesign> designs(List<Solution> solutions, @Nullable Double bound) {
        Verifier verifier = Problems.verifier(instance);
        Solution end = solutions.get(solutions.size() - 1);
        double last = verifier.check(end).objective();
        Double least = bound == null ? null : Double.valueOf(Bounds.checked(bound, last));
        double seconds = searches.seconds();
        List<VerifiedDesign> designs = new ArrayList<>();
        for (Solution solution : solutions) {
            Phase phase =
                    new Phase(budgets, designs, end, !verifier.check(solution).valid(), least);
            designs.add(VerifiedDesign.inSeries(instance, solution, phase, seconds));
        }
        return List.copyOf(designs);
    }
}
