package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.codec.Codec;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.SchemaParser;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's codec on the bytes that a release left on its topics, in its changelogs and in its blobs. */
class ReleasedRecordsTest {
    private static final Map<Long, Schema> FROZEN_BY_FINGERPRINT = new HashMap<>();
    private static final Set<String> FIRST_RECORD_TYPES = new TreeSet<>();

    private final Set<String> typesMet = new TreeSet<>();

    @BeforeAll
    static void readFrozenSchemas() throws IOException {
        for (int version = 1; ; version++) {
            try (InputStream in =
                    Request.class.getResourceAsStream("/dev/trunkline/schemas/frozen/" + version + ".avsc")) {
                if (in == null) {
                    return;
                }
                for (Schema type : new SchemaParser().parse(in).mainSchema().getTypes()) {
                    FROZEN_BY_FINGERPRINT.put(SchemaNormalization.parsingFingerprint64(type), type);
                    if (version == 1 && type.getType() == Schema.Type.RECORD) {
                        FIRST_RECORD_TYPES.add(type.getName());
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dev.trunkline.app.cli.Release#all")
    void everyRecordIsWrittenAgainByteForByte(Release release) {
        for (String topic : release.topics()) {
            assertThat(release.records(topic)).as(topic).isNotEmpty();
            // Each of the fixtures' blobs fits one chunk, so a chunk is a record too.
            release.records(topic).stream()
                    .map(Release.StoredRecord::value)
                    .filter(Objects::nonNull)
                    .forEach(this::rewrite);
        }

        assertThat(FIRST_RECORD_TYPES).isNotEmpty().isSubsetOf(typesMet);
    }

    private void rewrite(byte[] bytes) {
        long fingerprint = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
        try {
            rewrite(
                    Class.forName(FROZEN_BY_FINGERPRINT.get(fingerprint).getFullName())
                            .asSubclass(SpecificRecord.class),
                    bytes);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a released record type is gone or cannot be used", e);
        }
    }

    private <T extends SpecificRecord> void rewrite(Class<T> type, byte[] bytes) throws ReflectiveOperationException {
        Codec<T> codec = new Codec<>(type);
        T record = codec.decode(bytes);
        assertThat(codec.encode(record)).as(type.getSimpleName()).isEqualTo(bytes);
        // Java callers use the generated classes' own methods.
        Object generated = type.getMethod("fromByteBuffer", ByteBuffer.class).invoke(null, ByteBuffer.wrap(bytes));
        assertThat(type.getMethod("toByteBuffer").invoke(generated)).isEqualTo(ByteBuffer.wrap(bytes));
        visit(record);
    }

    private void visit(Object value) {
        if (value instanceof SpecificRecord record) {
            typesMet.add(record.getSchema().getName());
            record.getSchema().getFields().forEach(field -> visit(record.get(field.pos())));
        } else if (value instanceof Collection<?> items) {
            items.forEach(this::visit);
        }
        if (value instanceof Blob blob && blob.getContent() != null) {
            rewrite(Utils.toArray(blob.getContent()));
        }
    }
}
