package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.fibre.local.Annealer;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.fibre.local.Scale;
import dev.trunkline.core.fibre.local.Trimming;
import dev.trunkline.core.solve.Budget;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds, by bisection, the weights at which a design that is built in stages just keeps within the budget and just
 * reaches the coverage. Equipment makes designs jump as the weights change, so the last one on the wrong side of a limit
 * is kept too: it may be the better start.
 */
final class WeightSearch {
    private static final int HALVINGS = 7;
    private static final int MOST_STRIDES = 12;
    private static final double STRIDE = 4;
    /** For each of the premises, and in all. */
    private static final long REFILLING_MOVES = 10;

    private static final long MOST_REFILLING_MOVES = 3000;

    private final FibreGraph graph;
    private final Consumer<Plant> found;
    private final long seed;
    private final Budget budget;
    /** The best valid design that was cut from one beyond the budget, with the weights that its cut suggests. */
    private @Nullable Trial bestCut;

    /** A design with the weights that gave it. It may break a limit. */
    record Trial(Weights weights, Plant plant) {}

    /** The trials on the two sides of a limit. They are the same one if no other side was found. */
    record Bracket(Trial within, Trial beyond) {}

    WeightSearch(FibreGraph graph, long seed, Consumer<Plant> found, Budget budget) {
        this.graph = graph;
        this.seed = seed;
        this.found = found;
        this.budget = budget;
    }

    /** Null if no forest could be equipped. */
    @Nullable
    Bracket run() {
        Bracket bracket = search();
        if (bracket == null || bestCut == null) {
            return bracket;
        }
        Trial within = bracket.within;
        if (!within.plant.isValid()) {
            return new Bracket(bestCut, bestCut);
        }
        return bestCut.plant.objective() < within.plant.objective()
                ? new Bracket(new Trial(within.weights, bestCut.plant), bracket.beyond)
                : bracket;
    }

    private @Nullable Bracket search() {
        boolean hasNoCeiling = graph.constraints.prizesAlone() && graph.prizesInAll > 0;
        double start = hasNoCeiling ? STRIDE * typicalPriceOfHome() * homes() / graph.prizesInAll : 1;
        Bracket first = covering(start);
        if (first == null || (fits(first.within) && !hasNoCeiling)) {
            return first;
        }
        if (graph.leastHomes > 0 && !fits(first.within) && bestCut == null) {
            // Each stride is a search for the coverage, so the last is tried first.
            Bracket cheapest = covering(start / Math.pow(STRIDE, MOST_STRIDES));
            if (cheapest != null && (!fits(cheapest.within) || budget.isExhausted())) {
                return cheapest;
            }
        }
        return bisect(first.within, start, this::fits, 1 / STRIDE, ofPrize -> {
            Bracket covering = covering(ofPrize);
            return covering == null ? null : covering.within;
        });
    }

    private @Nullable Bracket covering(double ofPrize) {
        Trial plain = build(new Weights(ofPrize, 0));
        if (plain == null || covers(plain)) {
            return plain == null ? null : new Bracket(plain, plain);
        }
        return bisect(
                plain, typicalPriceOfHome() / 2, this::covers, STRIDE, ofHome -> build(new Weights(ofPrize, ofHome)));
    }

    /** Strides from a first trial until it has crossed the limit, and then halves. A stride leads towards holding it. */
    private Bracket bisect(
            Trial first, double start, Predicate<Trial> holds, double stride, DoubleFunction<@Nullable Trial> trialAt) {
        Trial within = holds.test(first) ? first : null;
        Trial beyond = within == null ? first : null;
        double withinAt = start;
        double beyondAt = start;
        int halvings = 0;
        for (int step = 0;
                halvings < HALVINGS
                        && step < MOST_STRIDES + halvings
                        && (!budget.isExhausted() || (within == null && bestCut == null));
                step++) {
            double next = within == null
                    ? beyondAt * stride
                    : beyond == null ? withinAt / stride : Math.sqrt(withinAt * beyondAt);
            halvings += within != null && beyond != null ? 1 : 0;
            Trial trial = trialAt.apply(next);
            if (trial == null) {
                break;
            } else if (holds.test(trial)) {
                within = trial;
                withinAt = next;
            } else {
                beyond = trial;
                beyondAt = next;
            }
        }
        Trial either = Objects.requireNonNull(within == null ? beyond : within);
        return new Bracket(either, beyond == null ? either : beyond);
    }

    private boolean fits(Trial trial) {
        return trial.plant.spend() <= graph.constraints.budget();
    }

    private boolean covers(Trial trial) {
        return trial.plant.homesServed() >= graph.leastHomes;
    }

    private double homes() {
        return IntStream.of(graph.premises)
                .map(premises -> graph.homes[premises])
                .sum();
    }

    private double typicalPriceOfHome() {
        return Math.max(graph.prices.leastShareOfHome(), graph.typicalChange);
    }

    private @Nullable Trial build(Weights weights) {
        Plant plant = new Construction(graph, weights, Scale.plain(graph))
                .build(graph.prices.cable().of(1), seed, budget.slice(1));
        budget.spend(Construction.WORK_OF_A_NODE * graph.nodeCount());
        if (plant == null) {
            return null;
        }
        found.accept(plant);
        Trial trial = new Trial(weights, plant);
        if (!fits(trial) && covers(trial) && !cut(trial, graph::prize) && graph.leastHomes > 0) {
            cut(trial, premises -> graph.homes[premises]);
        }
        return trial;
    }

    /** Says whether a part of the trial keeps to the limits. */
    private boolean cut(Trial trial, IntToDoubleFunction worth) {
        Plant part = new Plant(graph, trial.plant.toDraft(), Scale.plain(graph));
        double lastYield = new Trimming(part, worth).run(budget);
        if (!part.isValid()) {
            return false;
        }
        found.accept(part);
        // Cabinets that were placed for the whole are now too many, and what that saves buys more premises.
        Plant rehoused = new Construction(graph, trial.weights, Scale.plain(graph))
                .withNewCabinets(part.toDraft(), graph.prices.cabinet());
        if (rehoused != null && rehoused.homesServed() == part.homesServed() && rehoused.spend() < part.spend()) {
            part = rehoused;
        }
        Budget refilling = Budget.unlimited();
        new Annealer(part, false, new SplittableRandom(seed))
                .run(0, Math.min(MOST_REFILLING_MOVES, REFILLING_MOVES * graph.premises.length), refilling);
        budget.spend(refilling.spent());
        if (!part.isValid()) {
            return false;
        }
        found.accept(part);
        if (bestCut == null || part.objective() < bestCut.plant.objective()) {
            double ofPrize =
                    graph.leastHomes > 0 ? trial.weights.ofPrize() : Math.min(trial.weights.ofPrize(), 1 / lastYield);
            bestCut = new Trial(
                    new Weights(ofPrize > 0 ? ofPrize : trial.weights.ofPrize(), trial.weights.ofHome()), part);
        }
        return true;
    }
}
