package dev.trunkline.audit;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.InlineInstance;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Submit;
import dev.trunkline.schemas.codec.Changes;
import dev.trunkline.schemas.codec.InlineInstances;
import dev.trunkline.schemas.codec.InstanceBytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One plan as its accepted requests leave it. It never looks at the snapshots and sums that ingest made of them. */
final class Replay {
    private final Connection connection;
    private final List<Change> unapplied = new ArrayList<>();
    private @Nullable Instance instance;
    private long origin;
    private double changePenalty;

    Replay(Connection connection) {
        this.connection = connection;
    }

    /** Throws a {@link BadInputException} if the request's blob is lost. */
    void apply(long number, Request request) {
        if (request.getAction() instanceof Submit submit) {
            forget();
            origin = number;
            changePenalty = submit.getChangePenalty();
            instance = submit.getInstance() instanceof Blob blob
                    ? connection.instances().of(blob)
                    : InlineInstances.toInstance((InlineInstance) submit.getInstance());
        } else if (request.getAction() instanceof Change change) {
            unapplied.add(change);
        } else if (request.getAction() instanceof Blob blob) {
            unapplied.add(Changes.decode(connection.blobs().read(blob)));
        }
    }

    /** Takes a revision on trust, for a plan whose first requests have expired. */
    void resumeFrom(Revision revision) {
        forget();
        instance = connection.instances().of(revision);
        origin = revision.getOrigin();
        changePenalty = revision.getChangePenalty();
    }

    boolean hasInstance() {
        return instance != null;
    }

    Instance instance() {
        if (instance == null) {
            throw new BadInputException("no accepted request submits the plan");
        }
        if (!unapplied.isEmpty()) {
            Change sum = Changes.merge(unapplied);
            unapplied.clear();
            instance = Changes.apply(instance, sum);
            changePenalty = Objects.requireNonNullElse(sum.getChangePenalty(), changePenalty);
        }
        return instance;
    }

    /** Whether the revision poses exactly the problem that was asked for. */
    boolean matches(Revision revision) {
        Instance asked = instance();
        return revision.getOrigin() == origin
                && revision.getChangePenalty() == changePenalty
                && Arrays.equals(
                        InstanceBytes.encode(asked),
                        InstanceBytes.encode(connection.instances().of(revision)));
    }

    private void forget() {
        instance = null;
        unapplied.clear();
    }
}
