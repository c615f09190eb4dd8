package dev.trunkline.core.cabletrench.site;

import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.ScoredSolution;
import java.util.Objects;

/** Passes a site's trees and bounds to the incumbent. */
public record Scoreboard(Site site, Incumbent incumbent, String algorithm) {
    /** The relative error that sums of costs are allowed. */
    public static final double ROUNDING = 1e-13;

    /** Returns the layout's objective. */
    public double offer(Layout layout) {
        double objective = layout.objective();
        if (objective < incumbent.objective()) {
            incumbent.offer(new ScoredSolution(site.toTree(layout), objective, algorithm));
        }
        return objective;
    }

    /** A bound that is the best objective but for rounding proves it optimal. */
    public void raiseBound(double bound) {
        double objective = incumbent.objective();
        incumbent.raiseBound(bound >= objective * (1 - ROUNDING) ? objective : bound);
    }

    /** The best tree of any job. There must be one. */
    public Layout best() {
        return site.toLayout(Objects.requireNonNull(incumbent.best()).tree());
    }
}
