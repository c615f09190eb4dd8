package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bytes of an input as they are stored, and those of the files that lie beside it. */
interface Stored {
    InputStream open() throws IOException;

    /** Zero when it is not known. */
    default long size() throws IOException {
        return 0;
    }

    default @Nullable Path file() {
        return null;
    }

    /** The file of the same name that has another extension, in any letter case. */
    default Optional<Stored> beside(String extension) throws IOException {
        return Optional.empty();
    }

    /** The name without its extension and any .gz, in lower case. */
    static String stem(String name) {
        return name.toLowerCase(Locale.ROOT).replaceFirst("(\\.shp\\.xml|\\.\\w+)(\\.gz)?$", "");
    }

    static boolean isBeside(String name, String other, String extension) {
        return (stem(name) + "." + extension).equalsIgnoreCase(other);
    }

    record OnDisk(Path path) implements Stored {
        @Override
        public InputStream open() throws IOException {
            if (Files.isDirectory(path)) {
                throw new BadInputException("is a folder, not a file");
            }
            return Files.newInputStream(path);
        }

        @Override
        public long size() throws IOException {
            return Files.size(path);
        }

        @Override
        public Path file() {
            return path;
        }

        @Override
        public Optional<Stored> beside(String extension) throws IOException {
            String name = String.valueOf(path.getFileName());
            try (Stream<Path> folder = Files.list(path.toAbsolutePath().resolveSibling("."))) {
                List<Path> found = folder.filter(
                                other -> isBeside(name, String.valueOf(other.getFileName()), extension))
                        .sorted()
                        .toList();
                // Roads.shp and roads.shp may share a folder.
                String exact =
                        name.substring(0, Math.min(name.length(), stem(name).length()));
                return Stream.concat(
                                found.stream()
                                        .filter(other -> String.valueOf(other.getFileName())
                                                .startsWith(exact)),
                                found.stream())
                        .findFirst()
                        .map(OnDisk::new);
            }
        }
    }

    record InMemory(byte[] content) implements Stored {
        @Override
        public InputStream open() {
            return new ByteArrayInputStream(content);
        }

        @Override
        public long size() {
            return content.length;
        }
    }

    /** A caller's stream, which stays open. */
    record Streamed(InputStream stream) implements Stored {
        @Override
        public InputStream open() {
            return new FilterInputStream(stream) {
                @Override
                public void close() {}
            };
        }
    }

    /** An upload, with the others that came with it by their names. */
    record Accompanied(Stored main, String name, Map<String, Stored> others) implements Stored {
        @Override
        public InputStream open() throws IOException {
            return main.open();
        }

        @Override
        public Optional<Stored> beside(String extension) throws IOException {
            Optional<Stored> given = others.entrySet().stream()
                    .filter(other -> isBeside(name, other.getKey(), extension))
                    .map(Map.Entry::getValue)
                    .findFirst();
            return given.isPresent() ? given : main.beside(extension);
        }
    }
}
