package dev.trunkline.schemas.frozen;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Puts a value into the shape of an older schema, if that loses nothing: every field that the older schema lacks must
 * be null or at its default, and no union branch or enum symbol that it lacks may be in use.
 *
 * <p>The two schemas are compared once. Parts that are the same in both, such as columns and lists of ids, are passed
 * on without a look.
 */
@FunctionalInterface
interface Downgrade {
    /** The result for a value that the older schema cannot hold. */
    Object DOES_NOT_FIT = new Object();

    @Nullable
    Object apply(@Nullable Object value);

    static Downgrade between(Schema today, Schema old, GenericData model) {
        if (SchemaNormalization.toParsingForm(today).equals(SchemaNormalization.toParsingForm(old))) {
            return value -> value;
        } else if (today.isUnion()) {
            List<Downgrade> branches = today.getTypes().stream()
                    .map(branch -> between(branch, old, model))
                    .toList();
            return value -> branches.get(model.resolveUnion(today, value)).apply(value);
        } else if (old.isUnion()) {
            Integer branch = old.getIndexNamed(today.getFullName());
            return branch == null
                    ? value -> DOES_NOT_FIT
                    : between(today, old.getTypes().get(branch), model);
        } else if (!today.getFullName().equals(old.getFullName())) {
            return value -> DOES_NOT_FIT;
        }
        return switch (today.getType()) {
            case RECORD -> ofRecords(today, old, model);
            case ENUM -> ofSymbols(old);
            case ARRAY -> ofLists(between(today.getElementType(), old.getElementType(), model));
            case MAP -> ofMaps(between(today.getValueType(), old.getValueType(), model));
            default -> value -> DOES_NOT_FIT;
        };
    }

    private static Downgrade ofRecords(Schema today, Schema old, GenericData model) {
        List<Predicate<IndexedRecord>> addedFieldsUnused = today.getFields().stream()
                .filter(field -> old.getField(field.name()) == null)
                .map(field -> isUnused(field, model))
                .toList();
        List<Downgrade> keptFields = old.getFields().stream()
                .map(field -> ofField(today, field, model))
                .toList();
        return value -> {
            if (!(value instanceof IndexedRecord record)
                    || !addedFieldsUnused.stream().allMatch(unused -> unused.test(record))) {
                return DOES_NOT_FIT;
            }
            GenericData.Record older = new GenericData.Record(old);
            for (int position = 0; position < keptFields.size(); position++) {
                Object kept = keptFields.get(position).apply(record);
                if (kept == DOES_NOT_FIT) {
                    return DOES_NOT_FIT;
                }
                older.put(position, kept);
            }
            return older;
        };
    }

    /** From one of today's records to the value of an old field. */
    private static Downgrade ofField(Schema today, Schema.Field old, GenericData model) {
        Schema.Field field = today.getField(old.name());
        if (field == null) {
            return record -> old.hasDefaultValue() ? model.getDefaultValue(old) : DOES_NOT_FIT;
        }
        Downgrade content = between(field.schema(), old.schema(), model);
        return value -> value instanceof IndexedRecord record ? content.apply(record.get(field.pos())) : DOES_NOT_FIT;
    }

    private static Downgrade ofSymbols(Schema old) {
        return symbol -> old.hasEnumSymbol(String.valueOf(symbol))
                ? new GenericData.EnumSymbol(old, String.valueOf(symbol))
                : DOES_NOT_FIT;
    }

    private static Downgrade ofLists(Downgrade ofItem) {
        return value -> {
            if (!(value instanceof Collection<?> items)) {
                return DOES_NOT_FIT;
            }
            List<@Nullable Object> older = new ArrayList<>(items.size());
            items.forEach(item -> older.add(ofItem.apply(item)));
            return older.contains(DOES_NOT_FIT) ? DOES_NOT_FIT : older;
        };
    }

    private static Downgrade ofMaps(Downgrade ofValue) {
        return value -> {
            if (!(value instanceof Map<?, ?> entries)) {
                return DOES_NOT_FIT;
            }
            Map<Object, @Nullable Object> older = new LinkedHashMap<>();
            entries.forEach((key, item) -> older.put(key, ofValue.apply(item)));
            return older.containsValue(DOES_NOT_FIT) ? DOES_NOT_FIT : older;
        };
    }

    /** Compares encodings, since Java's classes for equal Avro values differ. Sizes settle it for a large value. */
    private static Predicate<IndexedRecord> isUnused(Schema.Field field, GenericData model) {
        if (!field.hasDefaultValue()) {
            return record -> false;
        }
        Object fallback = model.getDefaultValue(field);
        if (fallback == null) {
            return record -> record.get(field.pos()) == null;
        }
        byte[] fallbackBytes = encode(fallback, field.schema(), model);
        return record -> {
            Object value = record.get(field.pos());
            // In a union null is a value of its own. Elsewhere it is a field that was never set.
            return value == null
                    ? !field.schema().isNullable()
                    : size(value) == size(fallback)
                            && Arrays.equals(encode(value, field.schema(), model), fallbackBytes);
        };
    }

    private static int size(Object value) {
        if (value instanceof Collection<?> items) {
            return items.size();
        } else if (value instanceof Map<?, ?> entries) {
            return entries.size();
        }
        return value instanceof ByteBuffer bytes ? bytes.remaining() : 0;
    }

    @SuppressWarnings("unchecked") // Avro's factory method is raw.
    private static byte[] encode(Object value, Schema schema, GenericData model) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            model.createDatumWriter(schema).write(value, EncoderFactory.get().directBinaryEncoder(bytes, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
