package dev.trunkline.files.read;

import dev.trunkline.core.limits.Limits;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A named input, be it a file or an upload, and where to tell the user what was assumed in reading it. */
public final class Source {
    private static final Pattern UPLOADED_LAYER =
            Pattern.compile("(?is).*?\\.(?:gpkg|zip|xls[xm]|km[lz])(?:\\.gz)?:(.+)");
    private static final Pattern SIDE_FILE =
            Pattern.compile("(?is).*\\.(dbf|shx|prj|cpg|qpj|qmd|qix|sbn|sbx|shp\\.xml)");

    private final String name;
    private final Opener opener;
    private final @Nullable Charset codePage;
    private final Consumer<String> notes;
    private final Limits limits;
    private final BadRows.Policy badRows;

    private record Opener(Stored stored, Portion portion) {}

    public interface Parser<T> {
        /** Parses UTF-8 text or a binary format. The size is that of the stored input, or zero when it is not known. */
        T parse(BufferedInputStream text, long storedBytes) throws IOException;
    }

    private Source(String name, Stored stored, String layer) {
        this(
                name,
                new Opener(stored, new Portion(layer, Subject.ANYTHING)),
                null,
                note -> {},
                Limits.DEFAULTS,
                BadRows.Policy.REFUSE);
    }

    private Source(
            String name,
            Opener opener,
            @Nullable Charset codePage,
            Consumer<String> notes,
            Limits limits,
            BadRows.Policy badRows) {
        this.name = name;
        this.opener = opener;
        this.codePage = codePage;
        this.notes = notes;
        this.limits = limits;
        this.badRows = badRows;
    }

    /** A file, or one of its layers as FILE:LAYER. */
    public static Source of(Path given) {
        Path file = fileOf(given);
        String layer = file.equals(given)
                ? ""
                : given.toString().substring(file.toString().length() + 1);
        return new Source(given.toString(), new Stored.OnDisk(file), layer);
    }

    /** A stream, which can be read once and stays open. */
    public static Source of(String name, InputStream stream) {
        return new Source(name, new Stored.Streamed(stream), layerIn(name));
    }

    public static Source of(String name, byte[] content) {
        return new Source(name, new Stored.InMemory(content), layerIn(name));
    }

    /** The FILE of FILE:LAYER. A name that exists as it stands has no layer. */
    public static Path fileOf(Path given) {
        String text = given.toString();
        for (int colon = text.indexOf(':', 1);
                colon > 0 && !Files.exists(given);
                colon = text.indexOf(':', colon + 1)) {
            Path file = given.getFileSystem().getPath(text.substring(0, colon));
            if (Files.isRegularFile(file)) {
                return file;
            }
        }
        return given;
    }

    private static String layerIn(String name) {
        Matcher matcher = UPLOADED_LAYER.matcher(name);
        return matcher.matches() ? matcher.group(1) : "";
    }

    /** Makes one source of each shapefile and those of its side files that were given with it. */
    public static List<Source> joinSideFiles(List<Source> sources) {
        List<Source> joined = new ArrayList<>(sources);
        for (Source shapes : sources) {
            List<Source> sides = sources.stream()
                    .filter(side -> Stored.isBeside(side.name, shapes.name, "shp")
                            && SIDE_FILE.matcher(side.name).matches())
                    .toList();
            if (!sides.isEmpty()) {
                Map<String, Stored> byName = new HashMap<>();
                sides.forEach(side -> byName.put(side.name, side.opener.stored));
                joined.removeAll(sides);
                joined.set(
                        joined.indexOf(shapes),
                        shapes.with(
                                shapes.name,
                                new Stored.Accompanied(shapes.opener.stored, shapes.name, byName),
                                shapes.portion()));
            }
        }
        return joined;
    }

    /** Names the code page of text that is not Unicode. */
    public Source withCodePage(@Nullable Charset charset) {
        return new Source(name, opener, charset, notes, limits, badRows);
    }

    public Source withNotes(Consumer<String> listener) {
        return new Source(name, opener, codePage, listener, limits, badRows);
    }

    public Source withLimits(Limits chosen) {
        return new Source(name, opener, codePage, notes, chosen, badRows);
    }

    public Source withBadRows(BadRows.Policy policy) {
        return new Source(name, opener, codePage, notes, limits, policy);
    }

    /** Starts a pass over the rows. */
    public BadRows badRows() {
        return new BadRows(this, badRows);
    }

    public Source withLayer(String layer) {
        return with(
                name + ":" + layer, opener.stored, new Portion(layer, portion().subject()));
    }

    public Source withSubject(Subject subject) {
        return with(name, opener.stored, new Portion(portion().layer(), subject));
    }

    /** A file that this archive holds, to be read as the archive would be. */
    public Source member(byte[] content, Portion portion) {
        return with(name, new Stored.InMemory(content), portion);
    }

    private Source with(String newName, Stored stored, Portion portion) {
        return new Source(newName, new Opener(stored, portion), codePage, notes, limits, badRows);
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

    public Portion portion() {
        return opener.portion;
    }

    /** Null for a stream or an upload. */
    public @Nullable Path file() {
        return opener.stored.file();
    }

    /** The content of the file of this name that has another extension, or null if there is none. */
    public byte @Nullable [] sideFile(String extension) throws IOException {
        Optional<Stored> side = opener.stored.beside(extension);
        if (side.isEmpty()) {
            return null;
        }
        try (InputStream content = side.get().open()) {
            return content.readAllBytes();
        }
    }

    /** Parses the unzipped content. Errors begin with the name. */
    public <T> T read(Parser<T> parser) {
        return TextInput.read(opener.stored, name, limits, parser);
    }

    public void note(String remark) {
        notes.accept(name + ": " + remark);
    }
}
