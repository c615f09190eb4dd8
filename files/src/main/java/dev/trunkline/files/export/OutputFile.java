package dev.trunkline.files.export;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Source;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** A file that is replaced whole or not at all. A pipe or a device is written to, never replaced. */
public final class OutputFile {
    /** Process ids repeat, above all in containers. */
    private static final String PROCESS = ProcessHandle.current().pid() + "-" + System.nanoTime();

    private final Path file;
    private final String place;

    /** Text, which is stored as UTF-8. */
    public interface Content {
        void writeTo(Writer target) throws IOException;
    }

    public interface Bytes {
        void writeTo(OutputStream target) throws IOException;
    }

    /** The text as bytes. Their target is left flushed and open. */
    public static Bytes utf8(Content text) {
        return target -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(target, StandardCharsets.UTF_8));
            text.writeTo(writer);
            writer.flush();
        };
    }

    /** @param place begins each refusal */
    public OutputFile(Path file, String place) {
        this.file = file;
        this.place = place;
    }

    /** Throws a {@link BadInputException} if the file cannot be written, or is one of the inputs. */
    public void checkWritable(List<Path> inputs) {
        if (isDevice()) {
            return;
        }
        if (Files.isDirectory(file)) {
            throw refusal("it is a folder");
        }
        Path target = resolved(file);
        if (Files.exists(file)
                && inputs.stream().map(Source::fileOf).map(OutputFile::resolved).anyMatch(target::equals)) {
            throw refusal("it would overwrite an input file");
        }
        Path draft = draftFor(target);
        if (!Files.isDirectory(draft.resolveSibling("."))) {
            throw refusal("its folder does not exist");
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw refusal("it is read-only");
        }
        try {
            Files.delete(Files.createFile(draft));
        } catch (IOException e) {
            throw refusal("no file can be created in its folder");
        }
    }

    /** Throws an {@link UncheckedIOException}, whose message is written for the user, if the disk fails. */
    public void write(Content content) {
        writeBytes(utf8(content));
    }

    void writeBytes(Bytes content) {
        try {
            if (isDevice()) {
                store(content, file);
            } else {
                replace(resolved(file), content);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    boolean isDevice() {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    BadInputException refusal(String cause) {
        return new BadInputException(place + ": " + cause);
    }

    private static void replace(Path target, Bytes content) throws IOException {
        Path draft = draftFor(target);
        if (draft.getFileSystem().equals(FileSystems.getDefault())) {
            // Ctrl-C skips the finally block.
            draft.toFile().deleteOnExit();
        }
        try {
            store(content, draft, StandardOpenOption.CREATE_NEW);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void store(Bytes content, Path target, OpenOption... options) throws IOException {
        try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(target, options))) {
            content.writeTo(stream);
        }
    }

    /** A thread always uses the same name, since the JVM keeps each that it is to delete until it exits. */
    private static Path draftFor(Path target) {
        return target.resolveSibling(
                ".trunkline-" + PROCESS + "-" + Thread.currentThread().getId() + ".tmp");
    }

    /** Follows symbolic links, so that the link stays and its target is replaced. */
    private static Path resolved(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notThereYet) {
            return path.toAbsolutePath();
        }
    }
}
