package dev.trunkline.audit;

import dev.trunkline.core.edit.Renumbering;
import dev.trunkline.core.model.Installation;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sound designs of a plan's earlier revisions, against which the next are measured. */
final class EarlierDesigns {
    private final long firstRequest;
    private @Nullable Sound last;
    private @Nullable Sound lastFinal;

    /** A design about which the audit found nothing. */
    record Sound(long revision, long origin, boolean isFinal, double objective, Instance instance, Solution solution) {
        List<Installation> installations() {
            return instance.problem().installations(instance, solution);
        }

        Sound carriedTo(Instance later) {
            return new Sound(revision, origin, isFinal, objective, later, Renumbering.carry(solution, instance, later));
        }
    }

    EarlierDesigns(long firstRequest) {
        this.firstRequest = firstRequest;
    }

    void add(Sound design) {
        last = design;
        if (design.isFinal()) {
            lastFinal = design;
        }
    }

    /** The last design, unless a Submit has replaced the graph since. */
    @Nullable
    Sound lastOf(long origin) {
        return last != null && last.origin() == origin ? last : null;
    }

    @Nullable
    Sound lastFinal() {
        return lastFinal;
    }

    boolean hasExpired(long revision) {
        return revision > 0 && revision < firstRequest;
    }
}
