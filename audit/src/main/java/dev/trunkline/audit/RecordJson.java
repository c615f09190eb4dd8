package dev.trunkline.audit;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * Writes an Avro value as plain JSON: times in ISO 8601 and bytes in Base64. Avro's own JSON would wrap every optional
 * value in its type. Here only a choice between records is named, by a {@code type} field.
 */
final class RecordJson {
    private RecordJson() {}

    static void write(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value instanceof IndexedRecord record) {
            writeRecord(record, false, json);
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(String.valueOf(entry.getKey()));
                write(entry.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof ByteBuffer bytes) {
            json.writeBinary(Utils.toArray(bytes));
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            json.writeObject(value);
        } else {
            json.writeString(value.toString());
        }
    }

    private static void writeRecord(IndexedRecord record, boolean named, JsonGenerator json) throws IOException {
        json.writeStartObject();
        if (named) {
            json.writeStringField("type", record.getSchema().getName());
        }
        for (Schema.Field field : record.getSchema().getFields()) {
            json.writeFieldName(field.name());
            Object value = record.get(field.pos());
            if (value instanceof IndexedRecord inner) {
                writeRecord(inner, isChoice(field.schema()), json);
            } else {
                write(value, json);
            }
        }
        json.writeEndObject();
    }

    private static boolean isChoice(Schema schema) {
        return schema.isUnion() && schema.getTypes().size() > (schema.isNullable() ? 2 : 1);
    }
}
