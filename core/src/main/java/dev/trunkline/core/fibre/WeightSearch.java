package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.fibre.local.Scale;
import dev.trunkline.core.solve.Budget;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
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
    /** Where the coverage takes nearly all of the budget, prizes make up this share of what a home is worth. */
    private static final double LEFT_TO_PRIZES = 0.25;

    private final FibreGraph graph;
    private final Consumer<Plant> found;
    private final long seed;
    private final Budget budget;
    private final Cutting cutting;
    /** The best valid design so far, whether it was built or cut. */
    private @Nullable Trial best;
    /** The design that spends least of those with the coverage. */
    private @Nullable Trial cheapest;

    /** A design with the weights that gave it. It may break a limit. */
    record Trial(Weights weights, Plant plant) {}

    /** The trials on the two sides of a limit. They are the same one if no other side was found. */
    record Bracket(Trial within, Trial beyond) {}

    WeightSearch(FibreGraph graph, long seed, Consumer<Plant> found, Budget budget) {
        this.graph = graph;
        this.seed = seed;
        this.found = found;
        this.budget = budget;
        cutting = new Cutting(graph, seed, budget);
    }

    /** It builds one design however small its budget, and one more if none is valid. Null if no forest could be equipped. */
    @Nullable
    Bracket run() {
        Bracket bracket = search();
        if (bracket == null) {
            return null;
        }
        Trial within = bracket.within;
        if (best == null && budget.isExhausted()) {
            buildLastResort(within.weights);
        }
        if (within.plant.isValid()) {
            return new Bracket(new Trial(within.weights, Objects.requireNonNull(best).plant), bracket.beyond);
        }
        Trial nearest = best != null ? best : cheapest != null ? cheapest : within;
        Trial start = new Trial(withPrizes(nearest.weights), nearest.plant);
        return new Bracket(start, start);
    }

    private @Nullable Bracket search() {
        boolean hasNoCeiling = graph.constraints.prizesAlone() && graph.prizesInAll > 0;
        Bracket first = covering(firstWeightOfPrize());
        if (first == null || graph.prizesInAll == 0 || (fits(first.within) && !hasNoCeiling)) {
            return first;
        }
        if (graph.leastHomes > 0 && best == null) {
            // Each stride is a search for the coverage, so prizes are weighed only if the cheapest design leaves money.
            seekCheapest();
            if (best == null) {
                return first;
            }
        }
        return bisect(first.within, firstWeightOfPrize(), this::fits, 1 / STRIDE, ofPrize -> {
            Bracket covering = covering(ofPrize);
            return covering == null || !covers(covering.within) ? null : covering.within;
        });
    }

    private double firstWeightOfPrize() {
        return graph.constraints.prizesAlone() && graph.prizesInAll > 0
                ? STRIDE * typicalPriceOfHome() / graph.prizeOfHome()
                : 1;
    }

    private void seekCheapest() {
        double start = cheapest == null ? 0 : graph.worthOfHome(cheapest.weights);
        start = start > 0 ? start : typicalPriceOfHome();
        Trial first = budget.isExhausted() ? null : build(new Weights(0, start));
        if (first != null) {
            bisect(first, start, this::covers, STRIDE, ofHome -> build(new Weights(0, ofHome)));
        }
    }

    /** Goes to the far end at once: every home for a coverage that none has reached, or else only what is required. */
    private void buildLastResort(Weights last) {
        if (cheapest == null) {
            Weights guess = new Weights(last.ofPrize(), STRIDE * Math.max(last.ofHome(), typicalPriceOfHome() / 2));
            build(new Weights(last.ofPrize(), guess.ofHome() * Math.pow(STRIDE, MOST_STRIDES)), guess);
        } else if (graph.leastHomes == 0 && graph.prizesInAll > 0) {
            build(new Weights(0, 0), new Weights(last.ofPrize() / STRIDE, 0));
        }
    }

    /** Annealing needs a weight for prizes, to spend what the coverage leaves. */
    private Weights withPrizes(Weights weights) {
        if (weights.ofPrize() > 0) {
            return weights;
        }
        double ofPrize = LEFT_TO_PRIZES * weights.ofHome() / graph.prizeOfHome();
        return new Weights(
                ofPrize > 0 ? Math.min(ofPrize, firstWeightOfPrize()) : firstWeightOfPrize(),
                (1 - LEFT_TO_PRIZES) * weights.ofHome());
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
        for (int step = 0; halvings < HALVINGS && step < MOST_STRIDES + halvings && !budget.isExhausted(); step++) {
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

    private double typicalPriceOfHome() {
        return Math.max(graph.prices.leastShareOfHome(), graph.typicalChange);
    }

    private @Nullable Trial build(Weights weights) {
        return build(weights, weights);
    }

    /** The guess is what the trial passes on as the prices of the limits. */
    private @Nullable Trial build(Weights weights, Weights guess) {
        Plant plant = new Construction(graph, weights, Scale.plain(graph))
                .build(graph.prices.cable().of(1), seed, budget.slice(1));
        budget.spend(Construction.WORK_OF_A_NODE * graph.nodeCount());
        if (plant == null) {
            return null;
        }
        Trial trial = new Trial(guess, plant);
        keep(trial);
        if (!fits(trial) && covers(trial)) {
            cut(trial);
        } else if (covers(trial) && weights.ofHome() > 0 && !graph.constraints.prizesAlone()) {
            keep(cutting.toCoverage(trial));
        }
        return trial;
    }

    private void cut(Trial trial) {
        if (trial.weights.ofPrize() > 0) {
            Trial part = cutting.forPrizes(trial);
            keep(part);
            if (fits(part)) {
                return;
            }
        }
        if (graph.leastHomes > 0) {
            keep(cutting.forHomes(trial));
        }
    }

    private void keep(Trial trial) {
        found.accept(trial.plant);
        if (trial.plant.isValid() && (best == null || trial.plant.objective() < best.plant.objective())) {
            best = trial;
        }
        if (covers(trial) && (cheapest == null || trial.plant.spend() < cheapest.plant.spend())) {
            cheapest = trial;
        }
    }
}
