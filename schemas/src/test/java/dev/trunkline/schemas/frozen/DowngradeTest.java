package dev.trunkline.schemas.frozen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaParser;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DowngradeTest {
    private static final Schema OLD = parse("""
            {"type": "record", "name": "Plan", "fields": [
              {"name": "column", "type": "bytes"},
              {"name": "nodes", "type": {"type": "array", "items":
                {"type": "record", "name": "Node", "fields": [{"name": "id", "type": "string"}]}}},
              {"name": "states", "type": {"type": "map", "values":
                {"type": "enum", "name": "State", "symbols": ["OPEN", "SHUT"]}}},
              {"name": "action", "type": ["null", "Node"]},
              {"name": "dropped", "type": "int", "default": 7}]}""");

    private static final Schema TODAY = parse("""
            {"type": "record", "name": "Plan", "fields": [
              {"name": "label", "type": "string", "default": "none"},
              {"name": "column", "type": "bytes"},
              {"name": "nodes", "type": {"type": "array", "items":
                {"type": "record", "name": "Node", "fields": [
                  {"name": "homes", "type": "int", "default": 1}, {"name": "id", "type": "string"}]}}},
              {"name": "states", "type": {"type": "map", "values":
                {"type": "enum", "name": "State", "symbols": ["PLANNED", "OPEN", "SHUT"]}}},
              {"name": "action", "type": ["null", "long", "Node"]},
              {"name": "extra", "type": ["null", "bytes"], "default": null},
              {"name": "limit", "type": ["double", "null"], "default": 0},
              {"name": "lines", "type": {"type": "map", "values": "double"}, "default": {}}]}""");

    private static final Downgrade DOWNGRADE = Downgrade.between(TODAY, OLD, GenericData.get());
    private static final ByteBuffer COLUMN = ByteBuffer.wrap(new byte[] {1, 2, 3});

    @Test
    void aValueThatUsesNothingNewHasTheOldBytes() throws IOException {
        BinaryMessageEncoder<Object> encoder = new BinaryMessageEncoder<>(GenericData.get(), OLD);
        GenericRecord today = plan(TODAY);
        today.put("label", "none");
        today.put("lines", Map.of());

        assertThat(encoder.encode(DOWNGRADE.apply(today))).isEqualTo(encoder.encode(plan(OLD)));
    }

    @Test
    void aColumnIsNotCopied() {
        assertThat(((GenericRecord) DOWNGRADE.apply(plan(TODAY))).get("column")).isSameAs(COLUMN);
    }

    static Stream<Arguments> newContent() {
        GenericRecord flats = node(TODAY);
        flats.put("homes", 12);
        return Stream.of(
                Arguments.of("label", "north"),
                Arguments.of("extra", ByteBuffer.allocate(0)),
                Arguments.of("limit", null),
                Arguments.of("limit", -0.0),
                Arguments.of("lines", Map.of("splitters", 0.0)),
                Arguments.of("nodes", List.of(node(TODAY), flats)),
                Arguments.of("action", flats),
                Arguments.of("action", 5L),
                Arguments.of("states", states(TODAY, "PLANNED")));
    }

    @ParameterizedTest
    @MethodSource("newContent")
    void anythingNewDoesNotFit(String field, Object value) {
        GenericRecord plan = plan(TODAY);
        plan.put(field, value);

        assertThat(DOWNGRADE.apply(plan)).isSameAs(Downgrade.DOES_NOT_FIT);
    }

    private static GenericRecord plan(Schema schema) {
        return new GenericRecordBuilder(schema)
                .set("column", COLUMN)
                .set("nodes", List.of(node(schema)))
                .set("states", states(schema, "SHUT"))
                .set("action", node(schema))
                .build();
    }

    private static GenericRecord node(Schema plan) {
        return new GenericRecordBuilder(plan.getField("nodes").schema().getElementType())
                .set("id", "mill")
                .build();
    }

    private static Map<String, Object> states(Schema plan, String symbol) {
        return Map.of(
                "lane",
                new GenericData.EnumSymbol(plan.getField("states").schema().getValueType(), symbol));
    }

    private static Schema parse(String json) {
        return new SchemaParser().parse(json).mainSchema();
    }
}
