package dev.trunkline.core.cabletrench.flow;

import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.exact.BranchAndBound;
import dev.trunkline.core.exact.Subproblem;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Scoreboard;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A {@link Branch} of a small site, as a part of the exact search. To split it, the {@link FlowRelaxation} bounds it and
 * rules out arcs; then it branches on an arc being used or not.
 */
public final class FlowSubproblem implements Subproblem {
    private static final int NONE = ShortestArcs.NONE;
    private static final long MOST_TOLLS = 2_000_000;
    private static final int STEPS_AT_TOP = 3000;
    private static final int STEPS_BELOW = 200;
    private static final int STEPS_BETWEEN_TREES = 50;
    private static final int FAILURES_BEFORE_SLOWING = 10;
    private static final double FIRST_STRIDE = 0.1;
    private static final double LEAST_STRIDE = 1e-3;
    /** Steps aim this far above the best objective, so that they do not vanish as the bound closes in. */
    private static final double OVERSHOOT = 1e-3;

    /** What all the parts of one search share. Each sets out from the tolls that the last one left. */
    private record Search(
            Scoreboard<Layout> scoreboard,
            Consumer<Layout> found,
            double objectiveStep,
            ArcList arcs,
            FlowRelaxation relaxation) {}

    private final Search search;
    private final ArcList arcs;
    private final FlowRelaxation relaxation;
    private final Branch branch;
    private final int steps;

    private FlowSubproblem(Search search, Branch branch, int steps) {
        this.search = search;
        this.arcs = search.arcs();
        this.relaxation = search.relaxation();
        this.branch = branch;
        this.steps = steps;
    }

    /** The scoreboard must have a tree. Those that the search finds go to the consumer, which is to offer them. */
    public static BranchAndBound toProve(Site site, Scoreboard<Layout> scoreboard, Consumer<Layout> found) {
        ArcList arcs = ArcList.of(site);
        Search search = new Search(
                scoreboard, found, arcs.objectiveStep(scoreboard.objective()), arcs, new FlowRelaxation(arcs));
        return new BranchAndBound(new FlowSubproblem(search, Branch.whole(arcs), STEPS_AT_TOP), scoreboard::objective);
    }

    public static boolean fits(Site site) {
        long commodities = IntStream.range(0, site.nodeCount())
                .filter(node -> site.demand(node) > 0)
                .count();
        return (double) Math.max(1, commodities) * ArcList.mostArcs(site) <= MOST_TOLLS;
    }

    @Override
    public double lowerBound() {
        return branch.bound();
    }

    @Override
    public List<Subproblem> split(Budget budget) {
        branch.dropDeadEnds();
        tighten(budget);
        if (branch.bound() <= worthSeeking()) {
            branch.dropDeadEnds();
            search.found().accept(favouriteTree());
            return splitOnAnArc();
        }
        return List.of();
    }

    private double best() {
        return search.scoreboard().objective();
    }

    /** No tree that is better than the best costs more than this. */
    private double worthSeeking() {
        return Math.nextDown(best() - Math.max(0.9 * search.objectiveStep(), Site.ROUNDING * best()));
    }

    private void tighten(Budget budget) {
        double reached = relaxation.restart(branch);
        discardArcs(reached);
        double stride = FIRST_STRIDE;
        int failures = 0;
        for (int step = 1;
                step <= steps && stride > LEAST_STRIDE && branch.bound() <= worthSeeking() && !budget.isExhausted();
                step++) {
            double bound = relaxation.step(branch, stride * (best() * (1 + OVERSHOOT) - reached));
            if (bound > reached) {
                reached = bound;
                relaxation.keepTolls(branch);
                discardArcs(bound);
                stride = Math.min(2, stride * 1.1);
                failures = 0;
            } else if (++failures % FAILURES_BEFORE_SLOWING == 0) {
                stride *= 2.0 / 3;
            }
            if (step % STEPS_BETWEEN_TREES == 0) {
                search.found().accept(favouriteTree());
            }
            budget.spend(relaxation.workPerStep(branch));
        }
        budget.spend(relaxation.workPerStep(branch));
    }

    private void discardArcs(double bound) {
        branch.raiseBound(bound);
        double slack = worthSeeking() - bound;
        if (slack >= 0) {
            branch.keep(arc -> relaxation.penalty(arc) <= slack);
        }
    }

    /** The tree of the arcs most often chosen. Where no node has two arcs left, it is the best of its branch. */
    private Layout favouriteTree() {
        Site site = arcs.site();
        double[] neglect = new double[arcs.count()];
        Arrays.setAll(neglect, arc -> Math.max(0, 1 - relaxation.usage(arc)));
        ShortestArcs paths = new ShortestArcs(site);
        paths.search(branch, neglect, 1, new double[neglect.length], NONE);
        Layout layout = Layout.ofRoots(site);
        for (int node = 0; node < site.nodeCount(); node++) {
            int arc = paths.arcInto(node);
            if (arc != NONE) {
                layout.hang(node, arcs.tail()[arc], arcs.edge()[arc]);
            }
        }
        return layout.pruned();
    }

    /** Splits on the arc most in doubt, of those that have a rival. */
    private List<Subproblem> splitOnAnArc() {
        int[] arcsInto = new int[arcs.site().nodeCount()];
        IntStream.of(branch.arcs()).forEach(arc -> arcsInto[arcs.head()[arc]]++);
        return IntStream.of(branch.arcs())
                .filter(arc -> arcsInto[arcs.head()[arc]] > 1)
                .boxed()
                .min(Comparator.comparingDouble(arc -> Math.abs(relaxation.usage(arc) - 0.55)))
                .map(arc -> List.of(child(branch.using(arc)), child(branch.avoiding(arc))))
                .orElse(List.of());
    }

    private Subproblem child(Branch part) {
        return new FlowSubproblem(search, part, STEPS_BELOW);
    }
}
