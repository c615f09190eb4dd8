package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.graph.Draft;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.fibre.local.Annealer;
import dev.trunkline.core.fibre.local.Enumeration;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.fibre.local.Scale;
import dev.trunkline.core.fibre.local.Standing;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.ScoredSolution;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One lane of the anytime search. It builds a design in stages, and then anneals routes, equipment and customers together
 * in rounds that grow longer, so that there is always a recent design to show. The last lane first proves the bound.
 */
final class FibreSearch {
    private static final String ANNEALING = "annealing";

    /** Shares of the budget. */
    private static final double TRENCHES = 0.05;

    private static final double MEETING_LIMITS = 0.3;
    private static final double ENUMERATION = 0.3;
    private static final double BOUND = 0.5;
    private static final double LAST_ROUND_ENDS_AT = 0.98;

    /** The length of a round, in moves for each of the premises. */
    private static final long FIRST_ROUND = 100;

    private static final long LONGEST_ROUND = 30_000;
    private static final int ROUND_GROWTH = 8;
    /** So many of the longest rounds without a gain end the search, so that a small plan does not wait out its limit. */
    private static final int MOST_IDLE_ROUNDS = 10;

    /** After a change the search stays cooler, so that it mends the standing design and does not melt it. */
    private static final double WARM_HEAT = 0.25;

    private final SharedStart.Start start;
    private final FibreGraph graph;
    private final Incumbent incumbent;
    private final Offers offers;
    private final SplittableRandom random;
    private final Budget budget;

    private FibreSearch(SharedStart.Start start, Incumbent incumbent, SplittableRandom random, Budget budget) {
        this.start = start;
        this.graph = start.graph();
        this.incumbent = incumbent;
        this.offers = new Offers(graph, incumbent, start.standing());
        this.random = random;
        this.budget = budget;
    }

    static void run(Instance instance, Job job, long seed, Budget budget, Incumbent incumbent) {
        SharedStart.Start start =
                incumbent.shared(SharedStart.class, SharedStart::new).prepare(instance, seed, budget, incumbent);
        new FibreSearch(start, incumbent, new SplittableRandom(seed), budget).search(job);
    }

    private void search(Job job) {
        if (graph.premises.length == 0 && incumbent.best() != null) {
            incumbent.raiseBound(incumbent.objective());
            return;
        }
        if (job.lane() == 0 && Enumeration.suits(graph) && enumerate()) {
            return;
        }
        Draft first = firstDraft(job);
        if (first == null) {
            return;
        }
        boolean proves = job.lane() == job.lanes() - 1;
        Thrift thrift = null;
        if (incumbent.best() == null && graph.constraints.hasBudget()) {
            thrift = new Thrift(graph, first, graph.worthOfHome(start.weights()), random);
            economise(thrift, budget.share(proves ? MEETING_LIMITS : 1));
        } else if (incumbent.best() == null || !start.nearLimits().isEmpty()) {
            meetLimits(first);
        }
        if (!budget.isExhausted() && proves) {
            prove(first, budget.share(job.lanes() == 1 ? BOUND / 2 : BOUND));
        }
        if (thrift != null) {
            economise(thrift, budget);
            first = Objects.requireNonNullElse(bestDraft(), first);
        }
        if (!budget.isExhausted()) {
            rebuild(job);
        }
        annealInRounds(first);
    }

    /** Says whether it has settled the instance. */
    private boolean enumerate() {
        Offers all = new Offers(graph, incumbent);
        if (!new Enumeration(
                        graph,
                        incumbent::objective,
                        plant -> all.offer(plant, "enumeration"),
                        budget.share(ENUMERATION))
                .run()) {
            return false;
        }
        if (incumbent.best() == null) {
            throw new InfeasibleException(
                    "no design serves what is asked for within the limits; every one has been tried");
        }
        incumbent.raiseBound(incumbent.objective());
        return true;
    }

    /** It may break a limit. Null if the budget ends before any forest can be equipped. */
    private @Nullable Draft firstDraft(Job job) {
        if (!start.nearLimits().isEmpty() && (incumbent.best() == null || !isWarm())) {
            return start.nearLimits().get(job.lane() % start.nearLimits().size());
        }
        if (incumbent.best() != null) {
            return bestDraft();
        }
        Plant plant = new Construction(graph, start.weights(), newScale()).buildAtRandom(random, budget);
        offers.offer(plant, Fibre.STAGED);
        return plant == null ? null : plant.toDraft();
    }

    private boolean isWarm() {
        return !start.standing().equals(Standing.NOTHING);
    }

    private Scale newScale() {
        return new Scale(graph, start.weights(), start.standing());
    }

    private @Nullable Draft bestDraft() {
        ScoredSolution best = incumbent.best();
        return best == null ? null : Draft.of(graph, best.solution());
    }

    /** It ends as soon as there is a design, so that the rest of the search can spend what that leaves. */
    private void economise(Thrift thrift, Budget share) {
        thrift.run(plant -> offers.offer(plant, ANNEALING), share.unless(() -> incumbent.best() != null));
    }

    private void meetLimits(Draft draft) {
        Plant plant = new Plant(graph, draft, newScale());
        if (new Annealer(plant, false, random).meetLimits(budget.share(MEETING_LIMITS))) {
            offers.offer(plant, ANNEALING);
        }
    }

    private void prove(Draft draft, Budget share) {
        Solution typical =
                (start.nearLimits().isEmpty() ? draft : start.nearLimits().get(0)).toSolution(graph);
        if (incumbent.best() == null) {
            // With no design within the budget, the first question is what the least design spends, whatever it wins.
            prove(
                    typical,
                    new Weights(0, graph.leastHomes > 0 ? graph.worthOfHome(start.weights()) : 0),
                    share.share(0.7));
        }
        prove(typical, start.weights(), share.until(1));
    }

    private void prove(Solution typical, Weights weights, Budget share) {
        Prover prover = new Prover(graph, incumbent);
        Weights found = prover.proveSimply(weights, random.nextLong(), share.share(0.2));
        prover.proveByShares(typical, prover.forShares(found, weights), random.nextLong(), share.until(1));
    }

    /** Gives the trenches more time than the first design had, and each lane its own price of cable. */
    private void rebuild(Job job) {
        double cablePrice = graph.prices.cable().of(1) * (job.lane() == 0 ? 1.2 : 0.8 + random.nextDouble());

        Plant plant = new Construction(graph, start.weights(), newScale())
                .build(cablePrice, random.nextLong(), budget.share(TRENCHES));
        offers.offer(plant, Fibre.STAGED);
    }

    private void annealInRounds(Draft first) {
        long length = FIRST_ROUND;
        double lastShare = 0;
        int idleRounds = 0;
        double firstHeat = isWarm() ? WARM_HEAT : 1;
        Draft from = start.nearLimits().isEmpty() ? Objects.requireNonNullElse(bestDraft(), first) : first;
        while (idleRounds < MOST_IDLE_ROUNDS && !budget.isExhausted()) {
            double before = incumbent.objective();
            double started = budget.fractionUsed();
            // A round that would leave too little for a longer one takes all that is left.
            boolean isLast = length < LONGEST_ROUND && 4 * ROUND_GROWTH * lastShare > 1 - started;
            double heat = idleRounds == 0 ? firstHeat : Math.exp(3.5 * random.nextDouble());
            Budget round = budget.until(started < LAST_ROUND_ENDS_AT ? LAST_ROUND_ENDS_AT : 1);
            Plant last = new Round(graph, newScale(), from, random)
                    .cool(heat, isLast ? LONGEST_ROUND : length, plant -> offers.offer(plant, ANNEALING), round);

            from = Objects.requireNonNullElseGet(bestDraft(), last::toDraft);
            lastShare = budget.fractionUsed() - started;
            idleRounds = length == LONGEST_ROUND && incumbent.objective() >= before ? idleRounds + 1 : 0;
            length = Math.min(LONGEST_ROUND, ROUND_GROWTH * length);
        }
    }
}
