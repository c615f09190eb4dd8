package dev.trunkline.core.cabletrench;

import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.Incumbent;
import org.jspecify.annotations.Nullable;

/** What the jobs on one instance need alike. The first job to ask works it out. */
final class SharedSite {
    private final Instance instance;
    private @Nullable Site site;
    private double @Nullable [] cableFloor;

    private SharedSite(Instance instance) {
        this.instance = instance;
    }

    static SharedSite of(Instance instance, Incumbent incumbent) {
        return incumbent.shared(SharedSite.class, () -> new SharedSite(instance));
    }

    synchronized Site site() {
        if (site == null) {
            site = Site.of(instance);
        }
        return site;
    }

    synchronized double[] cableFloor() {
        if (cableFloor == null) {
            cableFloor = site().cableFloor();
        }
        return cableFloor;
    }
}
