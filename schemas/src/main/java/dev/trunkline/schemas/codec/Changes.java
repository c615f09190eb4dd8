package dev.trunkline.schemas.codec;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceChange;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.EdgeStatus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A change as a record. Ingest, the workers, postprocess and the audit all apply it through here. */
public final class Changes {
    private static final Codec<Change> CODEC = new Codec<>(Change.class);

    private Changes() {}

    public static Change none() {
        return toRecord(InstanceChange.empty());
    }

    /** Equal changes give equal bytes. */
    public static byte[] encode(Change change) {
        return CODEC.encode(new Change(
                new TreeMap<>(change.getPrizes()),
                new TreeMap<>(change.getRequired()),
                new TreeMap<>(change.getCosts()),
                new TreeMap<>(change.getStatus()),
                change.getTimeLimitMillis(),
                change.getChangePenalty()));
    }

    public static Change decode(byte[] bytes) {
        return CODEC.decode(bytes);
    }

    /** How many values it sets. */
    public static int size(Change change) {
        return change.getPrizes().size()
                + change.getRequired().size()
                + change.getCosts().size()
                + change.getStatus().size();
    }

    /** One change with the effect of these, one after another. */
    public static Change merge(List<Change> changes) {
        Change sum = none();
        for (Change change : changes) {
            sum.getPrizes().putAll(change.getPrizes());
            sum.getRequired().putAll(change.getRequired());
            sum.getCosts().putAll(change.getCosts());
            sum.getStatus().putAll(change.getStatus());
            if (change.getTimeLimitMillis() != null) {
                sum.setTimeLimitMillis(change.getTimeLimitMillis());
            }
            if (change.getChangePenalty() != null) {
                sum.setChangePenalty(change.getChangePenalty());
            }
        }
        return sum;
    }

    /** The record of a change that leaves the plan's settings as they are. */
    public static Change toRecord(InstanceChange change) {
        Map<String, EdgeStatus> status = new HashMap<>();
        change.status().forEach((id, code) -> status.put(id, InlineInstances.symbol(code)));
        return new Change(change.prizes(), change.required(), change.costs(), status, null, null);
    }

    /** See {@link InstanceChange#check}. */
    public static void check(Instance instance, Change change) {
        fromRecord(change).check(instance);
    }

    /** See {@link InstanceChange#applyTo}. */
    public static Instance apply(Instance instance, Change change) {
        return fromRecord(change).applyTo(instance);
    }

    private static InstanceChange fromRecord(Change change) {
        Map<String, Byte> status = new HashMap<>();
        change.getStatus().forEach((id, symbol) -> status.put(id, InlineInstances.status(symbol)));
        return new InstanceChange(change.getPrizes(), change.getRequired(), change.getCosts(), status);
    }
}
