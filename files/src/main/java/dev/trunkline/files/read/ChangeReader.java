package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InstanceChange;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Reads a change from JSON or CSV, plain or gzipped. The content decides the format, never the name. */
public final class ChangeReader {
    private ChangeReader() {}

    public static InstanceChange read(Source source) {
        return source.read((text, storedBytes) -> switch (TextInput.firstVisibleByte(text)) {
            case -1 -> throw new BadInputException("is empty");
            case '{', '[' -> parseJson(text);
            default -> CsvChangeParser.parse(text, source);
        });
    }

    /** Reads a stream of JSON, which stays open. Errors begin with the name. */
    public static InstanceChange readJson(String name, InputStream stream) {
        return TextInput.read(stream, name, 0, (text, storedBytes) -> parseJson(text));
    }

    private static InstanceChange parseJson(BufferedInputStream text) throws IOException {
        return JsonCursor.parse(text, json -> new JsonChangeParser(json).parse());
    }
}
