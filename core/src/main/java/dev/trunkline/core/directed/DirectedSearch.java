package dev.trunkline.core.directed;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One lane of the anytime search. It goes round the unsolved parts with ever longer turns of branch and bound and of
 * recombination. The first lane leans to the proof, and the others to the tree.
 */
final class DirectedSearch {
    /** In passes over a part's graph. A turn must hold several ascents, since one that is cut short is lost. */
    private static final double FIRST_TURN = 1000;

    private static final double TURN_GROWTH = 1.5;
    /** How much longer a lane's turn is at what it leans to. */
    private static final int LEANING = 4;

    private final Decomposition decomposition;
    private final Job job;
    private final SplittableRandom random;
    private final Budget budget;
    private final Map<Part, PartSearch> searches = new HashMap<>();
    /** Publishing looks at every part, so it waits for this much work. */
    private final long workPerPublication;

    private long publishedAt;

    /** Builds the decomposition for the first lane that asks. */
    private static final class Shared {
        private @Nullable Decomposition decomposition;

        synchronized Decomposition decomposition(Instance instance, Incumbent incumbent, Budget budget) {
            if (decomposition == null) {
                decomposition = new Decomposition(Translation.of(instance), incumbent, budget);
            }
            return decomposition;
        }
    }

    private DirectedSearch(Decomposition decomposition, Job job, long seed, Budget budget) {
        this.decomposition = decomposition;
        this.job = job;
        this.budget = budget;
        random = new SplittableRandom(seed);
        workPerPublication = 50
                * decomposition.parts().stream()
                        .mapToLong(part -> part.graph().nodeCount())
                        .sum();
    }

    static void run(Instance instance, Job job, long seed, Budget budget, Incumbent incumbent) {
        Decomposition decomposition =
                incumbent.shared(Shared.class, Shared::new).decomposition(instance, incumbent, budget);
        new DirectedSearch(decomposition, job, seed, budget).goRound();
    }

    private void goRound() {
        List<Part> open = new ArrayList<>(decomposition.parts());
        if (job.lane() % 2 == 1) {
            Collections.reverse(open);
        }
        for (double turn = FIRST_TURN; !open.isEmpty() && !budget.isExhausted(); turn *= TURN_GROWTH) {
            for (int i = 0; i < open.size() && !budget.isExhausted(); i++) {
                takeTurn(open.get(i), turn * open.get(i).graph().size());
            }
            open.removeIf(Part::isSolved);
            decomposition.publish("branch-and-bound");
        }
    }

    private void takeTurn(Part part, double work) {
        if (!part.isSolved()) {
            PartSearch search = searches.get(part);
            if (search == null || search.isOutdated()) {
                search = new PartSearch(part, random);
                searches.put(part, search);
            }
            search.prove(budget.slice((long) (job.lane() == 0 ? LEANING * work : work)));
            publishNowAndThen("branch-and-bound");
            search.improve(budget.slice((long) (job.lane() == 0 ? work : LEANING * work)));
            publishNowAndThen("recombination");
        }
        if (part.isSolved()) {
            searches.remove(part);
        }
    }

    private void publishNowAndThen(String step) {
        if (budget.spent() - publishedAt > workPerPublication) {
            publishedAt = budget.spent();
            decomposition.publish(step);
        }
    }
}
