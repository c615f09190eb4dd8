package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InstanceChange;
import java.io.BufferedInputStream;
import java.io.IOException;

/** Reads a change from JSON or CSV, plain or gzipped. The content decides the format, never the name. */
public final class ChangeReader {
    private ChangeReader() {}

    public static InstanceChange read(Source source) {
        return source.read((text, storedBytes) -> switch (TextInput.firstVisibleByte(text)) {
            case -1 -> throw new BadInputException("is empty");
            case '{', '[' -> parseJson(text, source);
            default -> CsvChangeParser.parse(text, source);
        });
    }

    /** Reads JSON alone. */
    public static InstanceChange readJson(Source source) {
        return source.read((text, storedBytes) -> parseJson(text, source));
    }

    private static InstanceChange parseJson(BufferedInputStream text, Source source) throws IOException {
        return JsonCursor.parse(text, source.limits(), json -> new JsonChangeParser(json).parse());
    }
}
