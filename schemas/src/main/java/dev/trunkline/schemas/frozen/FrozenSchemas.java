package dev.trunkline.schemas.frozen;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.SchemaParser;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.SchemaStore;
import org.jspecify.annotations.Nullable;

/**
 * The schemas of every version that a release has had. Each version is one resource, {@code frozen/N.avsc}, that lists
 * all the types.
 */
public final class FrozenSchemas {
    /** Loaded at the first use, and not as soon as a generated class asks for its store. */
    private static final class Loaded {
        static final List<List<Schema>> VERSIONS = load();
        static final Map<Long, Frozen> BY_FINGERPRINT = index(VERSIONS);
    }

    /** A type's schema, and the first version that had it in this form. */
    public record Frozen(Schema schema, int version) {}

    private FrozenSchemas() {}

    /** Only the type's own schemas: Avro would read a record of another type too, wherever the defaults allow. */
    public static SchemaStore storeFor(Schema type) {
        return fingerprint -> {
            Frozen frozen = find(fingerprint);
            return frozen != null && frozen.schema().getFullName().equals(type.getFullName()) ? frozen.schema() : null;
        };
    }

    /** For the generated constructors of frozen versions, which lack the later fields. The caller may change it. */
    public static @Nullable Object defaultOf(Schema.Field field, GenericData model) {
        return model.deepCopy(field.schema(), model.getDefaultValue(field));
    }

    public static @Nullable Frozen find(long fingerprint) {
        return Loaded.BY_FINGERPRINT.get(fingerprint);
    }

    /** One type's schemas, oldest first. */
    public static Stream<Schema> versionsOf(String fullName) {
        return Loaded.VERSIONS.stream()
                .flatMap(List::stream)
                .filter(schema -> schema.getFullName().equals(fullName));
    }

    /** Oldest first. */
    static List<List<Schema>> versions() {
        return Loaded.VERSIONS;
    }

    private static Map<Long, Frozen> index(List<List<Schema>> versions) {
        Map<Long, Frozen> byFingerprint = new HashMap<>();
        for (int version = 1; version <= versions.size(); version++) {
            for (Schema schema : versions.get(version - 1)) {
                byFingerprint.putIfAbsent(
                        SchemaNormalization.parsingFingerprint64(schema), new Frozen(schema, version));
            }
        }
        return byFingerprint;
    }

    private static List<List<Schema>> load() {
        List<List<Schema>> versions = new ArrayList<>();
        while (true) {
            String name = "/dev/trunkline/schemas/frozen/" + (versions.size() + 1) + ".avsc";
            try (InputStream in = FrozenSchemas.class.getResourceAsStream(name)) {
                if (in == null) {
                    return List.copyOf(versions);
                }
                versions.add(new SchemaParser().parse(in).mainSchema().getTypes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
