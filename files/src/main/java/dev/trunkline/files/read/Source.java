package dev.trunkline.files.read;

import dev.trunkline.core.limits.Limits;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A named input, be it a file or an upload, and where to tell the user what was assumed in reading it. */
public final class Source {
    private final String name;
    private final Opener opener;
    private final @Nullable Charset codePage;
    private final Consumer<String> notes;
    private final Limits limits;

    private interface Opener {
        <T> T read(Limits limits, Parser<T> parser);
    }

    public interface Parser<T> {
        /** Parses UTF-8 text. The size is that of the stored input, or zero when it is not known. */
        T parse(BufferedInputStream text, long storedBytes) throws IOException;
    }

    private Source(String name, Opener opener) {
        this(name, opener, null, note -> {}, Limits.DEFAULTS);
    }

    private Source(String name, Opener opener, @Nullable Charset codePage, Consumer<String> notes, Limits limits) {
        this.name = name;
        this.opener = opener;
        this.codePage = codePage;
        this.notes = notes;
        this.limits = limits;
    }

    public static Source of(Path file) {
        return new Source(file.toString(), new Opener() {
            @Override
            public <T> T read(Limits limits, Parser<T> parser) {
                return TextInput.read(file, limits, parser);
            }
        });
    }

    /** A stream, which can be read once and stays open. */
    public static Source of(String name, InputStream stream) {
        return new Source(name, new Opener() {
            @Override
            public <T> T read(Limits limits, Parser<T> parser) {
                return TextInput.read(stream, name, 0, limits, parser);
            }
        });
    }

    public static Source of(String name, byte[] content) {
        return new Source(name, new Opener() {
            @Override
            public <T> T read(Limits limits, Parser<T> parser) {
                return TextInput.read(new ByteArrayInputStream(content), name, content.length, limits, parser);
            }
        });
    }

    /** Names the code page of text that is not Unicode. */
    public Source withCodePage(@Nullable Charset charset) {
        return new Source(name, opener, charset, notes, limits);
    }

    public Source withNotes(Consumer<String> listener) {
        return new Source(name, opener, codePage, listener, limits);
    }

    public Source withLimits(Limits chosen) {
        return new Source(name, opener, codePage, notes, chosen);
    }

    public Limits limits() {
        return limits;
    }

    public String name() {
        return name;
    }

    public @Nullable Charset codePage() {
        return codePage;
    }

    /** Parses the unzipped content. Errors begin with the name. */
    public <T> T read(Parser<T> parser) {
        return opener.read(limits, parser);
    }

    public void note(String remark) {
        notes.accept(name + ": " + remark);
    }
}
