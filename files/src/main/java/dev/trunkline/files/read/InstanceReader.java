package dev.trunkline.files.read;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.ProblemKind;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a checked instance from JSON, STP or a table of points or edges, plain or gzipped. The content decides the format, never
 * the name.
 */
public final class InstanceReader {
    private static final int HEAD_BYTES = 1 << 13;
    private static final Pattern STP = Pattern.compile("(?im)^\\h*(33D32945|STP\\h+File|SECTION\\h+\\w+\\h*$)");
    private static final Pattern TABLE = Pattern.compile("(?im)^[^#\\r\\n]*[,;\\t|]|^x$");

    private static final Pattern XML = Pattern.compile("\\s*<([?!]|kml|osm)");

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
        return readWith(source, new GraphOptions(pointsProblem, null));
    }

    public static Instance readWith(Source source, GraphOptions options) {
        return source.read((text, storedBytes) -> {
            int first = TextInput.firstVisibleByte(text);
            boolean isJson = first == '{' || first == '[';
            if (first == -1) {
                throw new BadInputException("is empty");
            } else if (first == '<'
                    && XML.matcher(TextInput.head(text, HEAD_BYTES)).lookingAt()) {
                throw new BadInputException(
                        "is XML; give a map in KML or from OpenStreetMap with --streets or --premises");
            } else if (!isJson && isTable(text)) {
                return parseTable(text.readAllBytes(), source, options);
            }
            source.portion().requireUnnamed();
            if (isJson) {
                return JsonCursor.parse(
                        text,
                        source.limits(),
                        json -> new JsonInstanceParser(json, options.costName()).parse(source, options.problem()));
            }
            options.refuseCostName();
            return new StpParser(new StpScanner(text), storedBytes, source.limits()).parse();
        });
    }

    private static Instance parseTable(byte[] text, Source source, GraphOptions options) throws IOException {
        Instance graph = GraphTables.parseIfEdges(text, source, options);
        if (graph != null) {
            return graph;
        }
        options.refuseCostName();
        return PointsParser.parse(
                text, source, Objects.requireNonNullElse(options.problem(), CableTrenchKind.CABLE_TRENCH));
    }

    private static boolean isTable(BufferedInputStream text) throws IOException {
        String head = TextInput.head(text, HEAD_BYTES);
        return BinaryForm.of(text) != BinaryForm.NONE
                || (!STP.matcher(head).find() && (TABLE.matcher(head).find() || SpacedEdges.beginWithCosts(head)));
    }
}
