package dev.trunkline.core.cabletrench.local;

import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.PointSite;
import dev.trunkline.core.cabletrench.site.Regrowth;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.cabletrench.site.UsableLinks;
import dev.trunkline.core.solve.Budget;
import java.util.stream.IntStream;

/** The refiner: sweeps over the nodes, making every move that pays, until a sweep gains next to nothing. */
public final class Descent {
    private static final int MOST_SWEEPS = 50;
    /** As a share of what the tree costs beyond the shortest cables. */
    private static final double LEAST_GAIN = 2e-4;

    private static final int MOST_SETTLED = 100;
    private static final int NODES_BETWEEN_CHECKS = 256;

    private final Site site;
    private final UsableLinks usableLinks;
    private final Moves moves;
    private final WorkingTree tree;
    private final Budget budget;
    /** Just below zero, so that rounding cannot pass for a gain. */
    private final double threshold;

    private Descent(Layout start, double[] cableFloor, double objective, Budget budget) {
        this.site = start.site();
        this.usableLinks = site.usableLinks();
        this.moves = new Moves(start, cableFloor);
        this.tree = moves.tree();
        this.budget = budget;
        this.threshold = -objective * Math.ulp(1.0);
    }

    /** Never worse than the start. */
    public static Layout improve(Layout start, double[] cableFloor, Budget budget) {
        Layout best = start.pruned();
        double objective = best.objective();
        double unavoidable = IntStream.range(0, cableFloor.length)
                .mapToDouble(node -> Math.min(cableFloor[node], start.site().prize(node)))
                .sum();
        for (int sweep = 0; sweep < MOST_SWEEPS && !budget.isExhausted(); sweep++) {
            Layout next = settle(new Descent(best, cableFloor, objective, budget).sweep(), 1 << (sweep % 3), budget);
            double gain = objective - next.objective();
            if (gain > 0) {
                best = next;
                objective -= gain;
            }
            if (gain <= LEAST_GAIN * Math.max(0, objective - unavoidable)) {
                break;
            }
        }
        return best;
    }

    /** Adds whole branches that pay, and drops those that do not. */
    static Layout settle(Layout layout, double cables, Budget budget) {
        Site site = layout.site();
        budget.spend(site.nodeCount());
        if (IntStream.range(0, site.nodeCount()).allMatch(node -> layout.holds(node) || site.demand(node) == 0)) {
            return layout.pruned();
        }
        budget.spend(site.usableLinks().edge().length);
        return Regrowth.extend(layout, cables).pruned();
    }

    private Layout sweep() {
        if (site instanceof PointSite points) {
            moves.tryAllParents(points, node -> threshold, budget);
        }
        for (int node = 0; node < site.nodeCount() && hasBudget(node); node++) {
            if (!tree.holds(node)) {
                moves.add(node, threshold, MOST_SETTLED);
            } else if (!tree.isRoot(node)) {
                tryLinks(node);
            }
            budget.spend(moves.takeWork());
        }
        return tree.snapshot();
    }

    private boolean hasBudget(int nodesDone) {
        return nodesDone % NODES_BETWEEN_CHECKS != 0 || !budget.isExhausted();
    }

    private void tryLinks(int node) {
        for (int slot = usableLinks.first(node); slot < usableLinks.end(node); slot++) {
            moves.follow(node, slot, threshold, site instanceof PointSite ? 1 : MOST_SETTLED);
        }
    }
}
