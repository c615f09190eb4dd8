package dev.trunkline.schemas.codec;

import dev.trunkline.core.model.EquipmentChange;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Difference;
import dev.trunkline.schemas.avro.SiteChange;
import dev.trunkline.schemas.avro.SiteChanges;
import dev.trunkline.schemas.avro.SiteCount;
import java.util.List;
import java.util.function.Function;

/** The equipment of a difference, to and from its record. */
public final class EquipmentRecords {
    private static final Codec<SiteChanges> CHANGES = new Codec<>(SiteChanges.class);

    private EquipmentRecords() {}

    /** With no changes it leaves the record as it is, which an older reader can then read. */
    public static void put(List<EquipmentChange> changes, Difference record, Function<byte[], Blob> store) {
        if (changes.isEmpty()) {
            return;
        }
        record.setEquipmentCounts(EquipmentChange.count(changes).stream()
                .map(count -> new SiteCount(count.layer(), count.added(), count.removed(), count.resized()))
                .toList());
        record.setEquipment(store.apply(CHANGES.encode(new SiteChanges(changes.stream()
                .map(change -> new SiteChange(change.layer(), change.node(), change.before(), change.after()))
                .toList()))));
    }

    public static List<EquipmentChange.Count> counts(Difference record) {
        return record.getEquipmentCounts().stream()
                .map(count -> new EquipmentChange.Count(
                        count.getLayer(), count.getAdded(), count.getRemoved(), count.getResized()))
                .toList();
    }

    public static List<EquipmentChange> changes(Difference record, Function<Blob, byte[]> blobs) {
        Blob blob = record.getEquipment();
        return blob == null
                ? List.of()
                : CHANGES.decode(blobs.apply(blob)).getSites().stream()
                        .map(site -> new EquipmentChange(
                                site.getLayer(),
                                site.getNode(),
                                List.copyOf(site.getBefore()),
                                List.copyOf(site.getAfter())))
                        .toList();
    }
}
