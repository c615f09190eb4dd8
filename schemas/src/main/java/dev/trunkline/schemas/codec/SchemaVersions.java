package dev.trunkline.schemas.codec;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.frozen.FrozenSchemas;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Which version of the schemas a reader needs for a record, and for the blobs that it names. */
public final class SchemaVersions {
    public static final int FIRST = 1;

    /** That of the files in src/main/avro. Raise it with the first change to them after a version is frozen. */
    public static final int CURRENT = 2;

    private static final short MARKER = 0x01C3;
    private static final int FRAME_BYTES = Short.BYTES + Long.BYTES;
    private static final Pattern VERSIONED_UPLOAD = Pattern.compile("schema-([1-9][0-9]{0,8})-");
    private static final Map<String, Codec<?>> CODEC_BY_TYPE = new ConcurrentHashMap<>();

    private static final Map<Schema, List<Schema.Field>> BLOB_FIELDS_BY_TYPE = new ConcurrentHashMap<>();

    /** A record is sent just after it is encoded, and need not be decoded again for its blobs. */
    private static final ThreadLocal<@Nullable Encoded> LAST_ENCODED = new ThreadLocal<>();

    private record Encoded(WeakReference<byte[]> bytes, int versionOfBlobs) {}

    private SchemaVersions() {}

    static void noteEncoded(SpecificRecord value, byte[] bytes) {
        LAST_ENCODED.set(new Encoded(new WeakReference<>(bytes), ofBlobsIn(value)));
    }

    private static int ofBlobsIn(Object value) {
        return blobsIn(value).mapToInt(SchemaVersions::declaredBy).max().orElse(FIRST);
    }

    /** For bytes that this process writes, so never above {@link #CURRENT}. */
    public static int neededFor(byte[] record) {
        ByteBuffer bytes = ByteBuffer.wrap(record);
        FrozenSchemas.Frozen frozen = frozenSchemaOf(bytes);
        if (frozen == null) {
            return ofEncoding(bytes);
        }
        try {
            Encoded last = LAST_ENCODED.get();
            int ofBlobs = last != null && last.bytes().refersTo(record)
                    ? last.versionOfBlobs()
                    : ofBlobsIn(codecOf(frozen.schema()).decode(record));
            return Math.min(CURRENT, Math.max(frozen.version(), ofBlobs));
        } catch (BadInputException e) {
            return frozen.version();
        }
    }

    /** A unique name for the chunks of this content. Above the first version it tells which, to spare a look inside. */
    public static String uploadName(byte[] content) {
        int version = ofEncoding(ByteBuffer.wrap(content));
        return (version == FIRST ? "" : "schema-" + version + "-") + UUID.randomUUID();
    }

    /** Refuses content that is newer than its reference says, since an older stage would take it for damaged. */
    public static void checkDeclared(Blob blob, byte[] content) {
        int version = ofEncoding(ByteBuffer.wrap(content));
        if (version > declaredBy(blob)) {
            throw new BadInputException("blob " + blob.getSha256() + " holds a record of schema version " + version
                    + ", so its upload name must start with \"schema-" + version + "-\"");
        }
    }

    /** The references in a value. It walks any record, so that a field that is added later cannot be forgotten. */
    public static Stream<Blob> blobsIn(@Nullable Object value) {
        Stream.Builder<Blob> found = Stream.builder();
        collect(value, found);
        return found.build();
    }

    private static void collect(@Nullable Object value, Stream.Builder<Blob> found) {
        if (value instanceof Blob blob) {
            found.add(blob);
        } else if (value instanceof IndexedRecord record) {
            blobFields(record.getSchema()).forEach(field -> collect(record.get(field.pos()), found));
        } else if (value instanceof Collection<?> items) {
            items.forEach(item -> collect(item, found));
        } else if (value instanceof Map<?, ?> entries) {
            collect(entries.values(), found);
        }
    }

    /** Leaves out those that can hold no blob, such as a design's long lists. */
    private static List<Schema.Field> blobFields(Schema record) {
        return BLOB_FIELDS_BY_TYPE.computeIfAbsent(
                record,
                type -> type.getFields().stream()
                        .filter(field -> mayHoldBlob(field.schema()))
                        .toList());
    }

    private static boolean mayHoldBlob(Schema schema) {
        return switch (schema.getType()) {
            case RECORD ->
                schema.getFullName().equals(Blob.class.getName())
                        || schema.getFields().stream().anyMatch(field -> mayHoldBlob(field.schema()));
            case UNION -> schema.getTypes().stream().anyMatch(SchemaVersions::mayHoldBlob);
            case ARRAY -> mayHoldBlob(schema.getElementType());
            case MAP -> mayHoldBlob(schema.getValueType());
            default -> false;
        };
    }

    /** The version of a blob's content, from its reference alone. */
    public static int declaredBy(Blob blob) {
        if (blob.getContent() != null) {
            return ofEncoding(blob.getContent());
        }
        Matcher upload = VERSIONED_UPLOAD.matcher(String.valueOf(blob.getUpload()));
        return upload.lookingAt() ? Integer.parseInt(upload.group(1)) : FIRST;
    }

    private static int ofEncoding(ByteBuffer bytes) {
        FrozenSchemas.Frozen frozen = frozenSchemaOf(bytes);
        if (frozen != null) {
            return frozen.version();
        }
        return isFramed(bytes) ? CURRENT : FIRST;
    }

    private static FrozenSchemas.@Nullable Frozen frozenSchemaOf(ByteBuffer bytes) {
        return isFramed(bytes) ? FrozenSchemas.find(littleEndian(bytes).getLong(Short.BYTES)) : null;
    }

    private static boolean isFramed(ByteBuffer bytes) {
        return bytes.remaining() >= FRAME_BYTES && littleEndian(bytes).getShort(0) == MARKER;
    }

    private static ByteBuffer littleEndian(ByteBuffer bytes) {
        return bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    private static Codec<?> codecOf(Schema schema) {
        return CODEC_BY_TYPE.computeIfAbsent(schema.getFullName(), name -> {
            try {
                return new Codec<>(Class.forName(name).asSubclass(SpecificRecord.class));
            } catch (ClassNotFoundException | ClassCastException e) {
                throw new BadInputException(name + " is not a record type", e);
            }
        });
    }
}
