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
import dev.trunkline.schemas.codec.ChangedInstance;
import dev.trunkline.schemas.codec.Changes;
import dev.trunkline.schemas.codec.InlineInstances;
import dev.trunkline.schemas.codec.InstanceBytes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One plan as its accepted requests leave it. It never looks at the snapshots and sums that ingest made of them. */
final class Replay {
    private final Connection connection;
    private final TopicScan scan;
    private @Nullable ChangedInstance changed;
    private long origin;
    /** For a copy, the plan at which the way back through its parents' requests ended. */
    private @Nullable String ancestor;

    private double changePenalty;

    Replay(Connection connection, TopicScan scan) {
        this.connection = connection;
        this.scan = scan;
    }

    /** Throws a {@link BadInputException} if the request's blob is lost, or it cannot apply. */
    void apply(long number, Request request) {
        if (request.getCopyOf() != null) {
            startAsParent(request, number);
        }
        applyAction(number, request);
    }

    private void applyAction(long number, Request request) {
        if (request.getAction() instanceof Submit submit) {
            changed = null;
            origin = number;
            ancestor = null;
            changePenalty = submit.getChangePenalty();
            startFrom(
                    submit.getInstance() instanceof Blob blob
                            ? connection.instances().of(blob)
                            : InlineInstances.toInstance((InlineInstance) submit.getInstance()));
        } else if (request.getAction() instanceof Change change) {
            add(change);
        } else if (request.getAction() instanceof Blob blob) {
            add(Changes.decode(connection.blobs().read(blob)));
        }
    }

    /** Goes back through the parent's requests, and its parents', to a Submit. There is no instance if that has expired. */
    private void startAsParent(Request copy, long number) {
        Deque<Map.Entry<Long, DeferredRecords.Item<Request>>> lineage = new ArrayDeque<>();
        Set<DeferredRecords.Item<Request>> passed = new HashSet<>();
        Map.Entry<Long, DeferredRecords.Item<Request>> earlier = before(copy, number);
        String oldest = copy.getCopyOf();
        // Only forged receipts lead in a circle.
        while (earlier != null && passed.add(earlier.getValue())) {
            lineage.push(earlier);
            Request request = earlier.getValue().get();
            oldest = Objects.requireNonNullElse(request.getCopyOf(), request.getPlan());
            earlier = request.getAction() instanceof Submit ? null : before(request, earlier.getKey());
        }
        changed = null;
        lineage.forEach(
                request -> applyAction(request.getKey(), request.getValue().get()));
        origin = number;
        ancestor = oldest;
    }

    /** The accepted request on whose result this one builds. Numbers of different plans cannot always be compared. */
    private Map.@Nullable Entry<Long, DeferredRecords.Item<Request>> before(Request request, long number) {
        return request.getCopyOf() == null
                ? scan.accepted(request.getPlan()).lowerEntry(number)
                : scan.accepted(request.getCopyOf()).lowerEntry(scan.copiesBelow(request.getPlan(), number));
    }

    private void add(Change change) {
        if (changed != null) {
            changed.add(change);
            changePenalty = Objects.requireNonNullElse(change.getChangePenalty(), changePenalty);
        }
    }

    /** Takes a revision on trust, for a plan whose first requests have expired. */
    void resumeFrom(Revision revision) {
        startFrom(connection.instances().of(revision));
        origin = revision.getOrigin();
        changePenalty = revision.getChangePenalty();
    }

    /** The plan that it descends from, if it is a copy and that plan's Submit is not among the requests. */
    Optional<String> missingAncestor() {
        return Optional.ofNullable(changed == null ? ancestor : null);
    }

    boolean hasInstance() {
        return changed != null;
    }

    Instance instance() {
        if (changed == null) {
            throw new BadInputException("no accepted request submits the plan");
        }
        Instance instance = changed.instance();
        startFrom(instance);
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

    private void startFrom(Instance instance) {
        changed = new ChangedInstance(instance, Changes.none());
    }
}
