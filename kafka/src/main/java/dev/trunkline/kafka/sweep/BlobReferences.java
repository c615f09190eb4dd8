package dev.trunkline.kafka.sweep;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.BlobStore;
import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Deletions;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.kafka.ReceiptIndex;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.kafka.VersionHeader;
import dev.trunkline.kafka.framing.Framing;
import dev.trunkline.schemas.avro.Arrival;
import dev.trunkline.schemas.avro.Barrier;
import dev.trunkline.schemas.avro.LastNumber;
import dev.trunkline.schemas.avro.ParentState;
import dev.trunkline.schemas.avro.PlanState;
import dev.trunkline.schemas.avro.Position;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Selection;
import dev.trunkline.schemas.avro.StoreEntry;
import dev.trunkline.schemas.avro.Transfer;
import dev.trunkline.schemas.avro.UsedKey;
import dev.trunkline.schemas.codec.Codec;
import dev.trunkline.schemas.codec.RequestNames;
import dev.trunkline.schemas.codec.SchemaVersions;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.avro.generic.IndexedRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Finds every blob that a plan's state or a retained record refers to, and those that deleted plans have left. */
final class BlobReferences {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final List<String> STATEFUL_STAGES = List.of("ingest", "postprocess");
    private static final List<Codec<?>> STATE_CODECS = List.of(
            new Codec<>(Selection.class),
            new Codec<>(PlanState.class),
            Topic.REQUESTS.codec(),
            Topic.WARM_STARTS.codec(),
            new Codec<>(UsedKey.class),
            new Codec<>(Position.class),
            new Codec<>(LastNumber.class),
            new Codec<>(Barrier.class),
            new Codec<>(Arrival.class),
            Topic.TRANSFERS.codec());

    private final KafkaSettings settings;
    private final Admin admin;
    private final Deletions deletions;
    private final Set<String> keyPrefixes = new HashSet<>();
    private @Nullable ReceiptIndex receipts;
    private final Set<String> ofDeletedPlans = new HashSet<>();

    private BlobReferences(KafkaSettings settings, Admin admin, Deletions deletions) {
        this.deletions = deletions;
        this.settings = settings;
        this.admin = admin;
    }

    /**
     * State is read first: a reference that a stage drops from its state after that has been seen, and one that it
     * takes up comes from a record, which is still on its topic afterwards.
     */
    static BlobReferences find(KafkaSettings settings, Deletions deletions) {
        try (Admin admin = Admin.create(settings.admin())) {
            BlobReferences references = new BlobReferences(settings, admin, deletions);
            STATEFUL_STAGES.forEach(stage -> references
                    .changelogsOf(stage)
                    .forEach(changelog -> references.addNewest(changelog, BlobReferences::decodeState)));
            Topic.ALL.forEach(references::addRecords);
            references.addTransfers();
            return references;
        }
    }

    /** A blob is named by the prefix of its chunks' keys. */
    boolean isNeeded(String keyPrefix) {
        return keyPrefixes.contains(keyPrefix);
    }

    boolean wasOfDeletedPlan(String keyPrefix) {
        return ofDeletedPlans.contains(keyPrefix);
    }

    private List<String> changelogsOf(String stage) {
        List<String> changelogs = Futures.join(admin.listTopics().names()).stream()
                .filter(name -> name.startsWith(settings.prefix() + stage + "-") && name.endsWith("-changelog"))
                .toList();
        if (changelogs.isEmpty()) {
            throw new KafkaException("no blob is removed, since the state of " + stage + " cannot be found");
        }
        return changelogs;
    }

    /** On a compacted topic only the last record of each key counts. */
    private void addNewest(String topic, Function<ConsumerRecord<String, byte[]>, @Nullable IndexedRecord> decoder) {
        Map<String, Set<String>> prefixesByKey = new HashMap<>();
        read(topic, record -> {
            Set<String> found = new HashSet<>();
            IndexedRecord value = record.value() == null ? null : decoder.apply(record);
            if (value != null) {
                collect(value, deletions.cover(value) ? ofDeletedPlans : found);
            }
            prefixesByKey.compute(record.key(), (key, outdated) -> found.isEmpty() ? null : found);
        });
        prefixesByKey.values().forEach(keyPrefixes::addAll);
    }

    /** A plan that is moving between ingest's partitions is in no changelog. */
    private void addTransfers() {
        String topic = settings.nameOf(Topic.TRANSFERS);
        if (Futures.join(admin.listTopics().names()).contains(topic)) {
            read(topic, record -> {
                Object content = decodeState(record) instanceof Transfer transfer ? transfer.getContent() : null;
                if (content instanceof StoreEntry entry) {
                    IndexedRecord state = decodeState(record, Utils.toArray(entry.getValue()));
                    collect(state, deletions.cover(state) ? ofDeletedPlans : keyPrefixes);
                } else if (content instanceof ParentState parent
                        && !deletions.cover(parent.getPlan(), parent.getNumber())) {
                    // The parent may be deleted before its copy has a revision.
                    collect(parent, keyPrefixes);
                }
            });
        }
    }

    private static IndexedRecord decodeState(ConsumerRecord<String, byte[]> record) {
        return decodeState(record, record.value());
    }

    private static IndexedRecord decodeState(ConsumerRecord<String, byte[]> record, byte[] state) {
        for (Codec<?> codec : STATE_CODECS) {
            try {
                return codec.decode(state);
            } catch (BadInputException ignored) {
                // It is of another type.
            }
        }
        throw new KafkaException("no blob is removed, since this version cannot read the record at offset "
                + record.offset() + " of " + record.topic());
    }

    private void addRecords(Topic<?> topic) {
        if (topic.isCompacted()) {
            addNewest(settings.nameOf(topic), record -> decode(topic, record));
            return;
        }
        read(settings.nameOf(topic), record -> {
            IndexedRecord value = decode(topic, record);
            if (value != null) {
                boolean isVoid =
                        value instanceof Request request ? isOfDeletedPlan(request, record) : deletions.cover(value);
                collect(value, isVoid ? ofDeletedPlans : keyPrefixes);
            }
        });
    }

    /** A request's number may be above its offset plus one, which only its receipt tells. */
    private boolean isOfDeletedPlan(Request request, ConsumerRecord<String, byte[]> record) {
        if (!deletions.cover(request.getPlan(), RequestNames.revisionAt(record.offset()))) {
            return false;
        }
        ReceiptIndex.Answer answer = receipts().of(record.partition(), record.offset());
        return answer != null
                && (answer.outcome() != ReceiptOutcome.ACCEPTED
                        || deletions.cover(request.getPlan(), answer.revision()));
    }

    private @Nullable IndexedRecord decode(Topic<?> topic, ConsumerRecord<String, byte[]> record) {
        try {
            return settings.framing().decode(topic, record.value());
        } catch (BadInputException e) {
            passOver(topic, record, e);
            return null;
        }
    }

    /** No stage could follow a reference in an undecodable record either, unless ingest has a schema that this process lacks. */
    private void passOver(Topic<?> topic, ConsumerRecord<String, byte[]> record, BadInputException cause) {
        if (topic.equals(Topic.REQUESTS)
                && Framing.needsRegistry(topic, record.value())
                && !receipts().isRefused(record)) {
            throw new BrokerException("no blob is removed, since the request at offset " + record.offset() + " of "
                    + record.topic() + " cannot be read: " + cause.getMessage());
        }
    }

    /** Reads past the transactions that are open now, which may hide later ones that have been committed. */
    private void read(String topic, Consumer<ConsumerRecord<String, byte[]>> handler) {
        try (TopicReader reader = new TopicReader(settings).onBytes(topic, record -> {
            if (isReadable(record)) {
                handler.accept(record);
            }
        })) {
            Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
            reader.starts().keySet().forEach(partition -> latest.put(partition, OffsetSpec.latest()));
            Map<TopicPartition, Long> ends = new HashMap<>();
            Futures.join(admin.listOffsets(latest).all())
                    .forEach((partition, end) -> ends.put(partition, end.offset()));
            reader.readTo(ends, PATIENCE);
        }
    }

    /** A newer record may name any blob, in a field that this release does not know. One that was refused needs none. */
    private boolean isReadable(ConsumerRecord<String, byte[]> record) {
        boolean isNewer = VersionHeader.isNewer(record);
        if (isNewer
                && !(record.topic().equals(settings.nameOf(Topic.REQUESTS))
                        && receipts().isRefused(record))) {
            throw new BrokerException("no blob is removed, since " + new NewerRecordException(record).getMessage());
        }
        return !isNewer;
    }

    private ReceiptIndex receipts() {
        if (receipts == null) {
            receipts = ReceiptIndex.read(settings);
        }
        return receipts;
    }

    private static void collect(IndexedRecord record, Set<String> found) {
        SchemaVersions.blobsIn(record)
                .filter(blob -> blob.getContent() == null)
                .forEach(blob -> found.add(BlobStore.keyPrefix(blob)));
    }
}
