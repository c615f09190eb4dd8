package dev.trunkline.client;

import dev.trunkline.core.model.Instance;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Stop;
import dev.trunkline.schemas.avro.StopReason;
import java.util.Locale;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** A submit is answered by its own revision alone, since a later one may pose another instance. */
final class SubmitWait implements Wait {
    private final String plan;
    private final long revision;
    private final Instance instance;
    private @Nullable Design newest;
    private boolean hasEnded;

    SubmitWait(String plan, long revision, Instance instance) {
        this.plan = plan;
        this.revision = revision;
        this.instance = instance;
    }

    @Override
    public void take(SpecificRecord record) {
        if (record instanceof Design design && design.getRevision() == revision && plan.equals(design.getPlan())) {
            newest = design;
        } else if (record instanceof Rejection rejection
                && rejection.getRevision() == revision
                && plan.equals(rejection.getPlan())) {
            throw new RejectedException(rejection.getFailure());
        } else if (record instanceof Stop stop && stop.getRevision() >= revision && plan.equals(stop.getPlan())) {
            note(stop.getReason());
        }
    }

    /** A stop may be read before the design or rejection that was committed with it. */
    private void note(StopReason reason) {
        if (reason == StopReason.FINISHED || reason == StopReason.FAILED) {
            hasEnded = true;
        } else if (!hasEnded) {
            throw new RejectedException(
                    FailureKind.FAILURE,
                    "revision " + revision + " of plan \"" + plan + "\" was "
                            + reason.name().toLowerCase(Locale.ROOT) + " by a later request");
        }
    }

    @Override
    public @Nullable Design design() {
        return newest;
    }

    @Override
    public @Nullable Instance solvedInstance() {
        return newest != null && newest.getFinal$() ? instance : null;
    }
}
