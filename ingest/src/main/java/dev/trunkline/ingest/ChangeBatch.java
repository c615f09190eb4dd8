package dev.trunkline.ingest;

import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.kafka.Blobs;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.Options;
import dev.trunkline.schemas.codec.Changes;
import dev.trunkline.schemas.codec.FailureRecords;
import dev.trunkline.schemas.codec.OptionRecords;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts a burst of changes into the accepted and the refused. Checking that a plan still has a solution takes time
 * linear in its instance, so it is done once for the burst, which is halved only if that fails.
 */
final class ChangeBatch {
    private final Map<Long, Failure> refusals = new HashMap<>();
    private final Blobs blobs;
    private final Limits limits;
    private final Instance instance;
    private final Options options;
    private Change sum;
    private Backlog.@Nullable Entry lastAccepted;

    private record Item(Backlog.Entry entry, Change change) {}

    /** Starts from changes to the instance that have been accepted already. */
    ChangeBatch(Blobs blobs, Limits limits, Instance instance, Options options, Change accepted) {
        this.blobs = blobs;
        this.limits = limits;
        this.instance = instance;
        this.options = options;
        this.sum = accepted;
    }

    void add(List<Backlog.Entry> entries) {
        List<Item> wellFormed = new ArrayList<>();
        for (Backlog.Entry entry : entries) {
            try {
                wellFormed.add(new Item(entry, checked(entry.request().getAction())));
            } catch (BadInputException e) {
                refusals.put(entry.number(), FailureRecords.of(e));
            }
        }
        if (!wellFormed.isEmpty()) {
            acceptFeasible(wellFormed);
        }
    }

    private Change checked(Object action) {
        Change change = action instanceof Blob blob ? Changes.decode(blobs.read(blob)) : (Change) action;
        Changes.check(instance, change);
        RequestRules.checkSettings(change, limits);
        return change;
    }

    private void acceptFeasible(List<Item> items) {
        Change tried = Changes.merge(
                Stream.concat(Stream.of(sum), items.stream().map(Item::change)).toList());
        try {
            Problems.checked(
                    InstanceCheck.checkAmounts(Changes.apply(instance, tried)), OptionRecords.fromRecord(options));
            sum = tried;
            lastAccepted = items.get(items.size() - 1).entry();
        } catch (BadInputException | InfeasibleException e) {
            if (items.size() == 1) {
                refusals.put(items.get(0).entry().number(), FailureRecords.of(e));
            } else {
                acceptFeasible(items.subList(0, items.size() / 2));
                acceptFeasible(items.subList(items.size() / 2, items.size()));
            }
        }
    }

    /** Everything accepted, as one change. */
    Change sum() {
        return sum;
    }

    Backlog.@Nullable Entry lastAccepted() {
        return lastAccepted;
    }

    Map<Long, Failure> refusals() {
        return refusals;
    }
}
