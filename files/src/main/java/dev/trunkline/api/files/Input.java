package dev.trunkline.api.files;

import dev.trunkline.files.read.Source;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;

/** A file or a stream to read, plain or gzipped. Its content decides its format, never its name. */
public final class Input {
    private final Source source;

    private Input(Source source) {
        this.source = source;
    }

    /** A file. That of a shapefile is the .shp, whose side files are found beside it. */
    public static Input of(Path file) {
        return new Input(Source.of(file));
    }

    /** A stream, which can be read once and is left open. Errors and notes begin with the name. */
    public static Input of(String name, InputStream stream) {
        return new Input(Source.of(Objects.requireNonNull(name, "name"), Objects.requireNonNull(stream, "stream")));
    }

    /** One layer of a GeoPackage or a zip archive, one folder of KML, or one sheet of a workbook. */
    public Input layer(String name) {
        return new Input(source.withLayer(Objects.requireNonNull(name, "name")));
    }

    Source source() {
        return source;
    }

    @Override
    public String toString() {
        return source.name();
    }
}
