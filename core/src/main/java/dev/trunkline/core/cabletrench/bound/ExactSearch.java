package dev.trunkline.core.cabletrench.bound;

import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Scoreboard;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Depth-first branch and bound on the arcs of a small site, with bounds from the {@link FlowRelaxation}. */
public final class ExactSearch {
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

    private final Scoreboard<Layout> scoreboard;
    private final ArcList arcs;
    private final FlowRelaxation relaxation;
    private final Consumer<Layout> found;
    private final double objectiveStep;
    private final Deque<Branch> open = new ArrayDeque<>();

    /** The scoreboard must have a tree. Those that the search finds go to the consumer, which is to offer them. */
    public ExactSearch(Site site, Scoreboard<Layout> scoreboard, Consumer<Layout> found) {
        this.scoreboard = scoreboard;
        this.found = found;
        arcs = ArcList.of(site);
        relaxation = new FlowRelaxation(arcs);
        objectiveStep = arcs.objectiveStep(best());
    }

    public static boolean fits(Site site) {
        long cables = IntStream.range(0, site.nodeCount()).map(site::demand).sum();
        return (double) Math.max(1, cables) * ArcList.mostArcs(site) <= MOST_TOLLS;
    }

    public void run(Budget budget) {
        open.push(Branch.whole(arcs));
        for (int steps = STEPS_AT_TOP; !open.isEmpty() && !budget.isExhausted(); steps = STEPS_BELOW) {
            Branch branch = open.pop();
            branch.dropDeadEnds();
            tighten(branch, steps, budget);
            if (branch.bound() <= worthSeeking()) {
                branch.dropDeadEnds();
                found.accept(favouriteTree(branch));
                split(branch);
            }
            // A branch bounds only the trees that beat the best one.
            scoreboard.raiseBound(open.stream().mapToDouble(Branch::bound).reduce(best(), Math::min));
        }
    }

    private double best() {
        return scoreboard.objective();
    }

    /** No tree that is better than the best costs more than this. */
    private double worthSeeking() {
        return Math.nextDown(best() - Math.max(0.9 * objectiveStep, Site.ROUNDING * best()));
    }

    private void tighten(Branch branch, int steps, Budget budget) {
        double reached = relaxation.restart(branch);
        discardArcs(branch, reached);
        double stride = FIRST_STRIDE;
        int failures = 0;
        for (int step = 1;
                step <= steps && stride > LEAST_STRIDE && branch.bound() <= worthSeeking() && !budget.isExhausted();
                step++) {
            double bound = relaxation.step(branch, stride * (best() * (1 + OVERSHOOT) - reached));
            if (bound > reached) {
                reached = bound;
                relaxation.keepTolls(branch);
                discardArcs(branch, bound);
                stride = Math.min(2, stride * 1.1);
                failures = 0;
            } else if (++failures % FAILURES_BEFORE_SLOWING == 0) {
                stride *= 2.0 / 3;
            }
            if (step % STEPS_BETWEEN_TREES == 0) {
                found.accept(favouriteTree(branch));
            }
            budget.spend(relaxation.workPerStep(branch));
        }
        budget.spend(relaxation.workPerStep(branch));
    }

    private void discardArcs(Branch branch, double bound) {
        branch.raiseBound(bound);
        double slack = worthSeeking() - bound;
        if (slack >= 0) {
            branch.keep(arc -> relaxation.penalty(arc) <= slack);
        }
    }

    /** The tree of the arcs most often chosen. Where no node has two arcs left, it is the best of its branch. */
    private Layout favouriteTree(Branch branch) {
        Site site = arcs.site();
        double[] neglect = new double[arcs.count()];
        Arrays.setAll(neglect, arc -> Math.max(0, 1 - relaxation.usage(arc)));
        ShortestArcs paths = new ShortestArcs(site);
        paths.search(branch, neglect, new double[neglect.length], NONE);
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
    private void split(Branch branch) {
        int[] arcsInto = new int[arcs.site().nodeCount()];
        IntStream.of(branch.arcs()).forEach(arc -> arcsInto[arcs.head()[arc]]++);
        IntStream.of(branch.arcs())
                .filter(arc -> arcsInto[arcs.head()[arc]] > 1)
                .boxed()
                .min(Comparator.comparingDouble(arc -> Math.abs(relaxation.usage(arc) - 0.55)))
                .ifPresent(arc -> {
                    open.push(branch.avoiding(arc));
                    open.push(branch.using(arc));
                });
    }
}
