package dev.trunkline.ingest;

import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.kafka.Blobs;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.Options;
import dev.trunkline.schemas.codec.ChangedInstance;
import dev.trunkline.schemas.codec.Changes;
import dev.trunkline.schemas.codec.FailureRecords;
import dev.trunkline.schemas.codec.OptionRecords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts a burst of changes into the accepted and the refused. Any change may leave the plan with no solution. Checking
 * that takes time linear in its instance, so it is done once for the burst, which is halved only if that fails.
 */
final class ChangeBatch {
    private final Map<Long, Failure> refusals = new HashMap<>();
    private final Blobs blobs;
    private final Limits limits;
    private final Options options;
    private ChangedInstance accepted;
    private Backlog.@Nullable Entry lastAccepted;

    /** Starts from changes to the instance that have been accepted already. */
    ChangeBatch(Blobs blobs, Limits limits, Instance instance, Options options, Change accepted) {
        this.blobs = blobs;
        this.limits = limits;
        this.options = options;
        this.accepted = new ChangedInstance(instance, accepted);
    }

    /** Which ids a change may name depends on those before it, so each half is judged afresh. */
    void add(List<Backlog.Entry> entries) {
        ChangedInstance tried = accepted.copy();
        Map<Long, Failure> malformed = new HashMap<>();
        Backlog.Entry last = null;
        boolean needsCheck = false;
        for (Backlog.Entry entry : entries) {
            try {
                Change change = read(entry.request().getAction());
                tried.add(change);
                needsCheck |= !isHarmless(change);
                last = entry;
            } catch (BadInputException e) {
                malformed.put(entry.number(), FailureRecords.of(e));
            }
        }
        try {
            if (needsCheck) {
                Problems.checked(
                        InstanceCheck.checkAmounts(limits.checkSize(tried.instance())),
                        OptionRecords.fromRecord(options));
            }
            if (last != null) {
                accepted = tried;
                lastAccepted = last;
            }
            refusals.putAll(malformed);
        } catch (BadInputException | InfeasibleException e) {
            if (entries.size() == 1) {
                refusals.put(entries.get(0).number(), FailureRecords.of(e));
            } else {
                add(entries.subList(0, entries.size() / 2));
                add(entries.subList(entries.size() / 2, entries.size()));
            }
        }
    }

    /** Whether the plan is sure to stay sound, which takes no look at its graph. */
    private boolean isHarmless(Change change) {
        Terms terms = accepted.terms();
        return Changes.setsOnlyAmounts(change)
                && Problems.of(terms.problem()).takesAnyAmounts(terms)
                && Stream.concat(change.getPrizes().values().stream(), change.getCosts().values().stream())
                        .allMatch(amount -> InstanceCheck.isModest(amount, terms));
    }

    private Change read(Object action) {
        Change change = action instanceof Blob blob ? Changes.decode(blobs.read(blob)) : (Change) action;
        RequestRules.checkSettings(change, limits);
        return change;
    }

    /** The instance after the last accepted edit of the graph, or null if there was none. */
    @Nullable
    Instance edited() {
        return accepted.isEdited() ? accepted.base() : null;
    }

    /** Everything accepted since that edit, as one change. */
    Change sum() {
        return accepted.sum();
    }

    Backlog.@Nullable Entry lastAccepted() {
        return lastAccepted;
    }

    Map<Long, Failure> refusals() {
        return refusals;
    }
}
