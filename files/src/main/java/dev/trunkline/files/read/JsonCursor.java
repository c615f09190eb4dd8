package dev.trunkline.files.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.JsonFields.Mistake;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Walks streamed JSON. It stands on one value at a time, and its errors name that value's line and field. */
public final class JsonCursor {
    /** A factory holds its depth limit, and the tables of names that make the next document quicker to read. */
    private static final Map<Long, JsonFactory> FACTORY_BY_DEPTH = new ConcurrentHashMap<>();

    private final JsonParser parser;
    private final Limits limits;

    public interface Document<T> {
        T parse(JsonCursor json) throws IOException;
    }

    interface Foreign {
        void meet(String name) throws IOException;
    }

    private JsonCursor(JsonParser parser, Limits limits) {
        this.parser = parser;
        this.limits = limits;
    }

    /** Parses the one value that the text holds. */
    public static <T> T parse(BufferedInputStream text, Limits limits, Document<T> document) throws IOException {
        if (BinaryForm.of(text) != BinaryForm.NONE) {
            throw BinaryForm.of(text).refusal();
        }
        JsonFactory factory = FACTORY_BY_DEPTH.computeIfAbsent(limits.most(Limit.JSON_DEPTH), JsonCursor::newFactory);
        try (JsonParser parser = factory.createParser(text)) {
            return new JsonCursor(parser, limits).parseWhole(document);
        }
    }

    private static JsonFactory newFactory(long depth) {
        return JsonFactory.builder()
                .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
                .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                // GeoJSON text sequences put it before each feature.
                .enable(JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
                // NaN is let through to be refused by its field's name.
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth((int) depth)
                        .build())
                .build();
    }

    private <T> T parseWhole(Document<T> document) throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw new BadInputException("is empty");
            }
            T result = document.parse(this);
            if (parser.nextToken() != null) {
                throw error("more follows the end of the JSON object; a file holds one");
            }
            return result;
        } catch (JsonProcessingException e) {
            throw new BadInputException("line " + parser.currentLocation().getLineNr() + ": " + describe(e), e);
        }
    }

    private String describe(JsonProcessingException e) {
        String message = e.getOriginalMessage();
        if (e instanceof JsonEOFException || message.contains("end-of-input")) {
            return "the JSON ends too soon; is the file cut short?";
        }
        if (message.contains("nesting depth")) {
            return limits.complaint(Limit.JSON_DEPTH, "the JSON's nesting depth is");
        }
        if (message.contains("Invalid UTF-8")) {
            return "not valid JSON in UTF-8; save the file as UTF-8, with plain quotes and spaces";
        }
        return "not valid JSON: " + message.replaceAll(" \\((for|not recognized) .*|, from `[^`]*`|: enable `.*", "");
    }

    Limits limits() {
        return limits;
    }

    /** Enters the object under the cursor. */
    Members object(JsonFields fields) throws IOException {
        expectObject(fields.kind());
        return new Members(fields);
    }

    void expectObject(String kind) throws IOException {
        if (!isObject()) {
            throw error(kind + " must be a JSON object, not " + found());
        }
    }

    /** Moves to the value of the object's next key and returns the key, or null at the object's end. */
    @Nullable
    String nextKey() throws IOException {
        String key = parser.nextFieldName();
        if (key != null) {
            parser.nextToken();
        }
        return key;
    }

    boolean isNull() {
        return parser.hasToken(JsonToken.VALUE_NULL);
    }

    /** For formats whose fields are not a fixed list. */
    public JsonParser tokens() {
        return parser;
    }

    public boolean isObject() {
        return parser.hasToken(JsonToken.START_OBJECT);
    }

    public boolean isArray() {
        return parser.hasToken(JsonToken.START_ARRAY);
    }

    /** How many objects and lists are open. */
    int depth() {
        return parser.getParsingContext().getNestingDepth();
    }

    /** Passes over the value if it is an object, and tells whether that has no fields. */
    boolean skipObject() throws IOException {
        boolean isEmpty = isObject();
        for (String key = isEmpty ? nextKey() : null; key != null; key = nextKey()) {
            isEmpty = false;
            parser.skipChildren();
        }
        return isEmpty;
    }

    boolean isEmptyText() throws IOException {
        return parser.hasToken(JsonToken.VALUE_STRING) && parser.getTextLength() == 0;
    }

    public void expectArray(String field) throws IOException {
        if (!isArray()) {
            throw error("\"" + field + "\" must be a list, not " + found());
        }
    }

    /** Moves to the array's next element. False at its end. */
    public boolean nextElement() throws IOException {
        return parser.nextToken() != JsonToken.END_ARRAY;
    }

    /** A string, or a number exactly as it is written. */
    public String text(String field) throws IOException {
        if (!isTextOrNumber() || isEmptyText()) {
            throw error("\"" + field + "\" must be text that is not empty, not " + found());
        }
        return parser.getText();
    }

    /** A number, bare or in quotes. */
    public double number(String field) throws IOException {
        // A bare fraction needs no text of its own. Adding zero turns -0 into 0.
        double value = parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
                ? parser.getDoubleValue() + 0.0
                : isTextOrNumber() ? Decimals.parse(parser.getText().strip()) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw error(Decimals.complaint("\"" + field + "\"", parser.getText()));
        }
        return value;
    }

    boolean flag(String field) throws IOException {
        return switch (parser.getText().strip().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw error("\"" + field + "\" must be true or false, not " + found());
        };
    }

    public BadInputException error(String cause) {
        return new BadInputException("line " + parser.currentTokenLocation().getLineNr() + ": " + cause);
    }

    private boolean isTextOrNumber() {
        return parser.hasToken(JsonToken.VALUE_STRING) || parser.currentToken().isNumeric();
    }

    private String found() throws IOException {
        return isObject() ? "an object" : isArray() ? "a list" : Quote.of(parser.getText());
    }

    /** The known fields of one object. Nulls and foreign fields are passed over. */
    final class Members {
        private final JsonFields fields;
        private @Nullable List<Suspect> suspects;
        private int seen;

        private BiConsumer<String, BadInputException> onSlip = (field, slip) -> {
            throw slip;
        };

        private Foreign onForeign = name -> {};

        private Members(JsonFields fields) {
            this.fields = fields;
        }

        /** Hands over each name that seems a slip for a field, in place of refusing it. */
        Members onSlip(BiConsumer<String, BadInputException> handler) {
            onSlip = handler;
            return this;
        }

        /** Shows the handler each field that is not known, with the cursor on its value, which it may read. */
        Members onForeign(Foreign handler) {
            onForeign = handler;
            return this;
        }

        /** Moves to the next field's value and returns its proper name, or null at the object's end. */
        @Nullable
        String next() throws IOException {
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                int index = fields.indexOf(name);
                if (parser.nextToken() == JsonToken.VALUE_NULL) {
                    continue;
                }
                if (index >= 0) {
                    return take(index);
                }
                noteIfSuspect(name);
                onForeign.meet(name);
                parser.skipChildren();
            }
            refuseSuspects();
            return null;
        }

        <T> T required(@Nullable T value, String field) {
            if (value == null) {
                throw error(fields.kind() + " has no \"" + field + "\"");
            }
            return value;
        }

        private String take(int index) {
            String name = fields.names().get(index);
            if (has(index)) {
                throw error(fields.kind() + " has \"" + name + "\" twice");
            }
            seen |= 1 << index;
            return name;
        }

        private boolean has(int index) {
            return index >= 0 && (seen & (1 << index)) != 0;
        }

        private void noteIfSuspect(String name) {
            Mistake mistake = fields.mistakeFor(name);
            if (mistake != null) {
                if (suspects == null) {
                    suspects = new ArrayList<>();
                }
                suspects.add(
                        new Suspect(name, mistake, parser.currentTokenLocation().getLineNr()));
            }
        }

        private void refuseSuspects() {
            for (Suspect suspect : suspects == null ? List.<Suspect>of() : suspects) {
                if (!has(fields.indexOf(suspect.mistake().standsFor()))) {
                    onSlip.accept(
                            suspect.mistake().standsFor(),
                            new BadInputException("line " + suspect.line() + ": " + fields.kind()
                                    + " has the unknown field " + Quote.of(suspect.name()) + "; "
                                    + suspect.mistake().advice()));
                }
            }
        }
    }

    private record Suspect(String name, Mistake mistake, int line) {}
}
