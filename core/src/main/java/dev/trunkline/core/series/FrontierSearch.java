package dev.trunkline.core.series;

import dev.trunkline.core.design.FrontierPoint;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Buildout;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.Staging;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the frontier of spend against what it wins. Between the least design and the one that serves all, it seeks the
 * most prizes at evenly spaced budgets, each search from its neighbour's design. With time left, it asks what a budget
 * just short of a point buys, which finds the next point down or a cheaper way to the same.
 */
public final class FrontierSearch {
    public static final int DEFAULT_POINTS = 10;
    public static final int MOST_POINTS = 1000;

    /** Shares of the limit. */
    private static final double FOR_AN_END = 0.12;

    private static final double FOR_THE_GAPS = 0.05;
    private static final double FOR_THE_ENVELOPE = 0.3;

    /** The share of an envelope's time in which its relaxation is made. */
    private static final double FOR_RELAXING = 0.7;

    /** A share of one point's search. */
    private static final double FOR_CUTTING = 0.15;

    private static final double JUST_SHORT = 1 - 1e-9;
    private static final int GAP_SEARCHES_PER_POINT = 4;
    /** Prizes of this many times their worth buy whatever can be had. */
    private static final double LAVISH = 1e6;

    private final Instance instance;
    private final int count;
    private final long seed;
    private final Searches searches;
    private final Candidates candidates;
    private final Consumer<Costing> onDesign;
    private final boolean hasPrizes;
    /** What the searches solve: the most prizes or, where there are none, the most homes. */
    private final Instance valued;

    private FrontierSearch(Instance instance, int count, SolveOptions options, Consumer<Costing> onDesign) {
        this.instance = instance;
        this.count = count;
        this.seed = options.seed();
        this.searches = new Searches(instance, options, "frontier");
        this.candidates = new Candidates(instance);
        this.onDesign = onDesign;
        Nodes nodes = instance.nodes();
        hasPrizes =
                IntStream.range(0, nodes.count()).anyMatch(node -> nodes.prize()[node] > 0 && nodes.flags()[node] == 0);
        valued = hasPrizes
                ? instance
                : instance.withNodes(nodes.withValues(
                        IntStream.range(0, nodes.count())
                                .mapToDouble(node -> nodes.prize()[node] + nodes.homes(node))
                                .toArray(),
                        nodes.flags()));
    }

    /**
     * At most so many designs by rising spend, each valid in the instance. The options' limit is for all of them.
     * Interrupting the calling thread ends the search early.
     *
     * @param onDesign hears of each design that is found, on any thread
     */
    public static List<VerifiedDesign> find(
            Instance instance, int points, SolveOptions options, Consumer<Costing> onDesign) {
        checkCount(points);
        return new FrontierSearch(instance, points, options, onDesign).find();
    }

    public static void checkCount(int points) {
        if (points < 2 || points > MOST_POINTS) {
            throw new BadInputException("a frontier has from 2 to " + MOST_POINTS + " points, not " + points);
        }
    }

    private List<VerifiedDesign> find() {
        Solution least = (Searches.demandsSomething(instance)
                        ? searches.solve(Searches.forLeastSpend(instance), null, FOR_AN_END)
                        : searches.solve(mostWithin(0), null, FOR_AN_END / 4))
                .solution();
        double low = keep(least).spend();
        Solution all = servingAll(least);
        Costing ofAll = keep(all);
        double high = Math.min(Constraints.of(instance.terms()).budget(), ofAll.spend());
        if (high > low) {
            boundAllAtOnce(low, high, all, ofAll.spend() / ofAll.prizesWon());
            searchEvenly(low, high, all);
        } else {
            searchAt(low, List.of(least), FOR_AN_END, searches.threads());
        }
        searchGaps();
        return designs();
    }

    private Costing keep(Solution solution) {
        Costing costing = candidates.add(solution);
        onDesign.accept(costing);
        return costing;
    }

    private Instance mostWithin(double budget) {
        return valued.withTerms(valued.terms().with(Constraints.BUDGET, budget).with(Constraints.GOAL, 1));
    }

    /** It may break the instance's own budget. */
    private Solution servingAll(Solution least) {
        Instance unlimited = valued.withTerms(valued.terms().without(List.of(Constraints.BUDGET, Constraints.GOAL)));
        VerifiedDesign all = searches.attempt(demandingAll(), null, FOR_AN_END, searches.threads());
        if (all == null) {
            // Premises that can each be served may not all be served together.
            double[] prizes = DoubleStream.of(valued.nodes().prize())
                    .map(prize -> prize * LAVISH)
                    .toArray();
            all = searches.attempt(
                    unlimited.withNodes(
                            valued.nodes().withValues(prizes, valued.nodes().flags())),
                    least,
                    FOR_AN_END,
                    searches.threads());
        }
        return all == null ? least : all.solution();
    }

    /** Homes with no prize are asked for by a coverage, since to require a node may bring it a cable. */
    private Instance demandingAll() {
        Nodes nodes = instance.nodes();
        int[] servable = searches.staging.servable(instance).toArray();
        Terms terms = instance.terms().without(List.of(Constraints.BUDGET, Constraints.COVERAGE, Constraints.GOAL));
        if (IntStream.of(servable).anyMatch(node -> nodes.prize()[node] == 0 && !nodes.isRequired(node))) {
            terms = terms.with(
                    Constraints.COVERAGE,
                    Math.min(1, IntStream.of(servable).mapToDouble(nodes::homes).sum() / nodes.homesInAll()));
        }
        return Searches.requiring(
                instance.withTerms(terms), IntStream.of(servable).filter(node -> nodes.prize()[node] > 0));
    }

    /** It comes before the points, which may use up the time. A second thread takes the upper half of the budgets. */
    private void boundAllAtOnce(double low, double high, Solution all, double meanWeight) {
        if (!hasPrizes || !Double.isFinite(meanWeight)) {
            return;
        }
        int lanes = Math.min(2, searches.threads());
        Lanes.run(lanes, lane -> {
            Budget budget = searches.budget(FOR_THE_ENVELOPE);
            double weight = meanWeight * (1 + lane);
            Staging.Relaxed relaxed = searches.staging.relaxed(instance, all, weight, budget.share(FOR_RELAXING));
            if (relaxed != null) {
                double[] budgets = IntStream.range(0, count)
                        .filter(point -> point * lanes / count == lane)
                        .mapToDouble(point -> low + (high - low) * Math.max(1, point) / (count - 1))
                        .toArray();
                candidates.noteBound(new Envelope(relaxed, meanWeight, budgets, seed, budget.until(1)));
            }
        });
    }

    /** Each thread takes every so many of the budgets, from the highest down. The two ends need little time. */
    private void searchEvenly(double low, double high, Solution all) {
        int lanes = Math.min(searches.threads(), Math.max(1, count - 2));
        int threads = searches.threads() / lanes;
        Lanes.run(lanes, lane -> {
            int[] own = IntStream.range(0, count)
                    .filter(point -> point % lanes == lane)
                    .toArray();
            double weightLeft = IntStream.of(own)
                    .mapToDouble(point -> weightOf(point, high))
                    .sum();
            double shareLeft = 1;
            Solution start = all;
            for (int i = own.length - 1; i >= 0 && !Thread.currentThread().isInterrupted(); i--) {
                double weight = weightOf(own[i], high);
                double share = Math.max(0, Math.min(shareLeft, searches.left()) - FOR_THE_GAPS) * weight / weightLeft;
                double budget = own[i] == count - 1 ? high : low + (high - low) * own[i] / (count - 1);
                start = Objects.requireNonNullElse(searchAt(budget, List.of(start, all), share, threads), start);
                weightLeft -= weight;
                shareLeft -= searches.isByWork() ? share : 0;
            }
        });
    }

    private double weightOf(int point, double high) {
        boolean isSolved = point == 0
                || (point == count - 1
                        && high < Constraints.of(instance.terms()).budget());
        return isSolved ? 0.125 : 1;
    }

    private @Nullable Solution searchAt(double budget, List<Solution> starts, double share, int threads) {
        Instance limited = mostWithin(budget);
        Solution part = bestPartOf(starts, limited, FOR_CUTTING * share);
        VerifiedDesign found = searches.attempt(limited, part, (1 - FOR_CUTTING) * share, threads);
        if (found == null) {
            return null;
        }
        Double bound = found.lowerBound();
        if (hasPrizes && bound != null) {
            candidates.noteBound(budget, bound);
        }
        keep(found.solution());
        return found.solution();
    }

    /** What a roll-out of one phase would build of any of the designs. A repair sees only a few homes at a time. */
    private Solution bestPartOf(List<Solution> designs, Instance limited, double share) {
        SplittableRandom random = new SplittableRandom(seed);
        Schedule.Rules rules = Schedule.Rules.of(
                limited, List.of(Constraints.of(limited.terms()).budget()));
        List<Schedule> schedules = new ArrayList<>();
        for (Solution design : designs) {
            Buildout buildout = searches.staging.buildout(limited, design, design, random);
            if (buildout != null) {
                Schedule schedule = new Schedule(buildout, rules, List.of(design), random);
                schedule.improve(searches.budget(share / designs.size()));
                schedules.add(schedule);
            }
        }
        Optional<Solution> part = schedules.stream()
                .filter(Schedule::finishes)
                .min(Schedule.BEST_FIRST)
                .map(best -> best.solutions().get(0));
        part.ifPresent(candidates::add);
        return part.orElse(designs.get(0));
    }

    private void searchGaps() {
        Set<Double> tried = new HashSet<>(Set.of(0.0));
        while (tried.size() <= GAP_SEARCHES_PER_POINT * count && searches.left() > 0) {
            List<Candidates.Point> chosen = candidates.choose(count);
            boolean isFull = chosen.size() == count;
            Candidates.Point next = (isFull
                            ? chosen.stream().filter(candidates::isProved)
                            : candidates.afterWidestGaps())
                    .filter(point -> !tried.contains(point.spend()))
                    .findFirst()
                    .orElse(null);
            if (next == null) {
                return;
            }
            tried.add(next.spend());
            searchAt(next.spend() * JUST_SHORT, List.of(next.solution()), 0.5 / count, 1);
        }
    }

    private List<VerifiedDesign> designs() {
        List<VerifiedDesign> designs = new ArrayList<>();
        Candidates.Point before = null;
        double seconds = searches.seconds();
        for (Candidates.Point point : candidates.choose(count)) {
            double further = before == null || point.homes() <= before.homes()
                    ? Double.NaN
                    : (point.spend() - before.spend()) / (point.homes() - before.homes());
            FrontierPoint place = new FrontierPoint(designs.size() + 1, further, candidates.mostPrizes(point));
            designs.add(VerifiedDesign.inSeries(instance, point.solution(), place, seconds));
            before = point;
        }
        return List.copyOf(designs);
    }
}
