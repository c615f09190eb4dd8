package dev.trunkline.client;

import dev.trunkline.core.model.Instance;
import dev.trunkline.kafka.InstanceCache;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Revision;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** A change is answered by the first final design that includes it, whichever revision it was coalesced into. */
final class ChangeWait implements Wait {
    private final Map<Long, Revision> revisionByNumber = new HashMap<>();
    private final String plan;
    private final long wanted;
    private final InstanceCache instances;
    private @Nullable Design newest;
    private @Nullable Failure failure;
    private boolean cancelled;
    private boolean deleted;

    ChangeWait(String plan, long wanted, InstanceCache instances) {
        this.plan = plan;
        this.wanted = wanted;
        this.instances = instances;
    }

    @Override
    public void take(SpecificRecord record) {
        if (record instanceof Revision revision) {
            note(revision);
        } else if (record instanceof Design design) {
            note(design);
        } else if (record instanceof Rejection rejection) {
            note(rejection);
        }
    }

    private void note(Revision revision) {
        if (revision.getPlan().equals(plan) && revision.getNumber() >= wanted) {
            revisionByNumber.put(revision.getNumber(), revision);
            cancelled |= revision.getCancelled();
            deleted |= revision.getDeleted();
        }
    }

    private void note(Design design) {
        if (design.getPlan().equals(plan) && design.getRevision() >= wanted && !hasFinal()) {
            newest = design;
            revisionByNumber.keySet().removeIf(number -> number < design.getRevision());
        }
    }

    /** Ingest's rejections of later requests are other clients' concern. */
    private void note(Rejection rejection) {
        boolean includesChange = rejection.getStage().equals("ingest")
                ? rejection.getRevision() == wanted
                : rejection.getRevision() >= wanted;
        if (plan.equals(rejection.getPlan()) && includesChange) {
            failure = rejection.getFailure();
        }
    }

    private boolean hasFinal() {
        return newest != null && newest.getFinal$();
    }

    @Override
    public @Nullable Design design() {
        return newest;
    }

    @Override
    public @Nullable Instance solvedInstance() {
        Revision revision = newest != null && hasFinal() ? revisionByNumber.get(newest.getRevision()) : null;
        return revision == null ? null : instances.of(revision);
    }

    @Override
    public @Nullable RejectedException ending() {
        if (hasFinal()) {
            return null;
        } else if (failure != null) {
            return new RejectedException(failure);
        }
        return cancelled
                ? new RejectedException(
                        FailureKind.FAILURE,
                        "plan \"" + plan + "\" was " + (deleted ? "deleted" : "cancelled") + " by a later request")
                : null;
    }
}
