package dev.trunkline.files.read;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.ProblemKind;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a checked instance from JSON, STP or a CSV of points or edges, plain or gzipped. The content decides the format, never
 * the name.
 */
public final class InstanceReader {
    private static final int HEAD_BYTES = 1 << 13;
    private static final Pattern STP = Pattern.compile("(?im)^\\h*(33D32945|STP\\h+File|SECTION\\h+\\w+\\h*$)");
    private static final Pattern TABLE = Pattern.compile("(?im)^[^#\\r\\n]*[,;\\t|]|^x$");

    private InstanceReader() {}

    public static Instance read(Path file) {
        return read(Source.of(file), null);
    }

    /** Reads a stream, which stays open. Errors begin with the name. */
    public static Instance read(InputStream stream, String name) {
        return read(Source.of(name, stream), null);
    }

    /** A table of points does not say which problem it poses. It is read for the given one, or for cable-trench. */
    public static Instance read(Source source, @Nullable ProblemKind pointsProblem) {
        ProblemKind problem = Objects.requireNonNullElse(pointsProblem, CableTrenchKind.CABLE_TRENCH);
        return source.read((text, storedBytes) -> switch (TextInput.firstVisibleByte(text)) {
            case -1 -> throw new BadInputException("is empty");
            case '{', '[' ->
                JsonCursor.parse(
                        text, source.limits(), json -> new JsonInstanceParser(json).parse(source, pointsProblem));
            default ->
                isTable(text)
                        ? parseTable(text.readAllBytes(), source, problem)
                        : new StpParser(new StpScanner(text), storedBytes, source.limits()).parse();
        });
    }

    private static Instance parseTable(byte[] text, Source source, ProblemKind pointsProblem) throws IOException {
        Instance graph = GraphTables.parseIfEdges(text, source);
        return graph != null ? graph : PointsParser.parse(text, source, pointsProblem);
    }

    private static boolean isTable(BufferedInputStream text) throws IOException {
        text.mark(HEAD_BYTES);
        String head = new String(text.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        text.reset();
        return !STP.matcher(head).find() && TABLE.matcher(head).find();
    }
}
