package dev.trunkline.files.read;

import java.io.ByteArrayInputStream;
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

    private interface Opener {
        <T> T read(TextInput.Parser<T> parser);
    }

    private Source(String name, Opener opener, @Nullable Charset codePage, Consumer<String> notes) {
        this.name = name;
        this.opener = opener;
        this.codePage = codePage;
        this.notes = notes;
    }

    public static Source of(Path file) {
        Opener opener = new Opener() {
            @Override
            public <T> T read(TextInput.Parser<T> parser) {
                return TextInput.read(file, parser);
            }
        };
        return new Source(file.toString(), opener, null, note -> {});
    }

    /** A stream, which can be read once and stays open. */
    public static Source of(String name, InputStream stream) {
        Opener opener = new Opener() {
            @Override
            public <T> T read(TextInput.Parser<T> parser) {
                return TextInput.read(stream, name, 0, parser);
            }
        };
        return new Source(name, opener, null, note -> {});
    }

    public static Source of(String name, byte[] content) {
        Opener opener = new Opener() {
            @Override
            public <T> T read(TextInput.Parser<T> parser) {
                return TextInput.read(new ByteArrayInputStream(content), name, content.length, parser);
            }
        };
        return new Source(name, opener, null, note -> {});
    }

    /** Names the code page of text that is not Unicode. */
    public Source withCodePage(@Nullable Charset charset) {
        return new Source(name, opener, charset, notes);
    }

    public Source withNotes(Consumer<String> listener) {
        return new Source(name, opener, codePage, listener);
    }

    public String name() {
        return name;
    }

    public @Nullable Charset codePage() {
        return codePage;
    }

    /** Parses the unzipped content. Errors begin with the name. */
    public <T> T read(TextInput.Parser<T> parser) {
        return opener.read(parser);
    }

    public void note(String remark) {
        notes.accept(name + ": " + remark);
    }
}
